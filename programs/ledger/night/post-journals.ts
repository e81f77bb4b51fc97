/** Posts the generated journals and the G/L deck. Each journal becomes one process in GLTR, numbered after the last. */
import {
  defineProgram,
  type InputFile,
  input,
  match,
  type OutputFile,
  output,
  rejects,
  report,
  sum,
  ZERO,
} from 'jobstream';
import { inBatches } from '../batches.js';
import { accountKey, accountName, BALANCE_KEY, Balances, chartOf, type PostedLine } from '../general-ledger.js';
import { BY_JOURNAL, JOURNAL_COLUMNS, type JournalCard } from '../journals.js';
import { beginStep, CODES, eightDigits, RC } from '../step.js';
import { ControlTables } from '../tables/control-tables.js';
import { editJournal } from './journal-rules.js';
import { DocumentListing } from './whole-documents.js';

const journalKey = (co: string, type: string, number: string): string => co.padEnd(2) + type.padEnd(1) + number;
const keyOf = ({ co, journalType, jno }: JournalCard): string => journalKey(co, journalType, jno);

function postedAmong(cards: readonly JournalCard[], history: Iterable<PostedLine>): Set<string> {
  const wanted = new Set(cards.map(keyOf));
  const posted = new Set<string>();
  for (const line of wanted.size > 0 ? history : []) {
    const key = journalKey(line.company, line.journalType, line.journalNumber);
    if (wanted.has(key)) posted.add(key);
  }
  return posted;
}

function lastProcess(history: Iterable<PostedLine>): number {
  let last = 0;
  for (const { processNumber } of history)
    if (/^\d+$/.test(processNumber)) last = Math.max(last, Number(processNumber));
  return last;
}

/** Copies the history up to where a new line belongs, or to its end. Loaded process numbers can sort after new ones. */
function historyCopier(old: InputFile<PostedLine>, copy: OutputFile<PostedLine>): (upTo?: PostedLine) => void {
  const ordered = old.inOrder('processNumber', 'lineNumber');
  const lines = ordered[Symbol.iterator]();
  let next = lines.next();
  return (upTo) => {
    for (; !next.done && (!upTo || ordered.sort([next.value, upTo])[0] !== upTo); next = lines.next())
      copy.write(next.value);
  };
}

export default defineProgram('GLPOST', {
  title: 'Post journals to the general ledger',
  files: {
    RUN: input('ledger/sysctl'),
    CTL: input('ledger/ctl'),
    GLMD: input('ledger/glmd'),
    GLIF: input('ledger/glcard'),
    DECK: input('ledger/glcard'),
    OLDTR: input('ledger/gltr'),
    OLDBAL: input('ledger/glbal'),
    NEWTR: output('ledger/gltr'),
    NEWBAL: output('ledger/glbal'),
    POSTED: output('ledger/gltr'),
    REJECTS: rejects('ledger/glcard'),
    GLEDIT: report('Journal edit list', { empty: 'NO CARD IS IN ERROR' }),
    GLPOST: report('General ledger audit trail', { empty: 'NO JOURNAL WAS POSTED' }),
  },
  params: { OVERRIDE: 'text', CARDS: 'integer' },
  codes: CODES,
  run(step) {
    const { files, params, today, stop } = step;
    const { GLMD, GLIF, DECK, OLDTR, OLDBAL, NEWTR, NEWBAL, POSTED, REJECTS, GLEDIT, GLPOST } = files;
    const { number, period } = beginStep(step);
    const override = new ControlTables(step).option('OVERRIDE', params.OVERRIDE) === '*YES';
    const chart = chartOf(GLMD);
    const byAccount = OLDBAL.inOrder(...BALANCE_KEY);
    const balances = new Balances(NEWBAL, byAccount);
    const listing = new DocumentListing(GLEDIT, REJECTS);
    const copyHistory = historyCopier(OLDTR, NEWTR);
    const firstProcess = lastProcess(OLDTR);
    let process = firstProcess;
    let debits = ZERO;
    let credits = ZERO;
    const trail = GLPOST.table({
      columns: JOURNAL_COLUMNS,
      breaks: [
        {
          by: 'card.co',
          heading: ({ card }) => `COMPANY ${card.co}`,
          total: ({ card }) => `TOTAL OF COMPANY ${card.co}`,
        },
        { by: 'card.journalType', total: ({ card }) => `TOTAL OF TYPE ${card.journalType}` },
        BY_JOURNAL,
      ],
      total: () => 'TOTAL OF THE RUN',
    });

    const post = (cards: readonly JournalCard[]): void => {
      const stamp = {
        processNumber: eightDigits(++process),
        controlNumber: number,
        postedDate: today,
        origin: 'DSCEOD',
      };
      for (const [index, card] of cards.entries()) {
        const account =
          chart.get(accountKey(card)) ?? stop(`The account ${accountName(card)} is not in the chart.`, RC.refused);
        const journal = {
          lineNumber: index + 1,
          period: card.period,
          journalType: card.journalType,
          journalNumber: card.jno,
        };
        const place = { company: card.co, centre: card.pc, major: card.major, minor: card.minor };
        const line = NEWTR.create({
          ...stamp,
          ...journal,
          ...place,
          particulars: card.text,
          amount: card.amt,
          bankKey: card.key,
        });
        copyHistory(line);
        NEWTR.write(line);
        POSTED.write(line);
        balances.post(line);
        trail.add({ card, name: account.name });
        if (card.amt.gt(0)) debits = debits.plus(card.amt);
        else credits = credits.minus(card.amt);
      }
    };

    const journals = match({
      generated: GLIF.groupBy('co', 'journalType', 'jno'),
      punched: DECK.groupBy('co', 'journalType', 'jno'),
    });
    for (const batch of inBatches(journals, ({ generated, punched }) => generated.length + punched.length)) {
      const posted = postedAmong(
        batch.flatMap(({ punched }) => punched),
        OLDTR,
      );
      for (const { generated, punched } of batch) {
        if (generated[0]) {
          step.prove({
            [`the sum of journal ${generated[0].journalType} ${generated[0].jno}`]: sum(generated, 'amt'),
            'it must be': ZERO,
          });
          post(generated);
        }
        if (!punched[0]) continue;
        const edits = editJournal(punched, { period, override, chart, alreadyPosted: posted.has(keyOf(punched[0])) });
        if (listing.accepts(edits)) post(edits.map(({ card }) => card));
      }
    }
    copyHistory();
    const closing = byAccount.sort(balances.records);
    for (const balance of closing) NEWBAL.write(balance);

    const ledgerDebits = sum(closing, 'dr');
    const ledgerCredits = sum(closing, 'cr');
    GLEDIT.totals(listing.totals('JOURNAL CARDS', 'JOURNALS'));
    GLPOST.totals({
      'JOURNALS POSTED': process - firstProcess,
      'LINES POSTED': POSTED.count,
      'DEBITS POSTED': debits,
      'CREDITS POSTED': credits,
      'DEBITS IN THE LEDGER, ALL PERIODS': ledgerDebits,
      'CREDITS IN THE LEDGER, ALL PERIODS': ledgerCredits,
    });
    step.prove({
      'cards taken and generated': params.CARDS + GLIF.count,
      'posted and rejected': POSTED.count + REJECTS.count,
    });
    step.prove({
      'opening debits and those posted': sum(OLDBAL, 'dr').plus(debits),
      'closing debits': ledgerDebits,
    });
    step.prove({ "the ledger's debits": ledgerDebits, 'its credits': ledgerCredits });
  },
});
