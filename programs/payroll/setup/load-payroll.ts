import { CardListing, defineProgram, input, match, output, proveLoad, rejects, report, Sums, sum } from 'jobstream';
import { crossfoots, readAmounts } from '../amounts.js';
import { describePeriod } from '../calendar.js';
import { balance, CTL, hasAny, openPayroll, REFUSED, UNREADABLE, WARNING } from '../controls.js';
import { ageGroup, isSamplePerson, type Master, type Order } from '../employee.js';
import { ORDER_FALLBACKS, TAX_FALLBACKS } from '../fallbacks.js';
import { inSlotOrder } from '../orders.js';
import { renewNormals } from '../pay/normals.js';
import { BlockSums } from '../payblocks.js';
import { electionFault, fillMaritalStatus } from '../profile-rules.js';
import { lackOfYear, Rates } from '../rates.js';
import { employees, faultListing } from '../reports/columns.js';
import { inPlaceOrder, type TaxTotal } from '../tax-totals.js';
import { loadControl } from './control-card.js';
import { editEmployee, taxesWithoutWages } from './employee-cards.js';
import { readPayblocks } from './payblock-cards.js';
import { refuseSamples, updateTables } from './table-cards.js';
import { copyFigures, editMore, editOrder, editTaxTotal, fillTimeOff, takeMore } from './takeover-cards.js';

/** What the old system must agree with, beside the count of employees. */
const PROVED = {
  'YTD GROSS': ({ ytd }: Master) => ytd.gross,
  'YTD FEDERAL TAX': ({ ytd }: Master) => ytd.fit,
  'YTD OASDI WAGES': ({ ytd }: Master) => ytd.oasdiWage,
  'YTD TSP': ({ ytd }: Master) => ytd.tsp,
  'YTD NET': ({ ytd }: Master) => ytd.net,
  'ANNUAL LEAVE': ({ profile }: Master) => profile.alBal,
  'SICK LEAVE': ({ profile }: Master) => profile.slBal,
};

