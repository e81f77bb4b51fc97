import { createReadStream } from 'node:fs';
import { runName } from '../../catalog/names.js';
import { searchDecks, waitingDecks } from '../../catalog/queries/decks.js';
import { findRun } from '../../catalog/queries/runs.js';
import { printable, UserError } from '../../common/errors.js';
import { count, listOf, showRanges } from '../../common/wording.js';
import { deckTemplate, emptyWorkbook, type TemplateForm } from '../../records/convert/deck-template.js';
import { exportRecords } from '../../records/convert/export-records.js';
import type { Layout } from '../../records/layout/layout.js';
import { movedFields } from '../../records/layout/moved-fields.js';
import { needsFields, openVersion } from '../../runner/datasets/open-version.js';
import { lineageOf } from '../../runner/decks/corrections.js';
import { describeDeckEdits } from '../../runner/decks/deck-edits.js';
import {
  cardsOfDeck,
  correctedBy,
  type DeckSummary,
  type ShownCard,
  summarizeDeck,
  summarizeDecks,
} from '../../runner/decks/deck-list.js';
import { findDeck, inputNamed, withdrawDeck } from '../../runner/decks/decks.js';
import { rejectsOf } from '../../runner/decks/fates.js';
import { handInAgain } from '../../runner/decks/hand-in-again.js';
import { setIntake } from '../../runner/decks/intake.js';
import { type Receipt, type Submission, submitDeck } from '../../runner/decks/submit.js';
import { showTime } from '../../runner/history/job-log.js';
import { loadRun } from '../../runner/history/run-record.js';
import { findJob } from '../../runner/jobs/find-job.js';
import { openSite } from '../../runner/open-site.js';
import type { Session } from '../../runner/session.js';
import type { CommonFlags } from '../arguments.js';
import { atSite, atSiteUntilCancelled } from '../at-site.js';
import { importOptionsOf, type ReadingFlags } from '../file-options.js';
import { note, printJson, printReport, printTable, printText } from '../output.js';
import { noteMisnamed, writeOut } from '../write-out.js';

interface SubmitFlags extends CommonFlags, ReadingFlags {
  readonly input?: string;
  readonly date?: string;
  readonly set?: Readonly<Record<string, string>>;
  readonly trial?: boolean;
  readonly again?: string;
  readonly corrects?: string;
  readonly cards?: string;
  readonly replaces?: string;
}

function receiptLines({ job, input, cards, edit, deck, repeats }: Receipt): string[] {
  const receipt = deck?.version.name;
  const verdict = edit?.rejected
    ? `The edit rejects ${count(edit.rejected, 'card')}`
    : edit?.rc
      ? 'The edit has warnings'
      : undefined;
  const advice = receipt
    ? ` The run will list them and go on. To correct the deck first, hand it in again with --replaces ${receipt}`
    : '';
  return [
    ...repeats,
    receipt
      ? `Receipt ${receipt}: ${count(cards, 'card')} waiting for the next run of ${job} (${input}).`
      : `${count(cards, 'card')} checked, and not handed in.`,
    ...(verdict ? [`${verdict}.${advice}`] : []),
    ...(edit ? [] : [`${job} names no edit for ${input}, so only the deck's format was checked.`]),
  ];
}

function handIn(
  flags: CommonFlags,
  take: (session: Session, show: Submission['show']) => Promise<Receipt>,
): Promise<void> {
  return atSiteUntilCancelled(flags, async (session) => {
    const listing: string[] = [];
    const receipt = await take(session, async ({ path }) => {
      const pieces = createReadStream(path, 'utf8');
      if (!flags.json) await printReport(pieces, '\n');
      else for await (const piece of pieces) listing.push(piece);
    });
    const { deck, edit, ...rest } = receipt;
    if (flags.json) printJson({ receipt: deck?.version.name ?? null, ...rest, ...edit, listing: listing.join('') });
    else printText(receiptLines(receipt));
  });
}

