/** NEMSEL writes the lines of every requested report with their keys, reading each master at most once. */
import { CardEdit, CardListing, defineProgram, input, output, rejects, report, textOf, zeroFilled } from 'jobstream';
import { CODES, type Item, listed, RC } from '../common.js';
import { itemIn, type JournalEntry } from '../journals.js';
import type { Card } from './clauses.js';
import { REPORTS, reportNumbered } from './reports.js';
import { editRequest, gathered, PERIODS, type Request } from './requests.js';

export default defineProgram('NEMSEL', {
  title: 'Select equipment records for reports',
  files: {
    CARDS: input('property/request'),
    EQUIP: input('property/equipment'),
    HIST: input('property/equipment'),
    DAILY: input('property/journal'),
    MONTH: input('property/journal'),
    EXTRACT: output('property/extract'),
    REJECTS: rejects('property/request'),
    NEMSREQ: report('Equipment report requests', { empty: 'NO REPORT WAS REQUESTED' }),
  },
  params: { reports: 'text', freq: 'integer', ecns: 'text' },
  fallbacks: { params: { ecns: '' } },
  totals: ['selected'],
  codes: CODES,
  run({ files, params: { reports, freq, ecns }, totals, today, newRecord, stop }) {
    const { EXTRACT, REJECTS, NEMSREQ } = files;
    if (freq !== 0 && !PERIODS[freq - 1]) stop(`FREQ is ${freq}. Give 1 to ${PERIODS.length}, or 0.`, RC.refused);
    const named = listed(reports);
    const unknown = named.find((number) => !reportNumbered(number));
    if (unknown) stop(`There is no report ${unknown}. Give ${Object.keys(REPORTS).sort().join(', ')}.`, RC.refused);
    const wanted = listed(ecns);
    if (wanted.some((ecn) => ecn.length !== 7)) stop(`ECNS is '${ecns}'. Each has seven characters.`, RC.refused);
    if (wanted.length > 0 !== named.some((number) => reportNumbered(number)?.mostEcns))
      stop('Reports 500 and 830 need ECNS, and no other report takes them.', RC.refused);
    const cardsFor = (reportNo: string): Card[] => {
      const { mostEcns } = reportNumbered(reportNo) ?? {};
      if (!mostEcns) return [REJECTS.blank({ reportNo, ...(freq && { freq }) })];
      return wanted.map((fromKey, index) =>
        REJECTS.blank({ reportNo, fromKey, clause: index && mostEcns > 1 ? 'E' : '' }),
      );
    };

    const listing = new CardListing(NEMSREQ, { rejects: REJECTS });
    const requests: (Request & { requestNo: number; lineCount: number })[] = [];
    let refused = 0;
    for (const cards of [...gathered(named.flatMap(cardsFor)), ...gathered(files.CARDS)]) {
      const edits = cards.map((card) => new CardEdit(card));
      const request = editRequest(edits, newRecord('property/equipment'), today);
      if (request) requests.push({ ...request, requestNo: requests.length + 1, lineCount: 0 });
      else refused++;
      for (const edit of edits) listing.add(edit);
    }

    const unfound = new Set(requests.flatMap(({ clauses }) => [...clauses.ecns]));
    for (const source of ['EQUIP', 'HIST', 'DAILY', 'MONTH'] as const) {
      const wanting = requests.filter(({ definition }) => definition.source === source);
      for (const record of wanting.length > 0 ? files[source] : []) {
        const entry = 'delta' in record ? record : undefined;
        const item = 'delta' in record ? itemIn(record, newRecord) : record;
        if (source === 'EQUIP' && unfound.size > 0) unfound.delete(item.ecn);
        for (const request of wanting) {
          const { requestNo, definition, clauses } = request;
          for (const firstKey of firstKeysOf(request, item, entry)) {
            const order = [...clauses.sorted.map(({ field }) => field), ...definition.thenBy];
            const otherKeys = order.map((name) => textOf(item, name)).join('');
            const line = EXTRACT.create({ requestNo, recordKind: 'L', firstKey, otherKeys, item });
            EXTRACT.write(Object.assign(line, entry && { oldAcct: entry.oldAcct, delta: entry.delta }));
            request.lineCount++;
          }
        }
      }
    }
    for (const ecn of unfound) listing.warn(`ECN ${ecn}`, 'IS NOT ON FILE');

    for (const { requestNo, reportNo, from, to, lineCount, further } of requests) {
      const heading = EXTRACT.create({ requestNo, recordKind: 'H', firstKey: from });
      Object.assign(heading.request, { reportNo, lineCount, lastKey: to });
      EXTRACT.write(heading);
      for (const [index, card] of further.entries())
        EXTRACT.write(
          EXTRACT.create({ requestNo, recordKind: 'I', firstKey: zeroFilled(index, 10), otherKeys: textOf(card) }),
        );
      totals.selected.add(lineCount);
    }
    NEMSREQ.totals({
      'REQUESTS ACCEPTED': requests.length,
      'REQUESTS REJECTED': refused,
      'RECORDS SELECTED': totals.selected,
    });
  },
});

/** The first key of each line that the item has in the report. Where clauses give the order, that key is blank. */
function firstKeysOf({ definition, clauses, from, to }: Request, item: Item, entry?: JournalEntry): string[] {
  const { selects, first, bothAccounts, mostEcns, as } = definition;
  if ((selects && !selects(item)) || (mostEcns && !clauses.ecns.has(item.ecn)) || !clauses.selects(item)) return [];
  const key = first.of(item);
  const keys = bothAccounts && entry?.oldAcct && entry.oldAcct !== key ? [key, entry.oldAcct] : [key];
  return keys.filter((each) => each >= from && (!to || each <= to)).map((each) => (as ? '' : each));
}
