import { compare, defineProgram, match, readDate, report, ZERO } from 'jobstream';
import { writeNormals } from '../amounts.js';
import { digitsOf, type Period } from '../calendar.js';
import { balance, CTL, NEWCTL, openPayroll, TABLES, UNREADABLE, WARNING } from '../controls.js';
import { clearPay, isAccession, isPaid } from '../employee.js';
import { ORDER_FALLBACKS } from '../fallbacks.js';
import { deletesMaster, imageOf, isAmending, SEPARATION_INCENTIVE, SSN_CHANGE, stands } from '../history/actions.js';
import { historyOf } from '../history/history.js';
import { MasterUpdate } from '../master-update.js';
import type { Fault } from '../messages.js';
import { normalsOf } from '../pay/normals.js';
import { Rates } from '../rates.js';
import { draftDocument } from './apply-document.js';
import { changeTable } from './change-listing.js';
import { CardFields } from './document-fields.js';
import type { Setting } from './draft.js';
import { type EmployeeFile, hasChangedSsn } from './employee-file.js';
import { PASS_FILES, PAST_FILES, Pass } from './pass.js';
import { isPendingMove, SsnChanges } from './ssn-changes.js';
import { type Document, highestSeq, hold, isMatured, isPersonnelAction, setState } from './suspense.js';
import { suspenseTable } from './suspense-listing.js';

/** Passes and failures are counted in two digits, and stay there. */
const oneMore = (count: number): number => Math.min(count + 1, 99);

function isDue(document: Document, period: Period): boolean {
  const [{ docStatus, hold, card }] = document;
  const latest = isPersonnelAction(document) ? period.end : period.begin;
  return docStatus === 'W' && hold === '' && card.eff <= digitsOf(latest);
}

function isBlocked(document: Document, { documents }: EmployeeFile): boolean {
  const earlier = documents.slice(0, documents.indexOf(document));
  return isPersonnelAction(document) && earlier.some((other) => isPersonnelAction(other) && other[0].docStatus === 'F');
}

/** The due personnel actions that are dated before one already applied. An amendment rightly is. */
function outOfOrder(employee: EmployeeFile, period: Period): Document[] {
  if (employee.log.length === 0) return [];
  const applied = historyOf(employee.stored, employee.log).filter(
    (action) => stands(action) && action.endDate === digitsOf(period.end),
  );
  return employee.documents.filter(
    (document) =>
      isPersonnelAction(document) &&
      !isAmending(document[0].card.noa) &&
      document[0].card.noa !== SSN_CHANGE &&
      isDue(document, period) &&
      !isBlocked(document, employee) &&
      applied.some(({ eff }) => eff > document[0].card.eff),
  );
}

/** A separation incentive comes after its separation, however they arrived. */
function inTurn(documents: readonly Document[]): Document[] {
  const rank = ([{ card }]: Document) => [card.eff, Number(card.noa === SEPARATION_INCENTIVE)];
  return documents.toSorted((one, other) => compare(rank(one), rank(other)));
}

function nameOf({ master, documents }: EmployeeFile): string {
  const named = documents.flat().find(({ card }) => card.fieldName === 'NAME');
  return master?.profile.name ?? named?.card.fieldValue ?? '';
}

