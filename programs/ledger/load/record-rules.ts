/** The rules that concern more than one field of a record: its parents, and the notes on its file. */
import type { FieldName, Layouts } from 'jobstream';
import { eightDigits } from '../step.js';
import { averageCost, warehouseAt } from '../stock.js';
import { classesIn, misplaced } from '../tables/account-classes.js';
import { accountsNamedBy, type Entry, sidesWanted, type Tables, valuesWanted } from '../tables/entries.js';
import type { Fault } from './field-check.js';
import { type Findings, fieldsInWords, ROLE } from './findings.js';
import { codeFaults, customerFaults, itemFaults } from './master-faults.js';

export interface Load {
  readonly tables: Tables;
  readonly firstControl: number;
  readonly period: number;
  /** Control totals were given, so the books must also agree with themselves. */
  readonly isProved: boolean;
  readonly log: (message: string) => void;
}

export class RecordRules {
  readonly #findings: Findings;
  readonly #load: Load;
  readonly #minorTypes = new Map<string, string>();
  #hasBalances = false;

  constructor(findings: Findings, load: Load) {
    this.#findings = findings;
    this.#load = load;
  }

  controlEntry(entry: Entry): void {
    const { tables } = this.#load;
    const wanted = (valuesWanted(entry) ?? sidesWanted(entry, tables))?.toUpperCase();
    if (wanted)
      this.#findings.fault(entry, { kind: 'BAD CONTROL VALUES', fields: ['values'], found: entry.values, wanted });
    for (const { co, pc, major, minor } of accountsNamedBy(entry, tables))
      this.#findings.needs('DLMD00P', entry, ['values'], { key: [co, pc, major, minor], kind: 'ACCOUNT NOT IN CHART' });
  }

