/** Edits rate cards into the tables. A card with the table, key and date of a row replaces that row. */
import {
  CardEdit,
  CardListing,
  type Decimal,
  inKeyOrder,
  isBlank,
  type OutputFile,
  type Report,
  setUnits,
  textOf,
} from 'jobstream';
import { balance, REFUSED, type Stop } from '../controls.js';
import { isSampleRow, nameOfRow, type RateRow, type TableName } from '../rates.js';

const VALUE_FIELDS = ['v1', 'v2', 'v3', 'v4'] as const;

const KINDS = {
  amount: { fits: () => true, wanted: '' },
  percent: { fits: (value: Decimal) => value.lte(100), wanted: 'PERCENT OVER 100' },
  divisor: { fits: (value: Decimal) => value.gte(1), wanted: 'DIVISOR UNDER 1' },
  needed: { fits: (value: Decimal) => value.gt(0), wanted: 'MUST BE ABOVE 0' },
  multiple: { fits: (value: Decimal) => value.gt(100), wanted: 'PERCENT MUST BE OVER 100' },
  flag: { fits: (value: Decimal) => [0, 1].includes(value.toNumber()), wanted: 'MUST BE 0 OR 1' },
  fund: { fits: (value: Decimal) => [0, 1, 2, 3].includes(value.toNumber()), wanted: 'FUND MUST BE 0 TO 3' },
  unused: { fits: (value: Decimal) => value.isZero(), wanted: 'THIS ROW HAS NO SUCH VALUE' },
};

/** For each table, the keys that it can have and what their values are. */
const ROWS: Record<TableName, readonly (readonly [RegExp, ...(keyof typeof KINDS)[]])[]> = {
  RET: [[/^\w\w?$/, 'percent', 'percent', 'flag', 'fund']],
  FICA: [
    [/^OASDI$/, 'percent', 'amount'],
    [/^HIT$/, 'percent', 'percent', 'amount'],
  ],
  TSP: [
    [/^LIMIT$/, 'amount'],
    [/^AUTO$/, 'percent'],
    [/^MATCH$/, 'percent', 'percent', 'percent', 'percent'],
  ],
  FTAX: [
    [/^ALLOW$/, 'amount'],
    [/^[SM][1-7]$/, 'amount', 'percent'],
  ],
  LIFE: [
    [/^BASIC$/, 'amount', 'amount'],
    [/^[1-9]$/, 'amount', 'amount', 'amount'],
  ],
  FEHB: [[/^\w{3}$/, 'amount', 'amount']],
  AWRD: [[/^FEDERAL$/, 'percent']],
  STAX: [[/^[A-Z]{2}$/, 'percent', 'percent']],
  CITY: [[/^\w{1,4}$/, 'percent', 'percent']],
  CNTY: [[/^\w{1,4}$/, 'percent']],
  GARN: [[/^(CHILD|DEBT|GARNISH)$/, 'percent', 'amount']],
  RANG: [
    [/^P[AH]$/, 'amount', 'needed'],
    [/^NORMAL$/, 'multiple', 'amount', 'multiple'],
    [/^AWARD$/, 'needed'],
  ],
  UNIO: [[/^\w{1,4}$/, 'amount']],
  MAX: [[/^GS10-1$|^GS15-10$/, 'amount']],
  PAY: [
    [/^DIVISOR$/, 'divisor'],
    [/^NIGHT$|^SUNDAY$/, 'percent'],
  ],
  LEAV: [[/^[468]$|^SICK$/, 'amount', 'divisor', 'amount']],
};

function editRow(punched: RateRow): CardEdit<RateRow> {
  const edit = new CardEdit(punched);
  const { card } = edit;
  for (const name of VALUE_FIELDS) {
    if (isBlank(card, name)) setUnits(card, name, 0);
    edit.fields(card, { [name]: { is: 'numeric' } });
  }
  edit.fields(card, { tableId: { is: Object.keys(ROWS) }, fromDate: { is: 'date' } }, { required: true });
  if (edit.rejected) return edit;

  const [known, ...kinds] = ROWS[card.tableId as TableName].find(([keys]) => keys.test(card.tableKey)) ?? [];
  if (!known) edit.fail(`NOT A KEY OF ${card.tableId}. SEE LAYOUT SHOW PAYROLL/TABLE`, card, ['tableKey']);
  for (const [index, name] of VALUE_FIELDS.entries()) {
    const { fits, wanted } = KINDS[kinds[index] ?? 'unused'];
    if (known && !fits(card[name])) edit.fail(wanted, card, [name]);
  }
  return edit;
}

interface TableFiles {
  readonly old: Iterable<RateRow>;
  readonly cards: Iterable<RateRow>;
  readonly tables: OutputFile<RateRow>;
  readonly rejects: OutputFile<RateRow>;
  readonly report: Report;
}

/** Gives the rows as written. One bad card refuses them all, since half a tax table is worse than the old one. */
export function updateTables({ old, cards, tables, rejects, report }: TableFiles, stop: Stop): RateRow[] {
  const keyOf = (row: RateRow): string => textOf(row, 'tableId') + textOf(row, 'tableKey') + row.fromDate;
  const rows = new Map([...old].map((row) => [keyOf(row), { row, change: '' }]));
  const counts = { read: rows.size, added: 0, written: 0, rejected: 0, dropped: 0 };
  const listing = new CardListing(report, { rejects, errorsOnly: true });
  for (const punched of cards) {
    const edit = editRow(punched);
    listing.add(edit);
    counts.added++;
    if (edit.rejected) continue;
    const replaces = rows.has(keyOf(edit.card));
    if (replaces) counts.dropped++;
    rows.set(keyOf(edit.card), { row: edit.card, change: replaces ? 'REPLACED' : 'ADDED' });
  }
  if (rejects.count > 0) stop('A table card is bad, so no table was changed. See TABLIST.', REFUSED);

  const ordered = inKeyOrder(rows).map(([, entry]) => entry);
  const table = report.table<(typeof ordered)[number]>({
    columns: [
      { heading: 'TABLE', value: 'row.tableId' },
      { heading: 'KEY', value: 'row.tableKey' },
      { heading: 'FROM', value: 'row.fromDate' },
      ...VALUE_FIELDS.map((name) => ({ heading: name.toUpperCase(), value: `row.${name}` as const })),
      { heading: 'NOTE', value: 'row.note' },
      { heading: 'THIS RUN', value: ({ change }) => change },
    ],
  });
  for (const entry of ordered) {
    tables.write(entry.row);
    table.add(entry);
  }
  balance(report, { 'TABLE ROWS': { ...counts, written: tables.count } });
  return ordered.map(({ row }) => row);
}

/** Real people must not be paid by rows that were made up for the demo. */
export function refuseSamples(rows: Iterable<RateRow>, stop: Stop): void {
  const samples = new Set([...rows].filter(isSampleRow).map(nameOfRow));
  if (samples.size === 0) return;
  const fact = `This payroll has real SSNs, and these rows are marked SAMPLE: ${[...samples].join(', ')}.`;
  stop(`${fact} Give your own figures, or add --set SAMPLES=yes if you are only trying it.`, REFUSED);
}