export default defineProgram('MATURE', {
  title: 'Apply the documents that are due',
  files: {
    CTL,
    NEWCTL,
    TABLES,
    ...PASS_FILES,
    ...PAST_FILES,
    R201: report('Documents matured: before and after', { empty: 'NO DOCUMENT MATURED IN THIS PASS' }),
    U0001: report('Documents in suspense', { empty: 'NO DOCUMENT IS IN SUSPENSE' }),
  },
  fallbacks: { files: { ...ORDER_FALLBACKS, ACTIONS: 'PAY.ACTIONS(0)', TAXES: 'PAY.TAXES(0)', PER: 'PAY.PER(0)' } },
  totals: ['ssnChanges'],
  codes: UNREADABLE,
  run(step) {
    const { TABLES, MASTER, SUSPENSE, IMFH, ACTIONS, TAXES, PER, NEWCTL, R201, U0001 } = step.files;
    const { control, period } = openPayroll(step, 'open');
    control.pass = oneMore(control.pass);
    NEWCTL.write(control);
    const update = new MasterUpdate(step);
    const pass = new Pass(step.files, update);
    const basis = { rates: new Rates(TABLES, period), period, blocks: update.blocks };
    const setting: Setting = {
      ...basis,
      newRecord: step.newRecord,
      fields: new CardFields(step.newRecord),
      accessionBlock: control.accBlock,
      fegliDate: readDate(control, 'fegliDate') ?? period.begin,
      ssnChanges: new SsnChanges(SUSPENSE, MASTER, period),
    };
    const changes = changeTable(R201);
    const suspended = suspenseTable(U0001);
    const counts = { 'WAITING FOR THEIR DATE': 0, 'FAILED, BLOCKED OR HELD': 0 };
    let seq = highestSeq(IMFH);

    /** Gives the faults that kept the document from applying, if any. */
    function mature(document: Document, employee: EmployeeFile): readonly Fault[] {
      const draft = draftDocument(document, employee, setting);
      if (Array.isArray(draft)) return draft;
      const { action, faults, notes } = draft;
      const normals = normalsOf(imageOf(action, 'result'), basis);
      if (!normals.amounts && !deletesMaster(action)) return [...normals.faults, ...faults];
      if (faults.length > 0) return faults;

      const before = employee.master;
      const isHire = isAccession(action.noa);
      // A master from before there was a usual rate takes the one that it has.
      if (before?.usualRate.isZero()) before.usualRate = normalsOf(before, basis).hourly ?? ZERO;
      Object.assign(action, { pass: control.pass, seq: ++seq });
      const master = pass.apply(employee, action);
      setState(document, { docStatus: 'M', msg: '' });
      changes.add(action, notes);
      if (notes.length > 0) step.log('A document was applied with a note. See R201.', WARNING);
      if (action.newSsn !== '') setting.ssnChanges.take(action.newSsn);
      if (!master || !normals.amounts) return [];
      writeNormals(master.new, normals.amounts);
      if (isHire) master.usualRate = normals.hourly ?? ZERO;
      if (isPaid(master)) step.log('A document changed an employee who was paid. Run CA00003 again.');
      clearPay(master);
      return [];
    }

    const past = {
      stored: ACTIONS.sortedBy('ssn').groupBy('ssn'),
      taxes: TAXES.groupBy('ssn'),
      personnel: PER.sortedBy('ssn').groupBy('ssn'),
    };
    for (const records of match({ ...pass.sides(), ...past })) {
      const employee = pass.open(records);
      employee.documents = inTurn(employee.documents);
      const failures = new Map<Document, readonly Fault[]>();
      const fail = (document: Document, faults: readonly Fault[]): void => {
        if (!faults[0]) return;
        failures.set(document, faults);
        setState(document, { docStatus: 'F', msg: faults[0].code, fails: oneMore(document[0].fails) });
      };

      const late = outOfOrder(employee, period);
      if (late[0] && employee.master && isPaid(employee.master))
        fail(late[0], [{ code: '014', detail: 'DATED BEFORE AN ACTION THAT WAS APPLIED' }]);
      else if (late[0] && hasChangedSsn(employee))
        fail(late[0], [{ code: 'D04', detail: 'DATED BEFORE AN ACTION THAT A CHANGE OF SSN KEEPS FROM ROLLING BACK' }]);
      else if (late[0]) for (const document of [...late, ...pass.rollBack(employee)]) hold(document, 'F', '025');

      for (const document of employee.documents) {
        if (!isDue(document, period)) continue;
        if (isBlocked(document, employee)) setState(document, { docStatus: 'B' });
        else fail(document, mature(document, employee));
      }

      for (const document of employee.documents.filter((each) => !isMatured(each))) {
        const [{ docStatus, hold }] = document;
        suspended.add({ name: nameOf(employee), document, faults: failures.get(document) ?? [] });
        counts[docStatus === 'W' && hold === '' ? 'WAITING FOR THEIR DATE' : 'FAILED, BLOCKED OR HELD']++;
        if (hold === 'E') setState(document, docStatus === 'F' ? { hold: '' } : { hold: '', msg: '' });
      }
      if (employee.log.some(isPendingMove)) step.totals.ssnChanges.add();
      pass.write(employee);
    }

    U0001.totals({ PASS: control.pass, ...counts });
    const stuck = counts['FAILED, BLOCKED OR HELD'];
    if (stuck > 0) step.log(`Documents failed, blocked or held: ${stuck}. See U0001.`, WARNING);
    balance(R201, pass.finish());
  },
});
