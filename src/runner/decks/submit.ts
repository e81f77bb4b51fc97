/** Takes a deck for a job's next run, after the job's own edit has been over it. */

import type { Lease } from '../../catalog/lease.js';
import type { DeckRecord } from '../../catalog/queries/decks.js';
import type { CalendarDate } from '../../common/dates.js';
import { Refusal } from '../../common/errors.js';
import type { Sender } from '../../common/sender.js';
import { count } from '../../common/wording.js';
import { knownParameters, type Parameters, settleParameters } from '../../job/parameters.js';
import type { Plan } from '../../job/plan/plan.js';
import { businessDateFor } from '../../site/business-date.js';
import { loadJob } from '../jobs/load-job.js';
import { planAtSite } from '../jobs/plan-job.js';
import { fixGenerations, updatesFor } from '../run/needs.js';
import { type Session, withLease } from '../session.js';
import { type Course, type EndedStep, endedAs } from '../step/course.js';
import { NO_RUN, targetOf } from '../step/entries.js';
import type { HeldFile } from '../step/held-files.js';
import { Omissions } from '../step/omissions.js';
import type { PrintedReport } from '../step/perform.js';
import { RunView } from '../step/run-view.js';
import { takeStep } from '../step/take-step.js';
import { cardsToCorrect, deckToReplace, enterLineage, type Lineage } from './corrections.js';
import { fileDeck, inputNamed, type PunchedDeck, punchDeck, type Reading } from './decks.js';
import { checkIntakeOpen } from './intake.js';
import { repeatsIn } from './repeats.js';
import { asOffered, refuseRepeat } from './same-deck.js';

export interface Submission extends Lineage {
  readonly job: string;
  readonly file: string;
  readonly input?: string;
  /** The date and parameters that the edit goes by. The run has its own. */
  readonly date?: CalendarDate;
  readonly params?: Parameters;
  readonly reading?: Reading;
  readonly again?: string;
  /** The cards are this deck's own, unchanged. They are refused if a later deck has brought any of them. */
  readonly copiedFrom?: DeckRecord;
  /** The sender may not read job logs. An abend's reason can quote any record that the step had read. */
  readonly hidesAbend?: boolean;
  /** The server's user, for the edit to judge. The command line, which is the site's owner, gives none. */
  readonly sender?: Sender;
  /** Only checks the deck. */
  readonly trial?: boolean;
  /** Shows a report of the edit, whose file is gone once `submit` returns. */
  readonly show: (report: PrintedReport) => Promise<void>;
  /** Sees the deck as punched and the file of the edit's findings, however the edit ended. */
  readonly inspect?: (deck: HeldFile, findings: string) => Promise<void>;
}

export interface Receipt {
  readonly job: string;
  readonly input: string;
  readonly cards: number;
  /** The edit's highest code, and the cards that it rejected. Absent when the job names no edit. */
  readonly edit?: { readonly rc: number; readonly rejected: number };
  /** Says which of its cards other decks have applied, or are about to. */
  readonly repeats: readonly string[];
  /** Absent in a trial. */
  readonly deck?: DeckRecord;
}

/** Runs the steps up to the edit on this deck alone. Versions never change, so it needs no locks, and it keeps nothing. */
async function edit(
  session: Session,
  lease: Lease,
  plan: Plan,
  deck: PunchedDeck,
  submission: Submission & { date: CalendarDate; findings?: string },
): Promise<Receipt['edit']> {
  const steps = plan.steps.slice(0, plan.job.steps.findIndex(({ name }) => name === deck.input.edit?.name) + 1);
  if (steps.length === 0) return undefined;
  const { catalog } = session;
  const view = new RunView(catalog, {
    run: { id: NO_RUN, trial: true },
    generations: {},
    layouts: plan.layouts,
    decks: { [deck.input.name]: [deck.file] },
  });
  const earlier: EndedStep[] = [];
  const course: Course = {
    session,
    lease,
    plan,
    view,
    run: { name: '', job: plan.job.name, trial: true, replay: false, sender: submission.sender },
    date: submission.date,
    time: new Date().toISOString(),
    earlier,
    omissions: new Omissions(),
    findings: submission.findings,
    async claim(files) {
      view.generations = await fixGenerations(catalog.db, files, view.generations);
    },
    beginOutside: () => Promise.reject(new Error('the check of a deck never acts outside')),
  };
  let rejected = 0;
  for (const planned of steps) {
    const { name } = planned.step;
    const outcome = await takeStep(course, planned);
    const { failed, abend, details, left } = outcome;
    for (const report of left?.printed ?? []) await submission.show(report);
    if (failed) {
      const why =
        abend && submission.hidesAbend ? '. The reason is shown to those who may read job logs' : `: ${details.reason}`;
      const message = `the deck was not taken, because ${name} ${abend ? `abended with ${abend}` : 'failed'}${why}`;
      throw new Refusal({ code: 'EDIT_FAILED', at: { file: submission.file }, message });
    }
    if (details.omitted) session.notice(`${name} was not performed, because ${details.reason}.`);
    for (const { name: entry, after } of left?.changes ?? []) {
      if (after && targetOf(after.entry, view.run, name).kind === 'rejects') rejected += after.file.records;
      else view.keep(entry, after ?? null);
    }
    view.note(details);
    earlier.push(endedAs(name, outcome));
  }
  // A deck that its edit has not seen has not been found good.
  return earlier.at(-1)?.omitted ? undefined : { rc: Math.max(...earlier.map(({ rc }) => rc ?? 0)), rejected };
}

