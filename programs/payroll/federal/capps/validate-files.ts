import {
  defineProgram,
  fieldNames,
  fieldOf,
  holdsNumber,
  input,
  type Layouts,
  readDate,
  report,
  textOf,
  zeroFilled,
} from 'jobstream';
import { SEVERE, UNREADABLE } from '../../controls.js';
import { Findings } from '../findings.js';
import { NASA } from './selection-rules.js';

const INSTALLATIONS = ['ARC', 'DFRF', 'GSFC', 'HQS', 'JSC', 'KSC', 'LARC', 'LERC', 'MSFC', 'SSC'];

type Header = Layouts['payroll/capps-header'];
type AnyRecord = Layouts['payroll/capps-sts' | 'payroll/capps-tx' | 'payroll/capps-actl' | 'payroll/capps-orgztn'];

/** Numbers are zero-filled, never blank. */
function checkNumbers<Group extends object>(group: Group, findings: Findings): void {
  for (const name of fieldNames(group)) {
    const { kind, signed } = fieldOf(group, name);
    if (kind !== 'zoned' || (signed ? holdsNumber(group, name) : /^\d+$/.test(textOf(group, name)))) continue;
    findings.field(group, name, 'NUMERIC', 'DIGITS');
  }
}

function checkHeader(header: Header, kind: string, details: number, install: string, findings: Findings): void {
  if (header.kind !== kind) findings.field(header, 'kind', 'KIND OF FILE', kind);
  const allowed = install === '' ? INSTALLATIONS : [install];
  if (!allowed.includes(header.install)) findings.field(header, 'install', 'INSTALLATION', allowed.join(' '));
  if (!readDate(header, 'asOf')) findings.field(header, 'asOf', 'DATE', 'A DATE AS YYYYMMDD');
  const count = zeroFilled(details, fieldOf(header, 'detailCount').length);
  if (textOf(header, 'detailCount') !== count) findings.field(header, 'detailCount', 'COUNT OF DETAILS', count);
}

/** `firstAt` has the record in which each SSN was first seen. */
function checkDetail(details: AnyRecord['details'], firstAt: Map<string, number>, findings: Findings): void {
  checkNumbers(details, findings);
  if ('sched' in details) {
    if (details.sched === '') findings.field(details, 'sched', 'REQUIRED', 'A WORK SCHEDULE');
    return;
  }
  const { cpdf } = details;
  if (!cpdf.agency.startsWith(NASA)) findings.field(cpdf, 'agency', 'AGENCY', `NASA, WHICH BEGINS ${NASA}`);
  if (!('profile' in details)) return;
  const { profile } = details;
  const { ssn } = details.cpdf;
  if (!/^\d{9}$/.test(ssn)) findings.field(details.cpdf, 'ssn', 'NUMERIC', '9 DIGITS');
  else if (profile.ssn !== ssn) findings.field(profile, 'ssn', 'SAME EMPLOYEE', ssn);
  if (!profile.agency.startsWith(NASA)) findings.field(profile, 'agency', 'AGENCY', `NASA, WHICH BEGINS ${NASA}`);
  checkNumbers(profile, findings);
  if (!('cur' in details)) return;
  checkNumbers(details.cur, findings);
  if (firstAt.has(ssn)) findings.field(details.cpdf, 'ssn', 'DUPLICATE SSN', `NOT THAT OF RECORD ${firstAt.get(ssn)}`);
  else firstAt.set(ssn, findings.record);
}

export default defineProgram('VALCAPPS', {
  title: 'Check CAPPS files',
  files: {
    STS: input('payroll/capps-sts'),
    TX: input('payroll/capps-tx'),
    ACTL: input('payroll/capps-actl'),
    ORGZTN: input('payroll/capps-orgztn'),
    FINDINGS: report('CAPPS file check', { empty: 'NO FINDINGS' }),
  },
  params: { install: 'text' },
  codes: UNREADABLE,
  run(step) {
    const { FINDINGS, ...files } = step.files;
    const findings = new Findings(FINDINGS, 'REFUSAL');
    const counts: Record<string, number> = {};
    for (const [kind, file] of Object.entries(files) as [string, Iterable<AnyRecord>][]) {
      let records = 0;
      let details = 0;
      for (const record of file) {
        records++;
        if (record.recordType !== 'H') details++;
      }
      if (records === 0) continue;
      counts[`${kind} DETAILS`] = details;

      findings.startFile(kind);
      const firstAt = new Map<string, number>();
      for (const record of file) {
        findings.record++;
        const type = findings.record === 1 ? 'H' : 'D';
        const found = textOf(record).length;
        const length = fieldOf(record, 'details').length + 1;
        if (record.recordType !== type) findings.field(record, 'recordType', 'ONE HEADER, THEN DETAILS', type);
        if (found !== length) findings.wrongLength(found, length);
        else if (record.recordType === 'D') checkDetail(record.details, firstAt, findings);
        else if (record.recordType === type)
          checkHeader(record.head.header, kind, details, step.params.install.toUpperCase(), findings);
      }
    }
    if (Object.keys(counts).length === 0)
      step.stop('There is no record to check. Give a file with --in STS=, TX=, ACTL= or ORGZTN=.', SEVERE);
    FINDINGS.totals(counts);
    findings.conclude(step, 'FINDINGS');
  },
});
