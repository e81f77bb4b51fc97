/** Adds, changes and deletes customers, in the order of the cards. */
import {
  type CardEdit,
  CardListing,
  defineProgram,
  input,
  keyed,
  type Layouts,
  output,
  rejects,
  report,
  showNumber,
} from 'jobstream';
import type { Customer } from '../debtors.js';
import { FieldCheck } from '../load/field-check.js';
import { INTERFACE_FILES } from '../load/interface-files.js';
import { customerFaults } from '../load/master-faults.js';
import { CODES } from '../step.js';
import { ControlTables } from '../tables/control-tables.js';
import { AmendedMaster } from './amended-master.js';
import { ACTION, amended, applyCards, namedAmong, valuesIn } from './amendments.js';
import { Changes } from './changes.js';

type Edit = CardEdit<Layouts['ledger/customer-card']>;

const INTEREST_TABLE = 'CC-INT';
const CLASS_KEY = ['customerNumber', 'classType', 'effectiveDate', 'classCode'] as const;

export default defineProgram('DSMCUST', {
  title: 'Add, change and delete customers',
  files: {
    CTL: input('ledger/ctl'),
    CARDS: input('ledger/customer-card'),
    ARTR: input('ledger/artr'),
    DSTR: input('ledger/dstr'),
    SALES: input('ledger/sale'),
    OLDDSCM: keyed('ledger/dscm', 'customerNumber'),
    DSCM: output('ledger/dscm'),
    OLDDSCC: keyed('ledger/dscc', ...CLASS_KEY),
    DSCC: output('ledger/dscc'),
    OLDARDM: keyed('ledger/ardm', 'billingNumber'),
    ARDM: output('ledger/ardm'),
    REJECTS: rejects('ledger/customer-card'),
    ERRORS: report('Customer cards in error', { empty: 'NO CARD IS IN ERROR' }),
    CHANGES: report('Changes to customers', { empty: 'NO CUSTOMER WAS CHANGED' }),
  },
  totals: ['added', 'changed', 'deleted'],
  codes: CODES,
  run(step) {
    const { files, totals, today } = step;
    const { CARDS, ARTR, DSTR, SALES, REJECTS, ERRORS, CHANGES } = files;
    const DSCM = new AmendedMaster(files.OLDDSCM, files.DSCM, 'customerNumber');
    const DSCC = new AmendedMaster(files.OLDDSCC, files.DSCC, ...CLASS_KEY);
    const ARDM = new AmendedMaster(files.OLDARDM, files.ARDM, 'billingNumber');
    const tables = new ControlTables(step);
    const check = new FieldCheck(DSCM.create(), INTERFACE_FILES.DLCM00P, tables.all);
    const listing = new CardListing(ERRORS, { rejects: REJECTS, errorsOnly: true });
    const changes = new Changes(CHANGES, 'CUSTOMER');
    const before = DSCM.count;

    const leaving = new Set<string>();
    for (const card of CARDS) if (card.action === ACTION.delete) leaving.add(card.customerNumber);
    const traded = namedAmong(
      leaving,
      valuesIn(ARTR, 'billingNumber', 'customerNumber'),
      valuesIn(DSTR, 'customerNumber'),
      valuesIn(SALES, 'billingNumber', 'customerNumber'),
    );
    /** Customers who are, or have been in this run, billed to one that is leaving. */
    const branches = new Set<string>();
    const noteBranch = ({ customerNumber, billingNumber }: Customer): void => {
      if (billingNumber !== customerNumber && leaving.has(billingNumber)) branches.add(customerNumber);
    };
    for (const customer of leaving.size > 0 ? DSCM : []) noteBranch(customer);

    function remove(edit: Edit, { customerNumber: key, name }: Customer): void {
      const branch = [...branches].find((number) => DSCM.get(number)?.billingNumber === key);
      if (branch) edit.fail(`${branch} IS BILLED TO IT`);
      if (traded.has(key) || ARDM.get(key)?.balance.isZero() === false)
        edit.fail('IT HAS TRADED. CLOSE IT WITH STATUS C');
      if (edit.rejected) return;
      DSCM.delete(key);
      ARDM.delete(key);
      DSCC.delete(key);
      changes.add({ key, what: 'DELETED', was: name });
      totals.deleted.add();
    }

    function setInterest({ card }: Edit, customerNumber: string): void {
      const effectiveDate = card.interestFrom || today;
      DSCC.delete(
        customerNumber,
        (record) => record.classType === INTEREST_TABLE && record.effectiveDate === effectiveDate,
      );
      DSCC.put(DSCC.create({ customerNumber, classType: INTEREST_TABLE, effectiveDate, classCode: card.interestCode }));
      changes.add({ key: customerNumber, what: 'INTEREST CODE', now: `${card.interestCode} FROM ${effectiveDate}` });
    }

    function put(edit: Edit, old: Customer | undefined): void {
      const { card } = edit;
      const key = card.customerNumber;
      const moreFaults = (record: Customer) => customerFaults(record, tables.all);
      const customer = amended(edit as unknown as CardEdit<Customer>, {
        old,
        zeroed: DSCM.create(),
        check,
        moreFaults,
      });
      customer.billingNumber ||= key;
      const debtor = ARDM.get(key);
      edit.fields(card, {
        billingNumber: {
          check: () =>
            customer.billingNumber !== key && !DSCM.get(customer.billingNumber) && 'BILLING NUMBER NOT ON FILE',
        },
        // A closed customer's payments would be rejected.
        status: {
          check: ({ status }) =>
            status === 'C' &&
            debtor?.balance.isZero() === false &&
            `IT STILL HAS A BALANCE OF ${showNumber(debtor.balance)}`,
        },
        paysInterest: {
          check: ({ paysInterest }) =>
            paysInterest === 'Y' &&
            edit.punched.interestCode === '' &&
            !DSCC.all(key).some(({ classType }) => classType === INTEREST_TABLE) &&
            'IT NEEDS AN INTEREST CODE',
        },
        interestCode: { required: ({ interestFrom }) => interestFrom !== '', is: tables.table(INTEREST_TABLE) },
        interestFrom: { is: 'date' },
      });
      if (edit.rejected) return;
      DSCM.put(customer);
      if (old) {
        changes.fields(key, old, customer);
        if (debtor?.payerName === old.name && old.name !== customer.name)
          ARDM.put(Object.assign(debtor, { payerName: customer.name }));
      } else {
        changes.add({ key, what: 'ADDED', now: customer.name });
      }
      if (card.interestCode) setInterest(edit, key);
      noteBranch(customer);
      totals[old ? 'changed' : 'added'].add();
    }

    applyCards(CARDS, listing, { find: (card) => DSCM.get(card.customerNumber), remove, put });
    for (const master of [DSCM, DSCC, ARDM]) master.write();
    CHANGES.totals({ 'CARDS READ': CARDS.count, 'CARDS REJECTED': REJECTS.count, 'CUSTOMERS CHANGED': totals.changed });
    CHANGES.balance({
      'CUSTOMERS BEFORE': before,
      ADDED: totals.added,
      'LESS DELETED': totals.deleted,
      'CUSTOMERS NOW': DSCM.count,
    });
  },
});
