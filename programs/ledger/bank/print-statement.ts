/** The statement lines that are not posted yet, a report group to a page, for the department that checks them. */
import { type Decimal, defineProgram, input, report } from 'jobstream';
import { MONEY } from '../amounts.js';
import { beginStep, CODES, codesIn, RC } from '../step.js';
import { ControlTables } from '../tables/control-tables.js';
import { amountOf, POSTED, ruleFor, type StatementLine } from './statement-lines.js';

const when = (wanted: boolean, amount: Decimal): Decimal | undefined => (wanted ? amount.abs() : undefined);

export default defineProgram('BNKSTMT', {
  title: 'Print the unposted bank statement',
  files: {
    RUN: input('ledger/sysctl'),
    CTL: input('ledger/ctl'),
    LINES: input('ledger/glbni'),
    BNKSTMT: report('Bank statement', { empty: 'NO UNPOSTED LINES' }),
  },
  params: { GROUPS: 'text' },
  totals: ['lines', 'net'],
  codes: CODES,
  run(step) {
    const { files, params, totals, stop } = step;
    beginStep(step);
    const tables = new ControlTables(step);
    const groupOf = (line: StatementLine): string => ruleFor(line.rec05.code, tables).group;
    const known = [...new Set([...tables.table('TRCD').values()].map(([group = '']) => group))].sort();
    const chosen = codesIn(params.GROUPS);
    const unknown = chosen.find((group) => !known.includes(group));
    if (unknown) stop(`GROUPS names ${unknown}, but the report groups are ${known.join(', ')}.`, RC.refused);

    const table = files.BNKSTMT.table<StatementLine>({
      columns: [
        { heading: 'DATE', value: 'date' },
        { heading: 'BANK', value: 'bank' },
        { heading: 'CODE', value: 'rec05.code' },
        { heading: 'NARRATIVE', value: 'rec05.narrative' },
        { heading: 'KEY', value: 'key' },
        { heading: 'POSTS\nTO', value: (line) => ruleFor(line.rec05.code, tables).contra, width: 6 },
        {
          heading: 'MONEY OUT',
          value: (line) => when(amountOf(line).lt(0), amountOf(line)),
          picture: MONEY,
          total: true,
        },
        {
          heading: 'MONEY IN',
          value: (line) => when(amountOf(line).gte(0), amountOf(line)),
          picture: MONEY,
          total: true,
        },
      ],
      breaks: [
        {
          by: groupOf,
          heading: (line) => `REPORT GROUP ${groupOf(line)}`,
          total: (line) => `TOTAL OF GROUP ${groupOf(line)}`,
          newPage: true,
        },
      ],
    });
    for (const group of known.filter((each) => chosen.length === 0 || chosen.includes(each))) {
      for (const line of files.LINES.inOrder('date')) {
        if (line.posted === POSTED || groupOf(line) !== group) continue;
        table.add(line);
        totals.lines.add();
        totals.net.add(amountOf(line));
      }
    }
    files.BNKSTMT.totals({
      'LINES PRINTED, NONE POSTED YET': totals.lines,
      'MONEY IN LESS MONEY OUT': totals.net.value,
    });
  },
});
