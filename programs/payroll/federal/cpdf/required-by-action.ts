/** Which fields a dynamics record has, by its nature of action. A field that is not listed is for every action. */
import type { FieldName, Layouts } from 'jobstream';
import { CANCELLATION, CORRECTION } from '../../history/actions.js';

export type Dynamics = Layouts['payroll/cpdf-dynamics'];

export type ActionGroup =
  'accession' | 'separation' | 'conversion' | 'change' | 'allowance' | 'award' | 'cancellation' | 'correction';

/** OPM's list, which is not the payroll's: 849 and 877 are changes to it, and so have no amount. */
const AWARDS = /^(81[567]|825|84[0-8]|87[89])$/;

export function groupOf(noa: string): ActionGroup | undefined {
  if (noa === CANCELLATION) return 'cancellation';
  if (noa === CORRECTION) return 'correction';
  if (!/^[1-8]\d\d$/.test(noa)) return undefined;
  if (noa < '300') return 'accession';
  if (noa < '500') return 'separation';
  if (noa < '600') return 'conversion';
  if (noa === '818' || noa === '819') return 'allowance';
  return AWARDS.test(noa) ? 'award' : 'change';
}

const CONTROL: readonly FieldName<Dynamics>[] = ['agency', 'ssn', 'noa', 'noa2', 'effectiveDate', 'authority1'];

const ONLY_FOR: readonly (readonly [readonly FieldName<Dynamics>[], readonly ActionGroup[]])[] = [
  [
    ['payPlan', 'occupation', 'grade', 'step', 'basicPay', 'payBasis', 'workSchedule', 'rateDeterminant'],
    ['accession', 'conversion', 'change', 'allowance', 'award', 'correction'],
  ],
  [
    ['locality', 'supvDifferential', 'retentionAllowance'],
    ['accession', 'conversion', 'change', 'allowance', 'award', 'correction'],
  ],
  [
    ['priorPayPlan', 'priorOccupation', 'priorGrade', 'priorStep', 'priorBasicPay', 'priorPayBasis'],
    ['separation', 'conversion', 'change', 'allowance', 'correction'],
  ],
  [
    ['priorWorkSchedule', 'priorRateDeterminant', 'priorLocality', 'priorDutyStation'],
    ['separation', 'conversion', 'change', 'allowance', 'correction'],
  ],
  [
    ['militaryService', 'frozenService', 'previousCoverage'],
    ['accession', 'conversion', 'change', 'correction'],
  ],
  [['award'], ['allowance', 'award', 'correction']],
  [['noa2'], ['cancellation', 'correction']],
  [['correctedNoa', 'correctedDate', 'correctedSsn'], ['correction']],
  [['unused1', 'unused2', 'unused3', 'unused4'], []],
];

const GROUPS_OF = new Map(ONLY_FOR.flatMap(([fields, groups]) => fields.map((field) => [field, groups] as const)));

export const hasNoAuthority = (noa: string): boolean => /^(350|355|84[0-8])$/.test(noa);

const KEEPS_FROZEN_SERVICE = /^[CEKLMN]$/;

/** Whether the field belongs on this record at all. One that does not is blank. */
export function belongs(field: FieldName<Dynamics>, group: ActionGroup, record: Dynamics): boolean {
  if (group === 'cancellation') return CONTROL.includes(field);
  if (field === 'authority1') return !hasNoAuthority(record.noa);
  if (field === 'frozenService' && !KEEPS_FROZEN_SERVICE.test(record.retirementPlan)) return false;
  return GROUPS_OF.get(field)?.includes(group) ?? true;
}
