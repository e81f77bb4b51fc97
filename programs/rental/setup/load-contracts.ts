/** Takes over the open contracts, and proves the whole load. Nothing goes to the ledger, which has it already. */
import {
  addTo,
  CardEdit,
  counted,
  dateIn,
  defineProgram,
  input,
  isBlank,
  type Layouts,
  match,
  money,
  moveFields,
  output,
  proveLoad,
  rejects,
  report,
  Sums,
  update,
} from 'jobstream';
import { KEY, readControl, rejections, YES_OR_NO } from '../../receivables/face.js';
import { completeHeading } from '../billing/billing.js';
import { headingRules, LINE_DUE, SOME_LINE, SOME_UNITS, whenRules } from '../card-rules.js';
import { AGREEMENTS_BY_KEY, CUSTOMERS_BY_KEY, ITEMS_BY_KEY, itemOf } from '../masters.js';
import { afterMonths, monthsPassed, TIME_UNITS } from '../pricing/best-rate.js';
import { billedEach, chargesOn } from '../pricing/charges.js';
import { agreementOn, standardRates, whyNoBasis } from '../pricing/rates.js';
import { BY_EQUIPMENT, CODES, goodsName, LAST_INVOICE, type Line, lineName, numberOr } from '../records.js';
import { whyNotFree } from '../stock.js';
import { readTables, TABLES } from '../tables.js';

type Heading = Layouts['rental/opening-contract'];
type Row = Layouts['rental/opening-line'];

const CHARGES = ['insure', 'delivery', 'pickupCharge', 'cleanup'] as const;

