/** NDLIST prints the disposal reports that are asked for by number. */
import { type CalendarDate, defineProgram, input, parseDate, type Report, report } from 'jobstream';
import { CODES, fiscalYearOf, listed, NOTHING_SELECTED, RC, stampOf } from '../../common.js';
import { Tables } from '../../tables.js';
import { DISPOSITIONS } from '../dispositions.js';
import { isUnfinished, saleOf } from '../sales/sale.js';
import { printSale } from '../sales/sale-listing.js';
import { DisposalTotals, SUMMARIES } from './disposal-totals.js';
import { SCREENING_LISTS, screeningTable } from './screening-lists.js';

const LISTS = { ...SUMMARIES, ...SCREENING_LISTS, '003': { title: 'Sales listing' } };
type ListNo = `${keyof typeof LISTS}`;

const PRINTED = Object.fromEntries(
  Object.entries(LISTS).map(([number, { title }]) => [`ND${number}`, report(title, { empty: '' })]),
) as Record<`ND${ListNo}`, ReturnType<typeof report>>;

export default defineProgram('NDLIST', {
  title: 'Print disposal reports',
  files: {
    /** By supply class. */
    CASES: input('property/case'),
    CHANGES: input('property/case-change'),
    SALES: input('property/sale'),
    TABLES: input('property/table'),
    ...PRINTED,
  },
  params: { reports: 'text', from: 'text', to: 'text' },
  codes: CODES,
  run({ files, params, today, stop }) {
    const wanted = new Set(listed(params.reports));
    const numbers = Object.keys(LISTS).sort();
    const unknown = [...wanted].find((number) => !numbers.includes(number));
    if (unknown || wanted.size === 0)
      stop(`There is no report ${unknown ?? 'named'}. Give ${numbers.join(', ')}.`, RC.refused);
    const dayOf = (name: 'from' | 'to', otherwise: CalendarDate): CalendarDate =>
      params[name] === ''
        ? otherwise
        : (parseDate(params[name], 'YYYY-MM-DD') ??
          stop(`${name.toUpperCase()} is not a day as YYYY-MM-DD.`, RC.refused));
    const to = dayOf('to', today);
    const from = dayOf('from', `${fiscalYearOf(to) - 1}-10-01`);
    if (to > today) stop(`4158 TO cannot be after today, ${today}.`, RC.refused);
    if (from > to) stop(`4274 FROM cannot be after TO, ${to}.`, RC.refused);
    const chosen = <Row>(rows: Readonly<Record<string, Row>>): [Report, Row][] =>
      Object.entries(rows).flatMap(([number, row]) =>
        wanted.has(number) ? [[files[`ND${number as ListNo}`], row]] : [],
      );

    const summaries = chosen(SUMMARIES).map(([printed, row]) => ({ printed, totals: new DisposalTotals(row) }));
    const first = stampOf(from);
    const last = stampOf(to);
    for (const change of summaries.length > 0 ? files.CHANGES : []) {
      const { trans, transDate } = change.card;
      if (trans in DISPOSITIONS && !change.reversed && transDate >= first && transDate <= last)
        for (const { totals } of summaries) totals.add(change);
    }
    for (const { printed, totals } of summaries) {
      printed.newPage(`DATED FROM ${from} THROUGH ${to}`);
      if (totals.print(printed) === 0) printed.print(NOTHING_SELECTED);
    }

    const tables = new Tables(files.TABLES);
    const day = stampOf(today);
    for (const [printed, list] of chosen(SCREENING_LISTS)) {
      const table = screeningTable(printed, list, tables);
      let isEmpty = true;
      for (const disposal of files.CASES.inOrder('fsc', 'caseNo')) {
        if (disposal.closed || disposal.entryDate > day || !list.selects(disposal, day)) continue;
        table.add(disposal);
        isEmpty = false;
      }
      if (isEmpty) printed.print(NOTHING_SELECTED);
    }

    if (!wanted.has('003')) return;
    let sales = 0;
    for (const records of files.SALES.groupBy('saleNo')) {
      const sale = saleOf(records);
      if (!isUnfinished(sale)) continue;
      printSale(files.ND003, sale);
      sales++;
    }
    if (sales === 0) files.ND003.print(NOTHING_SELECTED);
  },
});
