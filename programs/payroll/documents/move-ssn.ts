import {
  addTo,
  compare,
  copyOf,
  defineProgram,
  groupsOf,
  type InputFile,
  inKeyOrder,
  input,
  type OutputFile,
  output,
  report,
} from 'jobstream';
import { carryAmounts } from '../amounts.js';
import { balance, CTL, openPayroll, type RecordCounts, UNREADABLE, WARNING } from '../controls.js';
import type { Action, Master, Order } from '../employee.js';
import { IMAGES } from '../history/actions.js';
import { MasterUpdate } from '../master-update.js';
import { inSlotOrder, labelOf } from '../orders.js';
import { inPlaceOrder, keyOfTotal, TAX_FIGURES, type TaxTotal } from '../tax-totals.js';
import { PASS_FILES, PAST_FILES } from './pass.js';
import { isPendingMove } from './ssn-changes.js';

/** From each old SSN to its new one. */
type Moves = ReadonlyMap<string, string>;

interface Mover<R> {
  /** The group of a record that holds its SSN. */
  keyed(record: R): { ssn: string };
  /** Puts records that have come to an SSN together with those of an earlier appointment under it. */
  join?(come: R[], earlier: R[]): R[];
}

/** The records in order of their new SSNs. Only those that move are held in memory. */
function* moved<R extends object>(file: Iterable<R>, moves: Moves, { keyed, join }: Mover<R>): Generator<R> {
  const leaving: R[] = [];
  for (const record of file) if (moves.has(keyed(record).ssn)) leaving.push(copyOf(record));
  for (const record of leaving) keyed(record).ssn = moves.get(keyed(record).ssn) ?? '';
  const coming = inKeyOrder(groupsOf(leaving, (record) => keyed(record).ssn));
  let earlier: R[] = [];
  function* arrivals(before?: string): Generator<R> {
    while (coming[0] && (before === undefined || coming[0][0] < before)) {
      const [, come = []] = coming.shift() ?? [];
      yield* join?.(come, earlier) ?? [...earlier, ...come];
      earlier = [];
    }
  }
  for (const record of file) {
    const { ssn } = keyed(record);
    if (moves.has(ssn)) continue;
    yield* arrivals(ssn);
    if (coming[0]?.[0] === ssn) earlier.push(record);
    else yield record;
  }
  yield* arrivals();
}

function joinMasters([master]: Master[], [earlier]: Master[]): Master[] {
  if (master && earlier) {
    for (const set of ['mtd', 'qtd', 'ytd'] as const) carryAmounts(earlier, set, master, set);
    for (const name of ['csrsCum', 'csrsOut', 'fersCum', 'fersIn', 'fersOut'] as const)
      addTo(master.details, name, earlier.details[name]);
  }
  return master ? [master] : [];
}

function joinTaxes(come: TaxTotal[], earlier: TaxTotal[]): TaxTotal[] {
  const all = [...come];
  for (const total of earlier) {
    const same = come.find((each) => keyOfTotal(each) === keyOfTotal(total));
    if (same) for (const name of TAX_FIGURES) addTo(same, name, total[name]);
    else all.push(total);
  }
  return inPlaceOrder(all);
}

function joinActions(come: Action[], earlier: Action[]): Action[] {
  for (const action of come)
    for (const part of [...IMAGES, 'priorOrder', 'resultOrder'] as const)
      if (action[part].ssn !== '') action[part].ssn = action.ssn;
  return [...earlier, ...come].sort((one, other) => compare([one.endDate, one.seq], [other.endDate, other.seq]));
}

const itself = <R>(record: R): R => record;

export default defineProgram('NEWSSN', {
  title: 'Move all the records of employees whose SSN has changed',
  files: {
    CTL,
    ...PASS_FILES,
    ...PAST_FILES,
    NEWACTS: output('payroll/action'),
    NEWTAXES: output('payroll/tax-total'),
    NEWPER: output('payroll/cpdf-status'),
    TADATA: input('payroll/time-card'),
    NEWTA: output('payroll/time-card'),
    SSNLIST: report('Changes of SSN'),
  },
  codes: UNREADABLE,
  run(step) {
    const { files } = step;
    const { MASTER, IMFH, SSNLIST } = files;
    openPayroll(step, 'open');
    const moves = new Map<string, string>();
    for (const action of IMFH) {
      if (!isPendingMove(action)) continue;
      moves.set(action.ssn, action.newSsn);
      SSNLIST.print(`${action.result.name.padEnd(23)}  ${action.ssn} IS NOW ${action.newSsn}`);
    }

    const update = new MasterUpdate(step);
    let joined = 0;
    for (const master of MASTER) update.read(master);
    const masters = moved(MASTER, moves, {
      keyed: ({ profile }) => profile,
      join(come, earlier) {
        for (const { profile } of earlier)
          SSNLIST.print(`${profile.name.padEnd(23)}  ${profile.ssn}: THE EARLIER APPOINTMENT IS MERGED`);
        joined += earlier.length;
        return joinMasters(come, earlier);
      },
    });
    for (const master of masters) update.write(master);
    const counts: Record<string, RecordCounts> = { MASTERS: { ...update.finish(), dropped: joined } };

    function move<R extends object>(
      name: string,
      from: InputFile<R>,
      to: OutputFile<R>,
      mover: Mover<R>,
      mark?: (record: R) => void,
    ): void {
      let dropped = 0;
      const join = (come: R[], earlier: R[]): R[] => {
        const all = mover.join?.(come, earlier) ?? [...earlier, ...come];
        dropped += come.length + earlier.length - all.length;
        return all;
      };
      for (const record of moved(from, moves, { ...mover, join })) {
        mark?.(record);
        to.write(record);
      }
      counts[name] = { read: from.count, dropped, written: to.count };
    }
    function joinOrders(come: Order[], earlier: Order[]): Order[] {
      const isFree = (order: Order): boolean => !come.some((each) => labelOf(each) === labelOf(order));
      for (const order of earlier.filter((each) => !isFree(each)))
        step.log(
          `${order.ssn}: the earlier appointment's ${labelOf(order)} (${order.payee} ${order.caseNo}) is stopped, since its slot is in use.`,
          WARNING,
        );
      return inSlotOrder([...come, ...earlier.filter(isFree)]);
    }
    const olds = new Map([...moves].map(([old, now]) => [now, old]));
    move('LOG RECORDS', IMFH, files.NEWIMFH, { keyed: itself, join: joinActions }, (action) => {
      if (isPendingMove(action)) action.oldSsn = olds.get(action.newSsn) ?? '';
    });
    move('HISTORY', files.ACTIONS, files.NEWACTS, { keyed: itself, join: joinActions });
    move('SUSPENSE CARDS', files.SUSPENSE, files.NEWSUSP, { keyed: ({ card }) => card });
    move('TIME CARDS', files.TADATA, files.NEWTA, { keyed: itself });
    move('ORDERS', files.ORDERS, files.NEWORDS, { keyed: itself, join: joinOrders });
    move('TAX TOTALS', files.TAXES, files.NEWTAXES, { keyed: itself, join: joinTaxes });
    move('PERSONNEL RECORDS', files.PER, files.NEWPER, { keyed: itself, join: itself });
    balance(SSNLIST, counts);
  },
});
