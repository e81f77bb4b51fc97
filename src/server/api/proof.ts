/** An auditor's proofs: where a report came from, that a run repeats, and that nothing was altered. */
import * as z from 'zod';
import type { Caller } from '../../access/caller.js';
import { KINDS } from '../../access/rights.js';
import { OVERSEERS } from '../../access/roles.js';
import type { Verification } from '../../catalog/files/verify.js';
import { runName, versionName } from '../../catalog/names.js';
import type { Database, Version } from '../../catalog/schema.js';
import { count } from '../../common/wording.js';
import { originOf } from '../../runner/history/lineage.js';
import { replayRun } from '../../runner/history/replay.js';
import { commandAside } from '../aside.js';
import { counting, nameParams, runParams } from '../inputs.js';
import { type Route, route } from '../route.js';
import type { Shaped } from '../shapes/parts.js';
import { lineage, replay, verification } from '../shapes/proofs.js';
import { linkTo } from './describe.js';
import { reportNumbered, runNamed, versionNamed } from './look-up.js';

type Lineage = Shaped<typeof lineage>;
type Made = Pick<Version, 'run_id' | 'step_id'>;

/** A master follows from every night before it, so a trace stops somewhere. */
const MOST_ORIGINS = 40;

const tracedLink = (caller: Caller, version: Version): Lineage['further'][number] => ({
  ...linkTo(caller, version),
  mayOpen: version.kind === 'deck' || caller.may('READ', 'DATASET', version.name),
});

/** Nearest first. It does not go through a job that is outside the caller's access. */
async function trace(db: Database, caller: Caller, name: string, start: Made | Version): Promise<Lineage> {
  const origins: Lineage['origins'][number][] = [];
  const further: Lineage['further'][number][] = [];
  const decks = new Map<string, Lineage['decks'][number]>();
  // A map's loop also visits what is added to it along the way.
  const found = new Map<string, Made | Version>([[name, start]]);
  for (const [of, each] of found) {
    const made = 'records' in each ? tracedLink(caller, each) : undefined;
    if (made && origins.length === MOST_ORIGINS) further.push(made);
    const origin = origins.length < MOST_ORIGINS && (await originOf(db, each));
    if (!origin || !caller.may('READ', 'JOB', origin.job)) continue;
    const inputs = origin.inputs.map((version) => {
      const { run_id, source, who } = version;
      if (run_id !== null) found.set(versionName(version), version);
      return { ...tracedLink(caller, version), run: run_id === null ? null : runName(run_id), source, who };
    });
    const { job, date, run } = origin;
    for (const deck of inputs.filter(({ kind }) => kind === 'deck'))
      decks.set(deck.version, { ...deck, job, date, run });
    const received = origin.received?.map(({ place, sha256, bytes, at }) => ({ place, sha256, bytes, at }));
    origins.push({ ...origin, of, made, inputs, received });
  }
  return { decks: [...decks.values()], origins, unfollowed: further.map(({ version }) => version), further };
}

function outcomeOf({ identical, differs, results, damaged }: Shaped<typeof replay>): string {
  if (identical) return `outcome: all ${count(results.length, 'result')} identical`;
  const different = count(results.filter((each) => !each.identical).length, 'result');
  const stored = damaged.length > 0 ? `, and ${count(damaged.length, 'stored copy', 'stored copies')} damaged` : '';
  return `outcome: ${differs ? `${different} different` : 'incomplete'}${stored}`;
}

/** One at a time, since each reads every file. */
let verifying: Promise<unknown> = Promise.resolve();

export const PROOF_ROUTES: Route[] = [
  route({
    name: 'report.lineage',
    method: 'GET',
    path: '/api/reports/:id/lineage',
    summary: 'Follow a report back to the decks and imports behind it',
    roles: OVERSEERS,
    params: z.object({ id: counting }),
    returns: lineage,
    async handle(call) {
      const file = await reportNumbered(call, call.params.id);
      return trace(call.db, call.caller, file.name, { run_id: file.run_id, step_id: file.step_id });
    },
  }),
  route({
    name: 'dataset.lineage',
    method: 'GET',
    path: '/api/datasets/:name/lineage',
    summary: 'Follow a version back to the decks and imports behind it',
    roles: OVERSEERS,
    params: nameParams,
    returns: lineage,
    async handle(call) {
      const version = await versionNamed(call, call.params.name);
      return trace(call.db, call.caller, versionName(version), version);
    },
  }),
  route({
    name: 'run.replay',
    method: 'POST',
    path: '/api/runs/:run/replay',
    summary: 'Run the steps again in a scratch area, and compare every result. It changes nothing',
    roles: ['auditor'],
    params: runParams,
    body: z.strictObject({ asRecorded: z.boolean().default(false).describe('With the programs that the run had.') }),
    returns: replay,
    async handle(call): Promise<Shaped<typeof replay>> {
      const run = await runNamed(call, call.params.run);
      const note = { object: runName(run.id), run: run.id };
      await call.audit(note);
      const replayed = await call.open((session) => replayRun(session, run, call.body));
      await call.audit({ ...note, detail: outcomeOf(replayed), failed: !replayed.identical });
      return replayed;
    },
  }),
  route({
    name: 'verify',
    method: 'POST',
    path: '/api/verify',
    summary: 'Check the event log, the catalog and every file against each other',
    roles: ['auditor'],
    body: z.strictObject({
      head: z
        .string()
        .regex(/^[0-9a-f]{64}$/, 'must be the 64 characters of a head')
        .optional()
        .describe('The head of an earlier check, which the log must still hold.'),
    }),
    returns: verification,
    async handle({ site, caller, body, audit }): Promise<Shaped<typeof verification>> {
      await audit({ object: 'SITE' });
      const args = ['verify', '--json', ...(body.head ? ['--head', body.head] : [])];
      const printed = verifying.then(() => commandAside(site.root, args));
      verifying = printed.catch(() => undefined);
      const { events, datasets, reports, head, findings }: Verification = JSON.parse(await printed);
      const outcome = findings.length > 0 ? count(findings.length, 'finding') : 'nothing altered';
      await audit({ object: 'SITE', detail: `outcome: ${outcome}, at head ${head}`, failed: findings.length > 0 });
      const seesAll = KINDS.every((kind) => caller.may('READ', kind, '*'));
      const unnamed = { what: 'not named', detail: 'only an auditor with access to everything is told what' };
      return {
        events,
        datasets,
        reports,
        head,
        findings: findings.map((each) => (seesAll ? each : { ...each, ...unnamed })),
      };
    },
  }),
];