  major(record: Layouts['ledger/glmb']): void {
    const { tables, isProved, log } = this.#load;
    const { major, minorType, balanceSheet } = record;
    this.#minorTypes.set(major, minorType);
    const fault = major !== '' && misplaced(major, balanceSheet === 'Y', classesIn(tables));
    if (!fault) return;
    if (!isProved && !tables.has('CHART'))
      log(`Account ${major} ${fault}. Give that table, or the statements will misplace it.`);
    else
      this.#findings.fault(record, {
        kind: 'CLASS OF ACCOUNT',
        fields: ['major'],
        found: major,
        wanted: `IT ${fault.toUpperCase()}`,
      });
  }

  account(account: Layouts['ledger/glmd']): void {
    const { major, minor } = account;
    this.#findings.needs('DLMA00P', account, ['centre']);
    this.#findings.needs('DLMB00P', account, ['major']);
    if (minor) this.#findings.needs('DLMC00P', account, ['minor'], { key: [this.#minorTypes.get(major) ?? '', minor] });
  }

  item(item: Layouts['ledger/dsim'], readable: boolean): void {
    if (readable) this.#faults(item, itemFaults(item));
    if (item.stocked === 'Y')
      this.#findings.needs('STOCKED', item, ['stocked'], { key: [item.itemCode], kind: 'NO WAREHOUSE RECORD' });
  }

  customer(customer: Layouts['ledger/dscm']): void {
    customer.billingNumber ||= customer.customerNumber;
    if (customer.billingNumber !== customer.customerNumber)
      this.#findings.needs('DLCM00P', customer, ['billingNumber']);
    this.#faults(customer, customerFaults(customer, this.#load.tables));
  }

  classification(record: Layouts['ledger/dscc']): void {
    this.#findings.needs('DLCM00P', record, ['customerNumber']);
    if (record.classType === 'CC-INT') this.#code('CC-INT', record, 'classCode');
  }

  stock(stock: Layouts['ledger/dswh'], readable: boolean): void {
    this.#findings.needs('DLIM00P', stock, ['itemCode']);
    this.#findings.has('STOCKED', stock.itemCode, ROLE.hasWithOthers);
    this.#code('DSWHM00P', stock, 'branch', 'warehouseNumber');
    // Stock that has gone negative keeps the cost that it last had.
    const average = averageCost(stock);
    if (!readable || (average ? average.eq(stock.unitCost) : !stock.unitCost.isZero())) return;
    const wanted = average ? `VALUE / QUANTITY, ${average.toFixed(4)}` : 'A COST, AS THERE IS NO STOCK';
    this.#findings.fault(stock, {
      kind: 'STANDARD COST',
      fields: ['unitCost'],
      found: stock.unitCost.toFixed(4),
      wanted,
    });
  }

  location(record: Layouts['ledger/dslod']): void {
    this.#findings.needs('DLWH00P', record, ['itemCode', 'branch', 'warehouseNumber']);
    this.#code('DSWHM00P', record, 'branch', 'warehouseNumber');
    const [overflow] = this.#load.tables.get('DSWHM00P')?.get(warehouseAt(record)) ?? [];
    if (record.location !== overflow) this.#code('WHLOC00P', record, 'location');
  }

  debtor(debtor: Layouts['ledger/ardm']): void {
    this.#findings.needs('DLCM00P', debtor, ['billingNumber']);
    if (!this.#load.isProved) return;
    this.#hasBalances = true;
    const said = { fieldName: fieldsInWords(debtor, ['balance']), kind: 'BALANCE LESS ENTRIES' };
    this.#findings.addsToZero('OWED', debtor.billingNumber, debtor.balance, said);
  }

  entry(entry: Layouts['ledger/artr']): void {
    const { billingNumber, customerNumber, groupDate, groupType, groupDocument } = entry;
    this.#findings.needs('DLCM00P', entry, ['billingNumber']);
    if (customerNumber !== billingNumber) this.#findings.needs('DLCM00P', entry, ['customerNumber']);
    const head = { key: [billingNumber, groupDate, groupType, groupDocument, 0], kind: 'NO SEQUENCE 0' };
    if (entry.sequence !== 0) this.#findings.needs('DLARTR0P', entry, ['sequence'], head);
    if (this.#hasBalances) this.#findings.addsIfAsked('OWED', billingNumber, entry.amount.negated());
    this.#controlNumber(entry);
  }

  postedLine(line: Layouts['ledger/gltr']): void {
    this.#findings.needs('DLMD00P', line, ['company', 'centre', 'major', 'minor']);
    const said = { fieldName: fieldsInWords(line, ['amount']), kind: 'PROCESS OUT OF BALANCE' };
    this.#findings.addsToZero('PROCESS', line.processNumber, line.amount, said);
    this.#controlNumber(line);
  }

  pastDocument(header: Layouts['ledger/dstra']): void {
    const { period } = this.#load;
    this.#findings.has('SOLD', header.documentType + header.documentNumber);
    this.#findings.needs('LINES', header, ['processNumber'], { kind: 'DOCUMENT HAS NO LINE' });
    this.#findings.needs('DLCM00P', header, ['customerNumber']);
    this.#findings.needs('DLCM00P', header, ['billingNumber']);
    if (header.period > period)
      this.#findings.fault(header, {
        kind: 'NOT PAST',
        fields: ['period'],
        found: String(header.period),
        wanted: `A PERIOD UP TO ${period}`,
      });
  }

  pastLine(line: Layouts['ledger/dstrb']): void {
    this.#findings.has('LINES', line.processNumber, ROLE.hasWithOthers);
    this.#findings.needs('DLTRA00P', line, ['processNumber']);
    this.#findings.needs('DLIM00P', line, ['itemCode']);
    if (line.lineNumber < 0)
      this.#findings.fault(line, {
        kind: 'NEGATIVE',
        fields: ['lineNumber'],
        found: String(line.lineNumber),
        wanted: '0 OR MORE',
      });
    for (const name of ['deliveredQuantity', 'returnedQuantity', 'orderedQuantity', 'backOrderQuantity'] as const)
      if (!line[name].isInteger())
        this.#findings.fault(line, {
          kind: 'PART OF A UNIT',
          fields: [name],
          found: String(line[name]),
          wanted: 'A WHOLE NUMBER',
        });
  }

  #faults<R extends object>(record: R, faults: readonly Fault<R>[]): void {
    for (const fault of faults) this.#findings.fault(record, fault);
  }

  #code<R extends object>(table: string, record: R, ...fields: readonly FieldName<R>[]): void {
    this.#faults(record, codeFaults(record, fields, table, this.#load.tables));
  }

  /** A night's registers would take an old record with the night's number for one of its own. */
  #controlNumber(record: { controlNumber: string }): void {
    const found = record.controlNumber;
    const first = eightDigits(this.#load.firstControl);
    if (/^\d{8}$/.test(found) && found >= first)
      this.#findings.fault(record, {
        kind: 'CONTROL NUMBER',
        fields: ['controlNumber'],
        found,
        wanted: `A NUMBER BELOW CTLN, ${first}`,
      });
  }
}