export default defineProgram('ERLOADC', {
  title: 'Take over the open contracts',
  files: {
    CONTRACT: input('rental/opening-contract'),
    LINES: input('rental/opening-line'),
    CONTROLS: input('control-total'),
    CTL: input('rental/control'),
    ...TABLES,
    ITEM: ITEMS_BY_KEY,
    EQUIP: update('rental/equipment', ...BY_EQUIPMENT),
    RATES: AGREEMENTS_BY_KEY,
    CUST: CUSTOMERS_BY_KEY,
    NEWCTL: output('rental/control'),
    NEWCONT: output('rental/contract'),
    REJECTS: rejects('rental/opening-contract'),
    BADLINES: rejects('rental/opening-line'),
    ERRORS: report('Rejected contracts', { empty: 'NO ROW WAS REJECTED' }),
    LINEERRS: report('Rejected contract lines', { empty: 'NO ROW WAS REJECTED' }),
    ONRENT: report('Contracts taken over', { empty: 'NO CONTRACT WAS TAKEN OVER' }),
    LOADED: report('Proof of the rental load'),
  },
  params: { INVOICE: 'integer' },
  codes: CODES,
  run(step) {
    const { files, params, today } = step;
    const { NEWCONT, EQUIP } = files;
    if (params.INVOICE < 1 || params.INVOICE > LAST_INVOICE)
      step.stop(`INVOICE is ${params.INVOICE}. Give the next invoice number, from 1 to ${LAST_INVOICE}.`, 16);
    const tables = readTables(step);
    const { monthDays, receivables } = tables;
    const { control, period } = readControl(files.CTL, step);
    control.invoice = params.INVOICE - 1;
    step.headReports(`AS AT THE START OF ${period.name}   THE NEXT INVOICE IS ${params.INVOICE}`);

    const headingFrom = (edit: CardEdit<Heading>): Line | undefined => {
      const row = edit.card;
      // A contract may have outlasted its due date, so how far off that was no longer matters.
      edit.allFields(row, { ...headingRules(tables, today), due: LINE_DUE, taxcode: { is: receivables.tax } });
      if (edit.rejected) return undefined;
      const customer = files.CUST.get(row.cust);
      if (!customer) return void edit.fail('NO SUCH CUSTOMER', row, ['cust']);
      const heading = NEWCONT.create({
        cardType: 'H',
        status: 'O',
        taxcode: row.taxcode,
        securityHeld: row.securityHeld,
      });
      const { head } = heading;
      Object.assign(head, { line: 0, due: numberOr(row, 'due', 0) });
      moveFields(row, head, [
        'date',
        'time',
        'contract',
        'cust',
        'whse',
        'terms',
        'rate',
        'billing',
        'dueTime',
        'prepay',
        'ref',
        'dept',
        'branch',
      ]);
      const fault = completeHeading(tables, heading, customer);
      return fault ? void edit.fail(fault, row, ['cust']) : heading;
    };

    const lineFrom = (edit: CardEdit<Row>, { head }: Line): Line | undefined => {
      const row = edit.card;
      const goods = { contract: KEY, line: SOME_LINE, item: KEY, equip: KEY, units: SOME_UNITS, due: LINE_DUE };
      const months = { required: head.billing !== 'R' };
      edit.allFields(
        row,
        { ...whenRules(today), ...goods, deliver: YES_OR_NO, pickup: YES_OR_NO, months },
        { keepBlank: [...TIME_UNITS, ...CHARGES, 'billed'] },
      );
      if (edit.rejected) return undefined;
      const start = dateIn(row, 'date');
      const most = head.billing === 'R' ? 0 : monthsPassed(start, today, monthDays) + Number(head.billing === 'A');
      if (row.months > most)
        return void edit.fail(`ONLY ${counted(most, 'MONTH')} CAN HAVE BEEN BILLED`, row, ['months']);
      const unit = EQUIP.get(head.whse, row.item, row.equip);
      if (!unit) return void edit.fail('NO SUCH EQUIPMENT', row, ['item', 'equip']);
      const lack = unit.status === 'C' ? 'AWAITING CHECK-IN' : whyNotFree(unit, row.units);
      if (lack) return void edit.fail(lack, row, ['units']);
      const item = itemOf(step, unit.card);
      const agreement = agreementOn(files.RATES, head.cust, row.item, start);
      const baseless =
        agreement && TIME_UNITS.some((each) => isBlank(row, each)) && whyNoBasis(agreement.basis, item, unit);
      if (baseless) return void edit.fail(baseless, row, ['item']);

      const line = NEWCONT.create({ cardType: 'L', status: 'O', months: row.months, ticket: row.ticket });
      line.cardData = '';
      Object.assign(line.goods, { pct: 100, due: numberOr(row, 'due', 0) });
      moveFields(row, line.goods, ['date', 'time', 'contract', 'line', 'item', 'equip', 'units', 'deliver', 'pickup']);
      const standard = standardRates(item, unit, agreement);
      for (const each of TIME_UNITS) line.rates[each] = isBlank(row, each) ? standard[each] : row[each];
      const own = CHARGES.filter((name) => !isBlank(row, name));
      if (own.length > 0) {
        Object.assign(line, { charges: chargesOn(line, item), ownCharges: 'Y' });
        moveFields(row, line.charges, own);
      }
      if (!isBlank(row, 'billed')) line.rentGap = row.billed.minus(billedEach(line));
      unit.out += row.units;
      EQUIP.replace(unit);
      return line;
    };

    const errors = rejections(files);
    const lineErrors = rejections({ ERRORS: files.LINEERRS, REJECTS: files.BADLINES });
    const list = files.ONRENT.table<{ heading: Line; line: Line }>({
      columns: [
        { heading: 'CONTRACT', value: ({ line }) => lineName(line.goods), width: 12 },
        { heading: 'CUSTOMER', value: 'heading.head.cust' },
        { heading: 'EQUIPMENT', value: ({ line }) => goodsName(line.goods), width: 30 },
        { heading: 'OUT', value: 'line.goods.date' },
        { heading: 'UNITS', value: 'line.goods.units', picture: 'ZZZ,ZZ9', total: true },
        { heading: 'MONTHLY\nRATE', value: 'line.rates.month' },
        { heading: 'MONTHS\nBILLED', value: 'line.months', picture: 'ZZ9' },
        money('RENT BILLED', ({ line }) => billedEach(line).times(line.goods.units), 9),
        {
          heading: 'NEXT BILLED',
          value: ({ heading: { head }, line }) =>
            head.billing === 'R'
              ? 'ON RETURN'
              : afterMonths(dateIn(line.goods, 'date'), line.months + Number(head.billing === 'M'), monthDays),
          width: 11,
        },
      ],
      total: (count) => counted(count, 'LINE'),
    });

    const sums = new Sums<'cost' | 'depreciated' | 'billed'>();
    const counts = { contracts: 0, out: 0 };
    for (const { headings, rows } of match({
      headings: files.CONTRACT.groupBy('contract'),
      rows: files.LINES.inOrder('contract').groupBy('contract'),
    })) {
      const [punched, ...repeated] = headings;
      const edit = punched && new CardEdit(punched);
      const heading = edit && headingFrom(edit);
      if (edit) errors.add(edit);
      for (const row of repeated) errors.reject(row, 'CONTRACT REPEATED', 'contract');
      if (!heading) {
        for (const row of rows)
          lineErrors.reject(row, edit ? 'ITS CONTRACT IS REJECTED' : 'NO SUCH CONTRACT', 'contract');
        continue;
      }
      NEWCONT.write(heading);
      counts.contracts++;
      addTo(control, 'deposits', heading.head.prepay);
      addTo(control, 'securityHeld', heading.securityHeld);
      let last = 0;
      for (const row of rows) {
        const lineEdit = new CardEdit(row);
        const line = lineFrom(lineEdit, heading);
        if (line?.goods.line === last) lineEdit.fail('LINE REPEATED', lineEdit.card, ['line']);
        lineErrors.add(lineEdit);
        if (!line || lineEdit.rejected) continue;
        last = line.goods.line;
        NEWCONT.write(line);
        list.add({ heading, line });
        counts.out += line.goods.units;
        sums.add('billed', billedEach(line).times(line.goods.units));
        control.ticket = Math.max(control.ticket, line.ticket);
      }
    }
    if (errors.counts.card + lineErrors.counts.card > 0)
      step.stop('Nothing was loaded. Correct the rows that ERRORS and LINEERRS list.', 8);

    let units = 0;
    for (const { card, depreciated } of EQUIP) {
      units += card.units;
      sums.add('cost', card.cost);
      sums.add('depreciated', depreciated);
    }
    files.NEWCTL.write(control);
    proveLoad(files.LOADED, files.CONTROLS, {
      UNITS: units,
      COST: sums.of('cost'),
      DEPRECIATION: sums.of('depreciated'),
      CONTRACTS: counts.contracts,
      'UNITS OUT': counts.out,
      'RENT BILLED': sums.of('billed'),
      PREPAYMENTS: control.deposits,
      'SECURITY DEPOSITS': control.securityHeld,
    });
  },
});
