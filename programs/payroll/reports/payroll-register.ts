import { type Decimal, defineProgram, input, report } from 'jobstream';
import {
  type AmountName,
  type Amounts,
  addAmounts,
  CONTRIBUTIONS,
  crossfoots,
  deductionsOf,
  noAmounts,
  readAmounts,
  totalOf,
} from '../amounts.js';
import { describePeriod } from '../calendar.js';
import { CTL, openPayroll, SEVERE, UNREADABLE } from '../controls.js';
import { isPaid } from '../employee.js';
import { ORDER_KINDS } from '../orders.js';
import { employees } from './columns.js';

type Figures = Amounts & { readonly deductions: Decimal; readonly contributions: Decimal };

/** An employee or a total takes four lines, and each column stacks four amounts. */
const STACKS: readonly Readonly<Record<string, keyof Figures>>[] = [
  { BASIC: 'basic', OVERTIME: 'ot', PREMIUM: 'prem', '= GROSS': 'gross' },
  { OASDI: 'oasdi', MEDICARE: 'hit', 'FEDERAL TAX': 'fit', 'STATE TAX': 'sit' },
  { 'BASIC LIFE': 'life', 'OPTION A': 'lifeA', 'OPTION B': 'lifeB', 'OPTION C': 'lifeC' },
  { RETIREMENT: 'ret', TSP: 'tsp', HEALTH: 'fehb', 'UNION DUES': 'union' },
  { CFC: 'cfc', ALLOTMENT: 'allot', '= DEDUCTIONS': 'deductions', '= NET PAY': 'net' },
  { 'GOV RETIREMENT': 'gRet', 'GOV OASDI': 'gOasdi', 'GOV MEDICARE': 'gHit', 'GOV HEALTH': 'gFehb' },
  { 'GOV LIFE': 'gLife', 'GOV TSP AUTO': 'gTsp1', 'GOV TSP MATCH': 'gTspm', '= GOV TOTAL': 'contributions' },
];

/** Few have these, so they follow the four lines only where there are any, three to a line and each with its label. */
const OTHERS: readonly (readonly [string, AmountName])[] = [
  ['AWARDS', 'award'],
  ['CITY TAX', 'cityTax'],
  ['COUNTY TAX', 'countyTax'],
  ...ORDER_KINDS.map(({ title, adds }) => [title, adds] as const),
];
const CELLS_IN_A_LINE = 6;

interface Row {
  readonly who: readonly string[];
  readonly figures: Figures;
  readonly others: readonly (string | Decimal)[];
}

export default defineProgram('PAYRPT', {
  title: 'Print the payroll register',
  files: { CTL, MASTER: input('payroll/master'), R202: report('Payroll register') },
  totals: ['gross', 'net'],
  codes: UNREADABLE,
  run(step) {
    const { MASTER, R202 } = step.files;
    const { period, phase } = openPayroll(step, 'open', 'final');
    R202.newPage(describePeriod(period), phase === 'final' ? 'FINAL' : 'PRELIMINARY: NOT YET FINALIZED');
    const table = R202.table<Row>({
      columns: [
        {
          heading: 'NAME\nSSN AND BLOCK',
          value: ({ who, others }) =>
            Array.from({ length: 5 + Math.ceil(others.length / CELLS_IN_A_LINE) }, (_, line) => who[line]),
          width: 23,
        },
        ...STACKS.map((stack, column) => ({
          heading: Object.keys(stack).join('\n'),
          value: ({ figures, others }: Row) => [
            ...Object.values(stack).map((name) => figures[name]),
            ...others.filter((_, cell) => cell % CELLS_IN_A_LINE === column),
          ],
          picture: 'ZZZ,ZZZ,ZZ9.99',
        })),
      ],
    });
    const print = (who: string[], amounts: Amounts): void => {
      if (!crossfoots(amounts)) step.stop(`Gross less deductions is not net for ${who.join(', ')}.`, SEVERE);
      const figures = { ...amounts, deductions: deductionsOf(amounts), contributions: totalOf(amounts, CONTRIBUTIONS) };
      const others = OTHERS.flatMap(([label, name]) => (amounts[name].isZero() ? [] : [label, amounts[name]]));
      table.add({ who, figures, others });
    };

    const all = { count: 0, amounts: noAmounts() };
    let block: (typeof all & { code: string }) | undefined;
    const endBlock = (): void => block && print([`* BLOCK ${block.code} TOTAL`, employees(block.count)], block.amounts);
    let notPaid = 0;
    for (const master of MASTER.inOrder('profile.payblock', 'profile.ssn')) {
      if (!isPaid(master)) {
        notPaid++;
        continue;
      }
      const { name, ssn, payblock } = master.profile;
      if (block?.code !== payblock) {
        endBlock();
        block = { code: payblock, count: 0, amounts: noAmounts() };
      }
      const amounts = readAmounts(master, 'cur');
      print([name, `${ssn}  ${payblock}`], amounts);
      for (const totals of [block, all]) {
        totals.count++;
        addAmounts(totals.amounts, amounts);
      }
    }
    endBlock();
    print(['** ALL BLOCKS', employees(all.count)], all.amounts);
    step.totals.gross.add(all.amounts.gross);
    step.totals.net.add(all.amounts.net);
    R202.totals({ 'MASTERS READ': MASTER.count, 'PAID AND LISTED': all.count, 'NOT PAID': notPaid });
  },
});
