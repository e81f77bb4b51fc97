/** EMRP07 lists each chosen vehicle's repair orders for a period, beside what it has cost in its life. */
import {
  type CalendarDate,
  type Column,
  type Decimal,
  defineProgram,
  formatDate,
  groupsOf,
  type InputFile,
  input,
  isBlank,
  type Layouts,
  match,
  readDate,
  report,
  type Step,
  showField,
  showNumber,
  textOf,
} from 'jobstream';
import { LIFE, lifeOf, type Master, vehicleIn } from '../vehicle.js';
import { controlCard } from './control-cards.js';
import { type Amounts, balanceCosts, Costs, ratio, totalCost } from './costs.js';
import { asOrder, chargeOf, completionOf, FAULT_CODES, type Order } from './orders.js';
import { expectedRetirement } from './retirement.js';

interface Row {
  /** The vehicle's lines, which stand above its first row. */
  readonly vehicle: readonly string[];
  readonly order?: Order;
  readonly type?: string;
  readonly amounts?: Amounts;
  readonly mark?: string;
  readonly perUnit?: Decimal;
}

const MOST_SELECT_CARDS = 50;
const MONEY = 'Z,ZZZ,ZZ9.99-';
const LEGEND = [
  "**   COST PER UNIT IS THE LISTED ORDERS' COST OVER THE MILES OR HOURS USED THIS MONTH.",
  '**** LIFE TO DATE IS AS THE EQUIPMENT MASTER HOLDS IT. THESE JOBS DO NOT POST REPAIRS THERE.',
];
const shortDate = (date: CalendarDate): string => formatDate(date, 'MM/DD/YY');

const COLUMNS: Column<Row>[] = [
  { heading: 'DATE', value: ({ order }) => order?.header.visit.completed.replace(/^(..)(..)/, '$1/$2/'), width: 8 },
  {
    heading: 'METER',
    value: ({ order }) => (order && !isBlank(order.header.header, 'meter') ? order.header.header.meter : undefined),
    picture: 'ZZZ,ZZ9.9',
  },
  { heading: 'ORDER', value: ({ order }) => order?.header.orderNumber, width: 6 },
  { heading: 'SHOP', value: ({ order }) => order && textOf(order.header.visit, 'facility') },
  { heading: 'REPAIR TYPE', value: 'type', width: 16 },
  { heading: 'LABOR\nHOURS', value: ({ amounts }) => amounts?.hours, picture: 'ZZZ,ZZ9.9-' },
  { heading: 'LABOR\nCOST', value: ({ amounts }) => amounts?.labor, picture: MONEY },
  { heading: 'PARTS\nCOST', value: ({ amounts }) => amounts?.parts, picture: MONEY },
  { heading: 'COMMERCIAL\nCOST', value: ({ amounts }) => amounts?.commercial, picture: MONEY },
  { heading: 'TOTAL\nCOST', value: ({ amounts }) => amounts && totalCost(amounts), picture: MONEY },
  { heading: '', value: 'mark', width: 4 },
  { heading: 'COST PER\nUNIT', value: 'perUnit', picture: 'ZZZZ9.999' },
];

