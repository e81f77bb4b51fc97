import {
  addDays,
  CardEdit,
  CardListing,
  copyOf,
  dateIn,
  defineProgram,
  type FieldName,
  fieldNames,
  input,
  readDate,
  report,
  setText,
  showField,
  textOf,
  writeDate,
} from 'jobstream';
import type { AmountSet } from '../amounts.js';
import { type Period, periodFrom, periodIn, quarterOf, setCalendar, yearOf } from '../calendar.js';
import {
  balance,
  type Control,
  CTL,
  hasAny,
  NEWCTL,
  openPayroll,
  REFUSED,
  TABLES,
  UNREADABLE,
  WARNING,
} from '../controls.js';
import { ageGroup, clearPay, isPaid, type Master } from '../employee.js';
import { MASTER_AND_NORM, MasterUpdate } from '../master-update.js';
import { renewNormals } from '../pay/normals.js';
import { Rates } from '../rates.js';
import { faultListing } from '../reports/columns.js';
import { controlRules, controlTable } from './control-card.js';

type Field = FieldName<Control>;

const MOST_PERIODS = 27;
const DERIVED: readonly Field[] = ['endDate', 'payDate'];
const KEPT: readonly Field[] = ['pass', 'lockFlag', 'initStep', 'bankDue', 'bankFile'];

const SPANS: readonly (readonly [AmountSet, string, (period: Period) => string])[] = [
  ['ytd', 'YEAR', ({ payDate }) => yearOf(payDate)],
  ['qtd', 'QUARTER', ({ payDate }) => yearOf(payDate) + quarterOf(payDate)],
  ['mtd', 'MONTH', ({ payDate }) => payDate.slice(0, 7)],
];

/** Blanks and zeros leave a field as it is. */
const givenIn = (card: Control): Field[] => fieldNames(card).filter((name) => /[^0 ]/.test(textOf(card, name)));

function editCard(punched: Control, blocks: ReadonlySet<string>): CardEdit<Control> {
  const edit = new CardEdit(punched);
  const { card } = edit;
  const given = givenIn(card);
  const count = (name: 'period' | 'lvPeriod' | 'lvCount') =>
    ({ is: 'numeric', check: () => card[name] > MOST_PERIODS && `MUST BE 1 TO ${MOST_PERIODS}` }) as const;
  const rules = {
    ...controlRules(blocks),
    period: count('period'),
    lvPeriod: count('lvPeriod'),
    lvCount: count('lvCount'),
    monthEnd: { is: 'code' },
    taxQtr: { is: 'code' },
    fegliDate: { is: 'date' },
  } as const;
  edit.fields(card, rules, { except: fieldNames(card).filter((name) => !given.includes(name)) });
  for (const name of KEPT) if (given.includes(name)) edit.fail("ONLY THE PAYROLL'S JOBS SET THIS", card, [name]);
  return edit;
}

/** Gives the record as the card would have it. A new first day brings its own calendar, under whatever else is given. */
function changed(control: Control, edit: CardEdit<Control>): Control {
  const { card } = edit;
  const wanted = copyOf(control);
  const begin = readDate(card, 'beginDate') ?? dateIn(control, 'beginDate');
  const calendar = periodFrom(begin);
  if (begin !== dateIn(control, 'beginDate')) setCalendar(wanted, calendar);
  for (const name of givenIn(card)) {
    if (!DERIVED.includes(name)) setText(wanted, name, textOf(card, name));
    else if (textOf(card, name) !== textOf(wanted, name))
      edit.fail(`BY BEGIN-DATE IT IS ${showField(wanted, name)}`, card, [name]);
  }
  if (wanted.taxQtr === 'N') wanted.taxQtr = '';
  if ((wanted.taxQtr === '4') !== (calendar.taxQuarter === 4))
    edit.fail("QUARTER 4 CLOSES THE YEAR, SO ONLY THE YEAR'S LAST PAY HAS IT", card, ['taxQtr']);
  if (wanted.lvPeriod > wanted.lvCount) edit.fail('LV-PERIOD IS OVER LV-COUNT', card, ['lvPeriod']);
  return wanted;
}

interface Holdings {
  readonly masters: Iterable<Master>;
  readonly isBegun: boolean;
  readonly hasPaid: boolean;
}

/** Only CA00006 clears totals and opens a leave year, so no change of date may pass over its work. */
function whyDatesStay(from: Period, to: Period, { masters, isBegun, hasPaid }: Holdings): string | undefined {
  if (isBegun) return 'THIS PERIOD HAS TIME CARDS OR MATURED DOCUMENTS';
  if (hasPaid && to.begin < from.begin) return 'EARLIER DAYS HAVE BEEN PAID';
  if (hasPaid && yearOf(to.begin) !== yearOf(from.begin)) return 'ONLY CA00006 OPENS A LEAVE YEAR';
  const crossed = SPANS.filter(([, , of]) => of(from) !== of(to));
  for (const master of masters) {
    const [, span] = crossed.find(([set]) => !master[set].gross.isZero()) ?? [];
    if (span) return `IT IS PAID IN ANOTHER ${span}, AND THIS ${span} HAS TOTALS`;
  }
  return undefined;
}

export default defineProgram('CTLEDIT', {
  title: 'Change the control record',
  files: {
    CTL,
    NEWCTL,
    TABLES,
    CARDS: input('payroll/control'),
    ...MASTER_AND_NORM,
    IMFH: input('payroll/action'),
    TADATA: input('payroll/time-card'),
    HISTORY: input('payroll/master'),
    CTLLIST: report('Changes to the control record'),
  },
  codes: UNREADABLE,
  run(step) {
    const { CARDS, TABLES, MASTER, IMFH, TADATA, HISTORY, NEWCTL, CTLLIST } = step.files;
    const { control, period: old } = openPayroll(step, 'open');
    const update = new MasterUpdate(step);
    const edit = editCard(CARDS.only() ?? step.stop('Give one control card.', REFUSED), update.blocks);
    const wanted = edit.rejected ? control : changed(control, edit);
    const period = periodIn(wanted, dateIn(wanted, 'beginDate'));
    const isMoved = period.begin !== old.begin;
    const holdings = { masters: MASTER, isBegun: hasAny(IMFH) || hasAny(TADATA), hasPaid: hasAny(HISTORY) };
    const obstacle = isMoved && whyDatesStay(old, period, holdings);
    if (obstacle) edit.fail(obstacle, edit.card, ['beginDate']);
    new CardListing(CTLLIST, { errorsOnly: true }).add(edit);
    if (edit.rejected) step.stop('The control card is bad, so nothing was changed. See CTLLIST.', REFUSED);
    if (isMoved && wanted.fegliDate === control.fegliDate) writeDate(wanted, 'fegliDate', addDays(period.begin, -1));
    NEWCTL.write(wanted);

    const table = controlTable(CTLLIST, control, wanted);
    for (const name of fieldNames(wanted)) if (textOf(wanted, name) !== textOf(control, name)) table.add(name);
    const basis = { rates: new Rates(TABLES, period), period, blocks: update.blocks };
    const list = faultListing(CTLLIST, step.log);
    const fegliDate = dateIn(wanted, 'fegliDate');
    const MASTERS = update.each((master) => {
      const group = ageGroup(master.profile, fegliDate);
      if (!isMoved && group === master.profile.ageGrp) return;
      master.profile.ageGrp = group;
      list(master.profile, renewNormals(master, basis).faults);
      if (isPaid(master)) step.log('The change affects an employee who was paid. Run CA00003 again.', WARNING);
      clearPay(master);
    });
    balance(CTLLIST, { MASTERS });
  },
});