export function submit(job: string, file: string, flags: SubmitFlags): Promise<void> {
  const { input, date, trial, again, set: params } = flags;
  const asked = { job, file, input, date, trial, again, params, ...lineageOf(flags), reading: importOptionsOf(flags) };
  return handIn(flags, (session, show) => submitDeck(session, { ...asked, show }));
}

export function again(receipt: string, flags: Pick<SubmitFlags, keyof CommonFlags | 'date' | 'set'>): Promise<void> {
  return handIn(flags, (session, show) => handInAgain(session, receipt, { date: flags.date, params: flags.set, show }));
}

const inWords = (fate: string): string => fate.replace('-', ' ');
const showTally = ({ fates, deleted }: DeckSummary): string =>
  [
    ...Object.entries(fates).map(([fate, cards]) => `${cards} ${inWords(fate)}`),
    ...(deleted ? [`${deleted} more deleted by hand`] : []),
  ].join(', ');
const showRun = ({ run, runStatus }: DeckSummary): string =>
  run === null ? '' : runStatus === 'succeeded' ? run : `${run} (${runStatus})`;

export function list(job: string | undefined, flags: CommonFlags & { all?: boolean }): Promise<void> {
  return atSite(flags, async ({ catalog }) => {
    const { db } = catalog;
    const decks = flags.all ? (await searchDecks(db, { job })).reverse() : await waitingDecks(db, job?.toUpperCase());
    const listed = await summarizeDecks(catalog, decks);
    if (flags.json) return printJson(listed);
    const rows = listed.map((deck) => {
      const { receipt, input, cards, state, source, who, at } = deck;
      return [receipt, deck.job, input, cards, state, showRun(deck), source, who, showTime(at), showTally(deck)];
    });
    printTable(
      ['RECEIPT', 'JOB', 'INPUT', 'CARDS', 'STATE', 'RUN', 'FILE', 'BY', 'AT', 'FATES'],
      rows,
      flags.all ? 'No decks.' : 'No deck is waiting.',
    );
  });
}

function cardLines({ card, text = '', fate, reasons, correctedIn, handedInAs }: ShownCard): string[] {
  const why = reasons.map(({ message, columns, fields = [] }) => {
    const places = columns.map(([first, last]) => (first === last ? `column ${first}` : `columns ${first}-${last}`));
    return [[...fields, ...places].join(', '), message].filter(Boolean).join(': ');
  });
  const notes = [
    ...why,
    ...(handedInAs ? [`It was handed in as card ${handedInAs}.`] : []),
    ...(correctedIn ? [`${correctedIn} takes its place.`] : []),
  ];
  return [
    `${String(card).padStart(6)}  ${inWords(fate).padEnd(14)}  ${text}`,
    ...notes.map((line) => ' '.repeat(24) + line),
  ].map(printable);
}

export function show(receipt: string, flags: CommonFlags & { all?: boolean }): Promise<void> {
  return atSite(flags, async ({ catalog }) => {
    const deck = await findDeck(catalog.db, receipt);
    const cards = await cardsOfDeck(catalog, deck);
    const summary = await summarizeDeck(catalog, deck, { cards });
    const corrects = await correctedBy(catalog, deck);
    const edits = await describeDeckEdits(catalog, deck.version);
    if (flags.json) return printJson({ ...summary, corrects, edits, cards });
    const { job, input, source, state, run, runStatus, replacedBy } = summary;
    const name = summary.receipt;
    const hasOpen = (fate: string): boolean =>
      runStatus === 'succeeded' && cards.some((card) => card.fate === fate && !card.correctedIn);
    const lines = [
      `${name}  ${job} ${input}  ${printable(source ?? '')}  ${showRun(summary) || state}`,
      corrects && `It corrects ${corrects.receipt}: ${showRanges(corrects.cards)}.`,
      replacedBy && `${replacedBy} replaces it.`,
      ...edits.map(printable),
      ...cards.filter(({ fate, reasons }) => flags.all || reasons.length > 0 || fate === 'rejected').flatMap(cardLines),
      `${count(cards.length, 'card')}${cards.length > 0 ? `: ${showTally(summary)}` : ''}.`,
      run &&
        state === 'waiting' &&
        `  ${run} posted nothing. To mend the deck: jobstream submit ${job} FILE --replaces ${name}`,
      hasOpen('rejected') && `  To correct the rejected cards: jobstream submit ${job} FILE --corrects ${name}`,
      hasOpen('partly-applied') &&
        `  To correct those that were partly applied: jobstream submit ${job} FILE --corrects ${name} --cards LIST --again REASON`,
      hasOpen('not-posted') && `  To hand in again those that were not posted: jobstream deck again ${name}`,
    ];
    printText(lines.flatMap((line) => line || []));
  });
}