export default defineProgram('PAYLOAD', {
  title: 'Load the tables, the control record and the employees',
  files: {
    CTL,
    CONTROL: input('payroll/control'),
    CONTROLS: input('control-total'),
    BLOCKS: input('payroll/payblock'),
    RATES: input('payroll/table'),
    PEOPLE: input('payroll/employee'),
    MORE: input('payroll/employee-more'),
    ORDERS: input('payroll/order'),
    TAXES: input('payroll/tax-total'),
    NEWCTL: output('payroll/control'),
    NEWTABS: output('payroll/table'),
    NEWMAST: output('payroll/master'),
    NEWNORM: output('payroll/norm'),
    NEWORDS: output('payroll/order'),
    NEWTAXES: output('payroll/tax-total'),
    SUSPENSE: output('payroll/suspense'),
    IMFH: output('payroll/action'),
    ACTIONS: output('payroll/action'),
    TADATA: output('payroll/time-card'),
    HISTORY: output('payroll/master'),
    BADRATES: rejects('payroll/table'),
    REJECTS: rejects('payroll/employee'),
    BADMORE: rejects('payroll/employee-more'),
    BADORDS: rejects('payroll/order'),
    BADTAXES: rejects('payroll/tax-total'),
    TABLIST: report('Rate tables'),
    LOADLIST: report('Payroll load errors', { empty: 'NO ERRORS' }),
    PROOF: report('Payroll load proof', { empty: '' }),
  },
  params: { replace: 'flag', samples: 'flag' },
  fallbacks: {
    files: { ...ORDER_FALLBACKS, ...TAX_FALLBACKS, CONTROLS: 'DUMMY', MORE: 'DUMMY', ORDERS: 'DUMMY', TAXES: 'DUMMY' },
    params: { replace: 'no', samples: 'no' },
  },
  codes: UNREADABLE,
  run(step) {
    const { files, params, stop, log } = step;
    const { PEOPLE, MORE, ORDERS, TAXES, NEWMAST, NEWORDS, NEWTAXES, ACTIONS, LOADLIST } = files;
    if (hasAny(files.CTL)) {
      openPayroll(step, 'open');
      if (!params.replace)
        stop(
          'There is a payroll here already, and a load would wipe it. To replace it whole, add --set REPLACE=yes.',
          REFUSED,
        );
      log('This load replaces a payroll that was already here. To have that back, back this run out.', WARNING);
    }
    const blocks = readPayblocks(files.BLOCKS, stop);
    const { period, fegliDate } = loadControl(files, blocks, stop);
    step.headReports(describePeriod(period));
    const tables = { old: [], cards: files.RATES, tables: files.NEWTABS, rejects: files.BADRATES };
    const rows = updateTables({ ...tables, report: files.TABLIST }, stop);
    const lack = lackOfYear(rows, period);
    if (lack) stop(`${lack}. Add them to TABLES.`, REFUSED);
    const rates = new Rates(rows, period);

    const errorsOnly = true;
    const listings = {
      people: new CardListing(LOADLIST, { rejects: files.REJECTS, errorsOnly }),
      more: new CardListing(LOADLIST, { rejects: files.BADMORE, errorsOnly }),
      orders: new CardListing(LOADLIST, { rejects: files.BADORDS, errorsOnly }),
      taxes: new CardListing(LOADLIST, { rejects: files.BADTAXES, errorsOnly }),
    };
    const list = faultListing(LOADLIST, log);
    const blockSums = new BlockSums();
    for (const payblock of blocks) blockSums.of(payblock);
    const figures = new Sums();
    let hasRealPeople = false;
    let uneven = 0;
    for (const { people, more, orders, taxes } of match({
      people: PEOPLE.groupBy('profile.ssn'),
      more: MORE.groupBy('ssn'),
      orders: ORDERS.groupBy('ssn'),
      taxes: TAXES.groupBy('ssn'),
    })) {
      const isOnFile = people.length > 0;
      const edits = people.map((punched) => editEmployee(punched, blocks, rates));
      if (edits.length > 1) for (const edit of edits) edit.fail('DUPLICATE SSN', edit.card.profile, ['ssn']);
      const moreEdits = more.map((punched) => editMore(punched, isOnFile, more.length > 1));
      const [edit] = edits;
      const extra = moreEdits.find(({ rejected }) => !rejected)?.card;
      const master = edit && !edit.rejected ? NEWMAST.create({ profile: edit.card.profile }) : undefined;
      if (edit && master) {
        copyFigures(edit.card.ytd, master.ytd);
        if (extra) takeMore(master, extra);
        fillMaritalStatus(master);
        const election = electionFault(master, (field) => field === 'tspStat' || field === 'union');
        if (election) edit.fail(`D02 ${election}`);
      }
      for (const each of edits) listings.people.add(each);
      for (const each of moreEdits) listings.more.add(each);

      const taken: Order[] = [];
      for (const punched of orders) {
        const checked = editOrder(punched, isOnFile, taken, rates);
        listings.orders.add(checked);
        if (!checked.rejected) taken.push(checked.card);
      }
      const totals: TaxTotal[] = [];
      for (const punched of taxes) {
        const checked = editTaxTotal(punched, isOnFile, totals, master);
        listings.taxes.add(checked);
        if (!checked.rejected) totals.push(checked.card);
      }
      if (!master || edit?.rejected) continue;

      master.profile.ageGrp = ageGroup(master.profile, fegliDate);
      const { faults, hourly } = renewNormals(master, { rates, period, blocks });
      list(master.profile, [...faults, ...taxesWithoutWages(master)]);
      master.old = master.new;
      if (hourly) master.usualRate = hourly;
      blockSums.add(master);
      NEWMAST.write(master);
      for (const order of inSlotOrder(taken)) NEWORDS.write(order);
      for (const total of inPlaceOrder(totals)) NEWTAXES.write(total);
      if (extra?.timeOff.gt(0)) ACTIONS.write(fillTimeOff(ACTIONS.create(), master, extra));
      for (const [name, of] of Object.entries(PROVED)) figures.add(name, of(master));
      figures.add('OWED ON ORDERS', sum(taken, 'balance'));
      hasRealPeople ||= !isSamplePerson(master.profile);
      if (!crossfoots(readAmounts(master, 'ytd'))) uneven++;
    }
    blockSums.writeTo(files.NEWNORM);
    balance(LOADLIST, {
      EMPLOYEES: { read: PEOPLE.count, written: NEWMAST.count, rejected: listings.people.counts.card },
    });
    if (Object.values(listings).some(({ counts }) => counts.card > 0))
      stop('An employee record is bad, so nothing was loaded. See LOADLIST.', REFUSED);
    if (hasRealPeople && !params.samples) refuseSamples(rows, stop);

    const loaded = Object.fromEntries(Object.keys(PROVED).map((name) => [name, figures.of(name)]));
    const owed = ORDERS.count > 0 && { ORDERS: NEWORDS.count, 'OWED ON ORDERS': figures.of('OWED ON ORDERS') };
    proveLoad(files.PROOF, files.CONTROLS, { EMPLOYEES: NEWMAST.count, ...loaded, ...owed }, { optional: true });
    if (uneven === 0) return;
    const notice = `For ${employees(uneven).toLowerCase()}, the year's earnings are not its gross, or gross less deductions is not its net.`;
    files.PROOF.print('', notice.toUpperCase());
    log(notice, files.CONTROLS.count > 0 ? WARNING : 0);
  },
});
