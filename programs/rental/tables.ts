/** ER.TABLES: options, warehouses, hours, special dates, accounts and kinds of work, beside the tables of receivables. */
import { holdsNumber, type InputFile, input, isBlank, type Layouts, type Step, textOf, validValues } from 'jobstream';
import {
  type CardRules,
  CODE,
  inChart,
  KEY,
  REQUIRED,
  type Tables as ReceivablesTables,
  readTables as readReceivablesTables,
  TableDeck,
  YES_OR_NO,
} from '../receivables/face.js';

type TableCard = Layouts['rental/table'];
export type Options = TableCard['optionsCard'];
export type Hours = Pick<TableCard['hoursCard'], 'opens' | 'closes'>;

export const TABLES = { TABLES: input('rental/table'), ARTABLES: input('receivables/table') };

/** The roles whose account may come from elsewhere than their card, with the bases that say from where. */
const BASES: Readonly<Record<string, readonly string[]>> = {
  SALES: ['C', 'I'],
  TAX: ['T'],
  'WORK-DR': ['C'],
  AR: ['C'],
};

export const badTime = (time: number): string | false => (time > 2359 || time % 100 > 59) && 'INVALID TIME';

const HOURS = {
  opens: { required: (card: Hours) => !isBlank(card, 'closes'), check: ({ opens }: Hours) => badTime(opens) },
  closes: {
    required: (card: Hours) => !isBlank(card, 'opens'),
    check: (card: Hours) =>
      (card.closes !== 2400 && badTime(card.closes)) ||
      (holdsNumber(card, 'opens') && card.closes <= card.opens && 'IT CLOSES BEFORE IT OPENS'),
  },
};
const BLANK_HOURS = { keepBlank: ['opens', 'closes'] } as const;

const flags = (count: number) => ({
  is: new RegExp(`^[YN]{${count}}$`),
  message: `GIVE ${count} LETTERS, EACH Y OR N`,
});

function badBasis({ role, basis }: TableCard['accountCard']): string | false {
  const valid = ['D', ...(BASES[role] ?? [])];
  return !valid.includes(basis) && `INVALID BASIS. ${validValues(valid)}`;
}

export function tableRules(receivables: ReceivablesTables): CardRules<TableCard> {
  const account = inChart(receivables, 'account');
  const placed = (at: 'deptAt' | 'branchAt', flag: string): string | false => {
    const general = receivables.general.find();
    return flag === 'Y' && !general?.[at] && 'AR.TABLES DOES NOT SAY WHERE IT GOES IN AN ACCOUNT';
  };
  return {
    1: (edit) =>
      edit.allFields(edit.card.optionsCard, {
        monthDays: { required: true, justify: 'left', is: ['28', '30', 'C'] },
        grace: { check: ({ grace }) => grace > 59 && 'GRACE IS OVER 59 MINUTES' },
        useCarry: YES_OR_NO,
        useDepr: YES_OR_NO,
        shopDaysOff: YES_OR_NO,
        taxOverride: YES_OR_NO,
      }),
    2: (edit) =>
      edit.allFields(edit.card.warehouseCard, {
        whse: KEY,
        taxcode: KEY,
        rate: CODE,
        taxOn: { required: true, ...flags(5) },
        charge: { required: true, ...flags(7) },
        taxMeters: flags(3),
      }),
    3: (edit) => edit.allFields(edit.card.dateCard, { whse: KEY, charge: CODE, ...HOURS }, BLANK_HOURS),
    4: (edit) =>
      edit.allFields(edit.card.accountCard, {
        role: CODE,
        account: { ...KEY, ...(edit.card.accountCard.role !== 'AR' && account) },
        basis: { check: badBasis },
        byDept: {
          ...YES_OR_NO,
          check: ({ role, byDept }) =>
            role === 'AR' && byDept === 'Y' ? 'IT TAKES NO DEPARTMENT' : placed('deptAt', byDept),
        },
        byBranch: {
          ...YES_OR_NO,
          check: ({ role, byBranch }) =>
            role === 'AR' && byBranch === 'Y' && receivables.rules.find('AR')?.byBranch !== 'Y'
              ? 'AR.TABLES DOES NOT POST AR BY BRANCH'
              : placed('branchAt', byBranch),
        },
      }),
    5: (edit) => edit.allFields(edit.card.hoursCard, { whse: KEY, weekday: CODE, ...HOURS }, BLANK_HOURS),
    6: (edit) => edit.allFields(edit.card.workCard, { code: KEY, desc: REQUIRED, type: CODE, account }),
  };
}

interface TablesStep extends Pick<Step, 'stop'> {
  readonly files: { readonly TABLES: InputFile<TableCard>; readonly ARTABLES: InputFile<Layouts['receivables/table']> };
}

export function readTables(step: TablesStep) {
  const receivables = readReceivablesTables(step.files.ARTABLES, step);
  const deck = new TableDeck('ER.TABLES', step.files.TABLES, tableRules(receivables), step);
  const warehouses = deck.table('2', 'warehouse', 'warehouseCard', ({ whse }) => whse);
  const dates = deck.table('3', 'special date', 'dateCard', ({ whse, date }) => `${whse} ${date}`);
  const hours = deck.table('5', 'hours', 'hoursCard', ({ whse, weekday }) => `${whse} ${weekday}`);
  // A holiday under a mistyped warehouse would be charged without a word.
  for (const { whse } of [...dates.rows, ...hours.rows]) warehouses.get(whse);
  const options = deck.table('1', 'options', 'optionsCard').get();
  const monthDays: number | 'calendar' = textOf(options, 'monthDays').includes('C') ? 'calendar' : options.monthDays;
  return {
    receivables,
    options,
    monthDays,
    warehouses,
    dates,
    hours,
    accounts: deck.table('4', 'account', 'accountCard', ({ role }) => role),
    work: deck.table('6', 'maintenance or repair', 'workCard', ({ code }) => code),
  } as const;
}

export type Tables = ReturnType<typeof readTables>;
