/** The edit of an employee for the first load. Codes that belong to a rate table are left to the normals. */
import { CardEdit, type FieldRules, fieldNames, fieldOf, isBlank, type Layouts, readDate } from 'jobstream';
import { firstCeiling, isOnRolls, lacksTour, type Master, type Profile } from '../employee.js';
import { type Fault, message } from '../messages.js';
import { rateFault } from '../pay/plausible.js';
import { CODES, FULL_TOUR, REQUIRED, SSN } from '../profile-rules.js';
import type { Rates } from '../rates.js';

type Employee = Layouts['payroll/employee'];

/** A blank number is zero. */
export function editNumbers<Card extends object, Group extends object>(edit: CardEdit<Card>, group: Group): void {
  for (const name of fieldNames(group)) {
    if (fieldOf(group, name).kind === 'text') continue;
    if (isBlank(group, name)) Reflect.set(group, name, 0);
    else edit.fields(group, { [name]: { is: 'numeric' } } as FieldRules<Group>);
  }
}

const dateOrNone = (name: 'eod' | 'sepDate') => (profile: Profile) =>
  profile[name] > 0 && !readDate(profile, name) && 'INVALID DATE';

/** For those of a record's fields that have codes. */
export function codeRules<Group extends object>(group: Group): FieldRules<Group> {
  const coded = Object.entries(CODES).filter(([name]) => name in group);
  return Object.fromEntries(coded.map(([name, is]) => [name, { is, required: !is.includes('') }])) as FieldRules<Group>;
}

const RULES: FieldRules<Profile> = {
  ...Object.fromEntries(REQUIRED.map((name) => [name, { required: true }])),
  ssn: { required: true, is: SSN },
  scd: { is: 'date' },
  eod: { check: dateOrNone('eod') },
  sepDate: { check: dateOrNone('sepDate') },
  tour: {
    check: (profile) => (profile.tour > FULL_TOUR ? `TOUR OVER ${FULL_TOUR}` : lacksTour(profile) && 'TOUR IS MISSING'),
  },
};

export function editEmployee(punched: Employee, blocks: ReadonlySet<string>, rates: Rates): CardEdit<Employee> {
  const edit = new CardEdit(punched);
  const { profile, ytd } = edit.card;
  // Read as zero, a blank ceiling would forfeit all of the employee's leave at the year's end.
  if (isBlank(profile, 'alCeil')) profile.alCeil = firstCeiling(profile);
  editNumbers(edit, profile);
  editNumbers(edit, ytd);
  edit.fields(profile, { ...RULES, ...codeRules(profile) });
  if (!blocks.has(profile.payblock)) edit.fail(message(profile.payblock ? '9019' : '9024'), profile, ['payblock']);
  const implausible = !edit.rejected && isOnRolls(profile) && profile.rate.gt(0) && rateFault(profile, rates);
  if (implausible) edit.fail(`T10 ${implausible}`, profile, ['basis', 'rate']);
  return edit;
}

/** The yearly limits go by the wages, so without them they would be reached late, or never. */
export function taxesWithoutWages({ ytd }: Master): Fault[] {
  const lacking = (['oasdi', 'hit'] as const).filter((tax) => ytd[tax].gt(0) && ytd[`${tax}Wage`].isZero());
  return lacking.map((tax) => ({ code: 'T13', detail: `YTD-${tax.toUpperCase()}-WAGE` }));
}
