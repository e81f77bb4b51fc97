import { type Decimal, dateIn, defineProgram, input, money, readDate, report, zeroFilled } from 'jobstream';
import { customerNameIn } from '../../receivables/face.js';
import { CUSTOMERS_BY_KEY, everyContract, ITEMS_BY_KEY, itemOf } from '../masters.js';
import { beforeTax, extrasOf, Pricing } from '../pricing/charges.js';
import { isBefore, momentOf } from '../pricing/time.js';
import {
  type Charge,
  type Contract,
  dueOf,
  isOut,
  isSale,
  isVoid,
  keyOfLine,
  type Line,
  showMoment,
} from '../records.js';
import { readTables, TABLES } from '../tables.js';

interface Row {
  readonly contract: Contract;
  readonly line?: string;
  readonly what: string;
  readonly from?: string;
  readonly to?: string;
  readonly units?: number;
  readonly rent?: Decimal;
  readonly extras?: Decimal;
  readonly sales?: Decimal;
  readonly amount: Decimal;
}

function rowOf({ goods }: Line, charge: Charge, to: string): Omit<Row, 'contract'> {
  const { rent, sales, units } = charge;
  const extras = extrasOf(charge);
  const from = showMoment(dateIn(goods, 'date'), goods.time);
  const what = `${goods.item} ${goods.equip}`;
  return { line: zeroFilled(goods.line, 3), what, from, to, units, rent, extras, sales, amount: beforeTax(charge) };
}

export default defineProgram('ERR810', {
  title: 'Unbilled income',
  files: {
    ...TABLES,
    ITEM: ITEMS_BY_KEY,
    CONT: input('rental/contract'),
    CUST: CUSTOMERS_BY_KEY,
    UNBILLED: report('Unbilled rental income', { empty: 'NOTHING IS UNBILLED' }),
  },
  fallbacks: { files: { ARTABLES: 'AR.TABLES' } },
  run(step) {
    const { CUST, UNBILLED } = step.files;
    const pricing = new Pricing(readTables(step));
    const headingOf = ({ contract }: Row): string => {
      const { head } = contract.heading;
      const due = readDate(head, 'due');
      const dueBack = due ? `   ${due < step.today ? 'OVERDUE SINCE' : 'DUE'} ${due}` : '';
      return `CONTRACT ${head.contract}   ${customerNameIn(CUST, head.cust)}${dueBack}`;
    };
    const list = UNBILLED.table<Row>({
      columns: [
        { heading: 'LINE', value: 'line' },
        { heading: 'EQUIPMENT', value: 'what', width: 22 },
        { heading: 'OUT', value: 'from', width: 16 },
        { heading: 'PRICED TO', value: 'to', width: 21 },
        { heading: 'UNITS', value: 'units', picture: 'ZZ9' },
        money('RENT', 'rent', 8),
        money('EXTRAS', 'extras', 6),
        money('SALES', 'sales', 6),
        money('UNBILLED', 'amount', 8),
      ],
      breaks: [{ by: 'contract.heading.head.contract', heading: headingOf, total: () => 'CONTRACT TOTAL' }],
      total: () => 'ALL CONTRACTS',
    });

    for (const contract of everyContract(step)) {
      const { heading } = contract;
      const { head, freight } = heading;
      for (const line of contract.lines) {
        const item = itemOf(step, keyOfLine(heading, line));
        const due = dueOf(heading, line);
        const until = { date: due && due < step.today ? due : step.today, time: head.dueTime };
        if (!isOut(line)) {
          const back = isVoid(line)
            ? 'VOID'
            : isSale(line)
              ? 'SALE'
              : `${showMoment(dateIn(line, 'back'), line.backTime)} BACK`;
          list.add({ contract, ...rowOf(line, pricing.atEnd(item, line), back) });
        } else if (!isBefore(until, momentOf(line.goods))) {
          const charge = pricing.asIfReturned(item, line, until);
          list.add({ contract, ...rowOf(line, charge, showMoment(until.date, until.time)) });
        }
      }
      if (!freight.isZero()) list.add({ contract, what: 'FREIGHT', extras: freight, amount: freight });
      if (head.prepay.gt(0)) list.add({ contract, what: 'LESS PREPAYMENT', amount: head.prepay.negated() });
    }
  },
});