export async function submitDeck(session: Session, submission: Submission): Promise<Receipt> {
  const { file: source, reading, again, params = {} } = submission;
  const date = businessDateFor(session.site, submission.date);
  const job = await loadJob(session, submission.job, { ...submission, date });
  const input = inputNamed(job, submission.input);
  const values = (input.edit ? settleParameters : knownParameters)(job, session.site.settings, params, date);
  const plan = await planAtSite(session, job, values, submission.date);

  if (!submission.trial) await checkIntakeOpen(session.catalog.db, job.name);

  const target = { job: job.name, input: input.name };
  const { catalog } = session;
  const replaced = await deckToReplace(catalog.db, target, submission);
  const corrected =
    submission.corrects && (await cardsToCorrect(catalog, catalog.db, target, submission.corrects, replaced));
  const isWhole = corrected && corrected.cards.length === corrected.deck.version.records;
  const standsFor = [...(replaced ? [replaced.id] : []), ...(isWhole ? [corrected.deck.id] : [])];

  return withLease(session, `a deck for ${job.name}`, async (lease) => {
    const punched = await punchDeck(session, lease, plan, { input, source, reading });
    const { records: cards } = punched.file;
    const findings = submission.inspect && lease.workFile('findings');
    const repeats = async (counts: (other: DeckRecord) => boolean): Promise<string[]> =>
      input.repeatable || updatesFor(plan).length === 0 ? [] : repeatsIn(catalog, target, punched.file, counts);
    const { copiedFrom } = submission;
    const since = copiedFrom ? await repeats(({ id }) => id > copiedFrom.id) : [];
    if (since.length > 0)
      throw new Refusal({
        code: 'DECK_REPEATED',
        message: ['some of these cards have been handed in since', ...since].join('\n'),
        remedy: 'Hand in a file of just those that are still to be posted.',
      });
    const refuseIfRepeated = (): Promise<void> =>
      refuseRepeat(catalog.db, job, asOffered(punched, job.name, again), updatesFor(plan), standsFor);
    // The edit's listing would show a repeat as posted twice. One who inspects needs its findings all the same.
    if (!submission.inspect) await refuseIfRepeated();
    const checked = {
      ...target,
      cards,
      repeats: [
        ...(corrected?.caution ? [`Take care: ${corrected.caution}.`] : []),
        ...(await repeats(({ id, version }) => id !== replaced?.id && version.sha256 !== punched.file.sha256)),
      ],
      edit: await edit(session, lease, plan, punched, { ...submission, date, findings }).finally(
        () => findings && submission.inspect?.(punched.file, findings),
      ),
    };
    if (submission.trial) {
      if (submission.inspect) await refuseIfRepeated();
      return checked;
    }
    return lease.change(async (change) => {
      await checkIntakeOpen(change.db, job.name);
      const deck = await fileDeck(change, lease, punched, { job: job.name, again });
      const said = await enterLineage(change, catalog, deck, submission);
      await refuseRepeat(change.db, job, deck, updatesFor(plan));
      await change.log({
        kind: 'submit',
        why: again,
        summary: [`${deck.version.name}, ${count(cards, 'card')} for ${job.name} ${input.name}`, ...said].join('; it '),
      });
      return { ...checked, deck };
    });
  });
}
