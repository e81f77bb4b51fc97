/** EMRP13 prints, for each class of equipment, the orders and labor that each reason for repair brought in. */
import {
  type Column,
  type Decimal,
  defineProgram,
  groupsOf,
  input,
  type Layouts,
  output,
  report,
  showNumber,
  sum,
} from 'jobstream';
import { loadNames } from '../names.js';
import { periodEnd } from './control-cards.js';
import { ratio } from './costs.js';
import { asOrder, FAULT_CODES } from './orders.js';
import { PERIODS, periodEnding } from './period-columns.js';
import { RollingHistory } from './rolling-history.js';

type Line = Layouts['fleet/cause-history'];
type Bucket = Line['bucket'][number];

/** A cell has a figure over its percentage, for each period and then each measure. */
interface Row {
  readonly labels: readonly string[];
  readonly cells: readonly (readonly string[])[];
}

const MEASURES = [
  { name: 'orders', heading: 'ORDERS', picture: 'ZZ,ZZ9' },
  { name: 'hours', heading: 'HOURS', picture: 'ZZZ,ZZ9.9' },
  { name: 'labor', heading: 'LABOR COST', picture: 'ZZZZ,ZZ9.99' },
] as const;

const COLUMNS: Column<Row>[] = [
  { heading: 'REASON', value: ({ labels }) => labels, width: 11 },
  ...PERIODS.flatMap((period, periodIndex) =>
    MEASURES.map(({ heading, picture, name }, index) => ({
      heading: name === 'hours' ? `${period}\n${heading}` : heading,
      value: ({ cells }: Row) => cells[periodIndex * MEASURES.length + index],
      width: picture.length,
      right: true,
    })),
  ),
];

export default defineProgram('EMRP13', {
  title: 'Cause of repair',
  files: {
    CONTROL: input('fleet/repair-control'),
    REPAIRS: input('fleet/repair'),
    TABLES: input('fleet/table'),
    OLD: input('fleet/cause-history'),
    NEW: output('fleet/cause-history'),
    EMRR13: report('Cause of repair'),
  },
  params: { AUTO: 'flag' },
  codes: FAULT_CODES,
  run(step) {
    const { REPAIRS, TABLES, OLD, NEW, EMRR13 } = step.files;
    const end = periodEnd(step, 'EMRP13');
    const names = loadNames(TABLES, step.log);
    const old = OLD.inOrder('apwaClass', 'reason');
    const history = new RollingHistory({ step, report: EMRR13, periodEnd: end, old, output: NEW, keyOf });

    for (const records of REPAIRS.groupBy('visit.apwaCode.apwaClass', 'equipmentNumber', 'orderNumber')) {
      const { header, costs } = asOrder(records, step.stop);
      const key = { apwaClass: header.visit.apwaCode.apwaClass, reason: header.header.reason };
      const line = history.line(keyOf(key), key);
      const charges = costs.map((record) => history.charge(record));
      for (const { amounts, corrects } of charges) {
        history.add(line, 'hours', amounts.hours, corrects);
        history.add(line, 'labor', amounts.labor, corrects);
      }
      if (charges.some(({ corrects }) => !corrects)) history.add(line, 'orders', 1);
    }

    const table = EMRR13.table({ columns: COLUMNS });
    const figuresOf = (line: Line): Decimal[] =>
      history.periods(line).flatMap((bucket) => MEASURES.map(({ name }) => sum<Bucket>([bucket], name)));
    for (const [apwaClass, lines] of groupsOf(history.lines, 'apwaClass')) {
      EMRR13.newPage(periodEnding(end), `APWA CLASS ${apwaClass} ${names.apwaClass(apwaClass)}`.trimEnd());
      const reasons = lines.map((line) => ({ label: line.reason || 'NOT GIVEN', figures: figuresOf(line) }));
      const totals = figuresOf(lines[0]).map((_, cell) => sum(reasons, ({ figures }) => figures[cell] ?? 0));
      for (const { label, figures } of reasons) {
        const cells = figures.map((figure, cell) => [shown(figure, cell), percentage(figure, totals[cell])]);
        table.add({ labels: [label, '  PERCENT'], cells });
      }
      table.add({ labels: ['', 'CLASS TOTAL'], cells: totals.map((total, cell) => ['', shown(total, cell)]) });
    }
    history.finish(REPAIRS.count, (_, { hours, labor }) => ({ hours, labor }), ['hours', 'labor']);
  },
});

function keyOf({ apwaClass, reason }: Pick<Line, 'apwaClass' | 'reason'>): string {
  return `class ${apwaClass}, reason ${reason}`;
}

function shown(figure: Decimal, cell: number): string {
  return showNumber(figure, MEASURES[cell % MEASURES.length]?.picture);
}

function percentage(figure: Decimal, total: Decimal | undefined): string {
  return ratio(figure.times(100), total)?.toFixed(1) ?? '';
}
