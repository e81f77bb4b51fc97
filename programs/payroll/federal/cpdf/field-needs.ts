/** Whether OPM wants a field of a status or dynamics record filled in, left blank, or either. */
import type { FieldName } from 'jobstream';
import type { Status } from './personnel-records.js';
import { belongs, type Dynamics, groupOf, hasNoAuthority } from './required-by-action.js';

export type Need = 'required' | 'optional' | 'blank';

const requiredIf = (condition: boolean, otherwise: Need = 'optional'): Need => (condition ? 'required' : otherwise);
const isUnderFers = (record: Status | Dynamics): boolean => /^[KLMN]$/.test(record.retirementPlan);

/** The conditions that status and dynamics share. */
function sharedNeed(record: Status | Dynamics, name: string): Need {
  const rated = /^[1-5]$/.test(record.ratingLevel);
  switch (name) {
    case 'appointment2':
      return record.appointment1 === 'ZZZ' ? 'blank' : 'optional';
    case 'education':
      return requiredIf(/^[12]$/.test(record.tenure) || record.payPlan === 'ES');
    case 'degreeYear':
    case 'instructionalProgram':
      return requiredIf(Number(record.education) >= 13);
    case 'ratingPattern':
      return requiredIf(rated);
    case 'ratingMonth':
      return requiredIf(rated, record.ratingLevel === 'X' ? 'blank' : 'optional');
    default:
      // Whether these apply depends on facts that are not in the record.
      return /^(locality|priorLocality|supvDifferential|retentionAllowance|authority2|corrected\w+)$/.test(name)
        ? 'optional'
        : 'required';
  }
}

export function statusNeed(record: Status, name: FieldName<Status>, month: number): Need {
  if (name.startsWith('unused') || name === 'previousCoverage') return 'blank';
  if (name.startsWith('retained')) return requiredIf(/^[ABEFUV]$/.test(record.rateDeterminant), 'blank');
  switch (name) {
    case 'militaryService':
      return 'optional';
    case 'frozenService':
      return requiredIf(isUnderFers(record), /^[CE]$/.test(record.retirementPlan) ? 'optional' : 'blank');
    case 'fersCoverage':
      return requiredIf(isUnderFers(record), 'blank');
    case 'healthPlan':
      return requiredIf([3, 9].includes(month % 100));
    case 'specialPayTable':
      if (!/^G[SM]$/.test(record.payPlan) || record.rateDeterminant === '0') return 'blank';
      return requiredIf(/^[56EF]$/.test(record.rateDeterminant));
    default:
      return sharedNeed(record, name);
  }
}

export const CONTROL_FIELDS: readonly FieldName<Dynamics>[] = ['agency', 'ssn', 'noa', 'effectiveDate'];

export function dynamicsNeed(record: Dynamics, name: FieldName<Dynamics>): Need {
  const own = groupOf(record.noa);
  if (!own) return requiredIf(CONTROL_FIELDS.includes(name));
  if (!belongs(name, own, record)) return 'blank';
  if (own === 'cancellation' || name === 'noa2') return 'required';
  // A correction is filled in as the action that it corrects would be.
  const noa = own === 'correction' ? record.noa2 : record.noa;
  const group = groupOf(noa) ?? own;
  if (!belongs(name, group, record) || (name === 'authority1' && hasNoAuthority(noa))) return 'optional';
  if (name === 'militaryService' || name === 'frozenService' || name === 'previousCoverage') {
    if (group === 'change') return requiredIf(noa === '803' && isUnderFers(record));
    return requiredIf(name === 'frozenService' || !noa.startsWith('2'));
  }
  return sharedNeed(record, name);
}
