import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseDatasetName, versionName } from '../../catalog/names.js';
import { mapValues } from '../../common/objects.js';
import { count } from '../../common/wording.js';
import { importDataset } from '../../runner/datasets/import-dataset.js';
import { submitDeck } from '../../runner/decks/submit.js';
import { type Demo, inTheWayOf, readDemo } from '../../runner/demos.js';
import type { RunSummary } from '../../runner/history/summary.js';
import { startRun } from '../../runner/run/start-run.js';
import type { Session } from '../../runner/session.js';
import { locateSite } from '../../site/library.js';
import { makeEmptySite, makeSite } from '../../site/new-site.js';
import type { CommonFlags } from '../arguments.js';
import { atSite, atSiteUntilCancelled } from '../at-site.js';
import { note, ownCommand, print, printJson } from '../output.js';
import { allSucceeded, runLines, shownPath, viewRun } from '../run-output.js';
import { writeSiteTypes } from '../site-types.js';

const FIRST_DEMO = 'fleet';

/** Samples never mix with a site's own data: where they would, or where there is no site, they get a new one. */
async function newSiteFor(demo: Demo, flags: CommonFlags): Promise<string | undefined> {
  const present = locateSite(flags.site);
  const inTheWay = present && !demo.site && (await atSite(flags, (session) => inTheWayOf(session, demo)));
  if (present && !demo.site && !inTheWay) return undefined;
  let folder = 'jobstream-demo';
  for (let number = 2; existsSync(resolve(present ?? '.', folder)); number++) folder = `jobstream-demo-${number}`;
  const root = resolve(present ?? '.', folder);
  if (demo.site) {
    makeSite(root, demo.pathOf(demo.site));
    writeSiteTypes(root);
  } else makeEmptySite(root);
  const why = inTheWay ? `This site already holds ${inTheWay}` : 'This folder is not a site';
  note(
    demo.site
      ? `This demo has settings of its own, so it runs in a new site: ${shownPath(root)}/`
      : `${why}, so the demo runs in a new one: ${shownPath(root)}/`,
  );
  return root;
}

async function play(session: Session, demo: Demo, say: (...lines: string[]) => void): Promise<RunSummary[]> {
  const runs: RunSummary[] = [];
  for (const step of demo.steps) {
    if ('import' in step) {
      const version = await importDataset(session, parseDatasetName(step.import), {
        file: demo.pathOf(step.from),
        reason: 'sample data',
      });
      say(`Loaded ${count(version.records, 'sample record')} as ${versionName(version)}.`);
      continue;
    }
    if ('submit' in step) {
      const { submit: job, input, date } = step;
      const { deck, cards } = await submitDeck(session, {
        job,
        input,
        date,
        file: demo.pathOf(step.from),
        show: async () => undefined,
      });
      say(
        `${step.note ? `\n${step.note}\n` : ''}Handed in ${count(cards, 'card')} for ${job} as ${deck?.version.name}.`,
      );
      continue;
    }
    const id = await startRun(session, {
      job: step.run,
      date: step.date,
      params: step.set,
      inputs: mapValues(step.in, demo.pathOf),
    });
    const view = await viewRun(session, id);
    say('', ...(step.note ? [step.note] : []), ...runLines(session, view));
    runs.push(view.summary, ...view.followOns.map(({ summary }) => summary));
    if (!allSucceeded(view)) break;
  }
  return runs;
}

export async function demo(app: string | undefined, flags: CommonFlags): Promise<void> {
  const chosen = readDemo(app ?? FIRST_DEMO);
  const apart = await newSiteFor(chosen, flags);
  const say = flags.json ? (): void => undefined : print;
  say(`${chosen.title}.`, '');
  const runs = await atSiteUntilCancelled({ site: apart ?? flags.site }, (session) => play(session, chosen, say));
  if (runs.some(({ status }) => status !== 'succeeded')) process.exitCode = 1;
  if (flags.json) printJson(runs);
  const results = Object.entries(chosen.results);
  if (apart && results.length > 0 && !process.exitCode)
    say('', 'It made:', ...results.map(([path, what]) => `  ${shownPath(join(apart, path))}: ${what}`));
  // A set-up job may have printed nothing.
  const shown = (results.length > 0 ? runs.at(-1) : runs[0])?.run;
  const command = ownCommand();
  say(
    '',
    'Code 4 means that cards were rejected or warned about; the listings say why. Next:',
    ...(apart ? [`  cd ${shownPath(apart)}`] : []),
    `  ${command} spool show ${shown}`,
    `  ${command} spool export ${shown} --pdf night.pdf --green-bars`,
    `  ${command} dataset list`,
    `  ${command} serve`,
  );
}
