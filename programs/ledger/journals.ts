/** The journals that programs generate, and how reports list journals. */
import type { Column, Layouts, OutputFile } from 'jobstream';
import { debitAndCredit } from './amounts.js';
import { accountKey, accountName, chartOf } from './general-ledger.js';
import { RC, type Stop } from './step.js';
import type { ControlTables } from './tables/control-tables.js';

export type JournalCard = Layouts['ledger/glcard'];

/** The journal types that only programs may write. */
export const GENERATED = { stock: 'S', debtors: 'R', deposit: 'K', appropriation: 'P' } as const;

/** A line with its account's description. */
export interface JournalRow {
  readonly card: JournalCard;
  readonly name: string;
}

/** The columns of every report that lists journals. */
export const JOURNAL_COLUMNS: readonly Column<JournalRow>[] = [
  { heading: 'PERIOD', value: 'card.period' },
  { heading: 'ACCOUNT', value: ({ card }) => accountName(card), width: 23 },
  { heading: 'DESCRIPTION', value: 'name', width: 29 },
  { heading: 'PARTICULARS', value: 'card.text' },
  { heading: 'KEY', value: 'card.key' },
  ...debitAndCredit<JournalRow>(({ card }) => card.amt),
];

export const BY_JOURNAL = {
  by: ({ card }: JournalRow) => `${card.co} ${card.journalType} ${card.jno}`,
  heading: ({ card }: JournalRow) => `JOURNAL ${card.journalType} ${card.jno}`,
  total: ({ card }: JournalRow) => `TOTAL OF JOURNAL ${card.journalType} ${card.jno}`,
};

type GeneratedLine = Pick<JournalCard, 'journalType' | 'jno' | 'period' | 'major' | 'amt' | 'text'> &
  Partial<JournalCard>;

/**
 * Gives a function that writes a generated line. A missing account stops the step that wants it, so that a restart
 * after the tables are mended makes the journal again.
 */
export function journalWriter(
  file: OutputFile<JournalCard>,
  { tables, accounts, stop }: { tables: ControlTables; accounts: Iterable<Layouts['ledger/glmd']>; stop: Stop },
): (line: GeneratedLine) => JournalRow {
  const chart = chartOf(accounts);
  return (line) => {
    const card = file.create({ co: tables.company, pc: tables.profitCentre, ...line });
    const account = chart.get(accountKey(card));
    if (!account) {
      const remedy = 'Add it to LEDGER.GLMD or correct the tables with DSMCTL, and restart.';
      return stop(
        `Journal ${card.journalType} needs the account ${accountName(card)}, which is not in the chart. ${remedy}`,
        RC.refused,
      );
    }
    file.write(card);
    return { card, name: account.name };
  };
}