export function withdraw(receipt: string, flags: CommonFlags & { reason?: string }): Promise<void> {
  return atSite(flags, async (session) => {
    const { version } = await withdrawDeck(session, receipt, flags.reason);
    printText([`${version.name} (${version.source}) is withdrawn.`]);
  });
}

export function intake(job: string, state: 'open' | 'close', flags: CommonFlags & { reason?: string }): Promise<void> {
  return atSite(flags, async (session) => printText([await setIntake(session, job, state, flags.reason)]));
}

function formByName(file = ''): TemplateForm | undefined {
  noteMisnamed(file);
  return (['csv', 'xlsx'] as const).find((form) => file.toLowerCase().endsWith(`.${form}`));
}

export function rejects(
  named: string,
  target: string | undefined,
  flags: CommonFlags & { as?: 'text' | TemplateForm; step?: string },
): Promise<void> {
  const file = target === '-' ? undefined : target;
  return atSite(flags, async (session) => {
    const { site, catalog } = session;
    const { run, standing } = await loadRun(catalog.db, (await findRun(catalog.db, named)).id);
    const steps = standing.filter(({ name }) => name === (flags.step?.toUpperCase() ?? name));
    if (flags.step && steps.length === 0)
      throw new UserError({ code: 'UNKNOWN_STEP', message: `${runName(run.id)} ran no step ${flags.step}` });
    const versions = rejectsOf(steps);
    const as = flags.as ?? formByName(file) ?? 'text';
    const opened: Awaited<ReturnType<typeof openVersion>>[] = [];
    for (const version of versions) opened.push(await openVersion(session, version, { byField: needsFields(as) }));
    const [first] = opened;
    if (!first) {
      note(`${runName(run.id)} rejected no cards.`);
      return writeOut(site.root, file, as === 'xlsx' ? [await emptyWorkbook()] : []);
    }
    const isAlike = (layout?: Layout): boolean =>
      layout?.name === first.layout?.name && !(layout && first.layout && movedFields(layout, first.layout).length > 0);
    if (!opened.every(({ layout }) => isAlike(layout))) {
      const message = `${listOf(versions.map(({ name }) => name))} hold different kinds of card`;
      throw new UserError({
        code: 'SEVERAL_LAYOUTS',
        message,
        remedy: 'Choose with --step, or use `jobstream dataset export`.',
      });
    }
    if (first.caution && needsFields(as)) note(first.caution);
    const source = { ...first, paths: opened.flatMap(({ paths }) => paths) };
    await writeOut(site.root, file, exportRecords(source, { as, deck: true, bom: file !== undefined, onNote: note }));
    const cards = versions.reduce((sum, { records }) => sum + records, 0);
    if (file) note(`Wrote ${count(cards, 'card')} to ${file}.`);
  });
}

export async function template(
  job: string,
  file: string | undefined,
  flags: CommonFlags & { input?: string; as?: TemplateForm },
): Promise<void> {
  const { root, layouts } = openSite(flags.site);
  const { name, layout, at } = inputNamed(findJob(root, job), flags.input);
  if (layout) return writeOut(root, file, [await deckTemplate(layouts.get(layout.name), flags.as ?? formByName(file))]);
  throw new UserError({
    code: 'NO_LAYOUT',
    at,
    message: `${name} has no layout to take headers from`,
    remedy: 'Add one.',
  });
}