export default defineProgram('EMRP07', {
  title: 'Maintenance repair activity listing',
  files: {
    CONTROL: input('fleet/repair-control'),
    SELECT: input('fleet/repair-select'),
    REPAIRS: input('fleet/repair'),
    MASTER: input('fleet/master'),
    EMRR07: report('Maintenance repair activity listing', { empty: 'THERE ARE NO VEHICLES' }),
  },
  params: { AUTO: 'flag' },
  codes: FAULT_CODES,
  run(step) {
    const { files, today, stop, log, prove } = step;
    const { SELECT, REPAIRS, MASTER, EMRR07 } = files;
    const period = controlCard(step, 'EMRP07 03/01/77 03/31/77', ({ periodCard }) => {
      const start = readDate(periodCard, 'periodStart');
      const end = readDate(periodCard, 'periodEnd');
      return start && end ? { start, end } : undefined;
    });
    if (period && period.start > period.end) stop('The period on the control card starts after it ends.', 8);
    const everyVehicle = selectsAll(SELECT, stop);
    EMRR07.newPage(period ? `PERIOD ${shortDate(period.start)} TO ${shortDate(period.end)}` : 'ALL ORDERS ON FILE');
    const inPeriod = ({ header }: Order): boolean => {
      const completed = completionOf(header, stop);
      return !period || !completed || (completed >= period.start && completed <= period.end);
    };

    const table = EMRR07.table<Row>({
      columns: COLUMNS,
      breaks: [{ by: ({ vehicle }) => vehicle[0] ?? '', heading: ({ vehicle }) => vehicle }],
    });
    const orders = { read: 0, listed: 0, unlisted: 0 };
    const byOrder = new Costs();
    const byVehicle = new Costs();
    for (const { cards, records, masters } of match({
      cards: SELECT.groupBy('equipmentNumber'),
      records: REPAIRS.inOrder('equipmentNumber', 'orderNumber').groupBy('equipmentNumber'),
      masters: MASTER.groupBy('equipmentNumber'),
    })) {
      const all = [...groupsOf(records, 'orderNumber').values()].map((set) => asOrder(set, stop));
      const number = (cards[0] ?? records[0] ?? masters[0])?.equipmentNumber ?? '';
      const named = cards.length > 0 && number !== '';
      const listed = everyVehicle || named ? all.filter(inPeriod) : [];
      const master = vehicleIn(masters);
      orders.read += all.length;
      orders.unlisted += all.length - listed.length;
      if (!named && listed.length === 0 && !(everyVehicle && master)) continue;

      if (!master) log(`Vehicle ${number} is not in the fleet.`, 4);
      const vehicle = master ? vehicleLines(master, today) : [`${number}  NOT IN FLEET`];
      if (listed.length === 0) {
        table.add({ vehicle, type: 'NO SHOP ACTIVITY' });
        continue;
      }
      const spent = new Costs();
      for (const order of listed) {
        const charges = order.costs.map((record) => chargeOf(record, stop));
        for (const [index, { type, corrects, amounts }] of charges.entries()) {
          const label = corrects ? `${type} FOR ${formatDate(corrects, 'MM/YY')}` : type;
          table.add({ vehicle, order: index === 0 ? order : undefined, type: label, amounts });
          spent.add(amounts);
        }
        const amounts = new Costs().add(...charges.map((charge) => charge.amounts));
        table.add({ vehicle, order: charges.length === 0 ? order : undefined, type: 'ORDER', amounts, mark: '*' });
        byOrder.add(amounts);
        orders.listed++;
      }
      const perUnit = ratio(totalCost(spent), master?.unitsOperatedCm);
      table.add({ vehicle, type: 'VEHICLE', amounts: spent, mark: '**', perUnit });
      byVehicle.add(spent);
      if (master) table.add({ vehicle, ...lifeToDate(master) });
    }

    if (orders.listed > 0) EMRR07.print(...LEGEND);
    EMRR07.totals({ 'REPAIR RECORDS READ': REPAIRS.count, 'MASTER RECORDS READ': MASTER.count });
    EMRR07.balance({
      'ORDERS LISTED': orders.listed,
      'ORDERS NOT LISTED': orders.unlisted,
      'ORDERS READ': orders.read,
    });
    balanceCosts(EMRR07, prove, { 'ORDER TOTALS (*)': byOrder, 'VEHICLE TOTALS (**)': byVehicle });
  },
});

/** Checks the select cards. No card, or one without a number, chooses every vehicle. */
function selectsAll(cards: InputFile<Layouts['fleet/repair-select']>, stop: Step['stop']): boolean {
  let blank = false;
  for (const card of cards) {
    if (card.programName !== 'EMRP07')
      stop(`The select card "${textOf(card).trimEnd()}" is invalid. Punch it like "EMRP07 A00101".`, 8);
    if (cards.count > MOST_SELECT_CARDS) stop(`There are over ${MOST_SELECT_CARDS} select cards. Split the run.`, 8);
    blank ||= card.equipmentNumber === '';
  }
  return blank || cards.count === 0;
}

function vehicleLines(master: Master, today: CalendarDate): string[] {
  const { month, meter } = expectedRetirement(master, today);
  const shown = (label: string, text: string | undefined, width: number): string =>
    `${label} ${(text ?? '').padEnd(width)}`;
  return [
    [
      textOf(master, 'equipmentNumber'),
      `${textOf(master, 'chassisMake')} ${textOf(master, 'description')}`,
      shown('APWA', master.apwaCode, 8),
      shown('BILLING', master.billingBasis, 1),
      shown('RECEIVED', showField(master, 'dateReceived'), 8),
      shown('LIFE', `${showNumber(lifeOf(master))} ${LIFE[master.lifeCode]?.unit ?? ''}`, 0),
    ],
    [
      ' '.repeat(6),
      shown('METER', showField(master, 'meterReading'), 19),
      shown('USED THIS MONTH', showField(master, 'unitsOperatedCm'), 8),
      shown('EXPECTED RETIREMENT', month, 5),
      meter ? `AT METER ${showNumber(meter.toNumber())}` : '',
    ],
  ].map((parts) => parts.join('  '));
}

function lifeToDate(master: Master): Omit<Row, 'vehicle'> {
  const { laborHoursLtd: hours, laborCostLtd: labor, partsCostLtd: parts, commercialCostLtd: commercial } = master;
  const amounts = { hours, labor, parts, commercial };
  return { type: 'LIFE TO DATE', amounts, mark: '****', perUnit: ratio(totalCost(amounts), master.unitsOperatedLtd) };
}
