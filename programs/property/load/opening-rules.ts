/** What an item or a case must hold to be loaded. A sheet need not have a column for anything else. */
import {
  type CalendarDate,
  type CardEdit,
  clearFields,
  type FieldName,
  type FieldRules,
  fieldNames,
  fieldOf,
  isBlank,
  setText,
  textOf,
} from 'jobstream';
import { type Case, type Item, stampOf, turnInFor } from '../common.js';
import { capFor } from '../nems/capital.js';
import { formFault } from '../nems/item-rules.js';
import { AT_REPAIR, AWAY, ECN, HELD } from '../nems/kind.js';
import { KINDS, kindOf } from '../nems/kinds.js';
import { MESSAGES } from '../npdms/messages.js';
import { CASE_NUMBER } from '../npdms/new-cases.js';
import { beginScreening, screeningFault } from '../npdms/screening.js';
import type { Tables } from '../tables.js';

/** Judges the form of each filled field that has not failed, and makes a blank number zero. */
function editForms<R extends object>(edit: CardEdit<R>): void {
  const { card } = edit;
  for (const name of fieldNames(card)) {
    const { kind, date } = fieldOf(card, name);
    if (isBlank(card, name)) {
      if (kind !== 'text') clearFields(card, name);
      continue;
    }
    const fault = formFault(card, name);
    if (fault) edit.fail(date ? 'INVALID DATE' : fault, card, [name]);
    else if (kind !== 'text') setText(card, name, textOf(card, name).replaceAll(' ', '0'));
  }
}

const REQUIRED = { required: true } as const;

export function itemRules(tables: Tables): FieldRules<Item> {
  const capitalCodes = tables.codes('capitalCodes');
  const atCenter = ({ contractor }: Item): boolean => !contractor;
  const fitsHolder = ({ cap, inCode, contractor }: Item): boolean =>
    contractor ? cap === 'E' && !inCode : inCode ? cap === 'X' : capitalCodes.has(cap);
  return {
    ecn: { required: true, is: ECN },
    itemName: REQUIRED,
    yearMade: REQUIRED,
    fsc: REQUIRED,
    cost: { required: true, is: 'numeric', check: ({ cost }) => cost.isZero() && 'COST IS ZERO' },
    cap: { required: true, check: (item) => !fitsHolder(item) && 'INVALID CAP' },
    // A card must name the item's account, and must name one that is on the table.
    acct: { required: atCenter, is: tables.codes('accounts') },
    bldg: { required: atCenter },
    typeAcct: { is: tables.codes('typeAccounts') },
    tag: {
      required: ({ contractor }) => contractor !== '',
      check: (item) => atCenter(item) && 'A TAG NEEDS A CONTRACTOR',
    },
    inCode: { is: Object.keys(HELD) },
    outCode: { is: Object.keys(AWAY) },
    excess: { is: ['Y'] },
    ern: { required: ({ inDisposal }) => inDisposal, is: /^\d{10}$/ },
    acqDate: REQUIRED,
    inDue: { required: ({ inCode }) => inCode !== '' },
    outDate: { required: ({ outCode }) => outCode !== '' },
    outDue: { required: ({ outCode }) => outCode !== '' && outCode !== AT_REPAIR },
  };
}

/** An item in history may have been in an account that is no more, but must say how and when it left. */
export const historyRules = (rules: FieldRules<Item>): FieldRules<Item> => ({
  ...rules,
  acct: {},
  lastDate: REQUIRED,
  lastTrans: { required: true, is: Object.keys(KINDS).filter((trans) => kindOf(trans).action === 'retire') },
});

export function editItem(edit: CardEdit<Item>, rules: FieldRules<Item>): void {
  const { card: item } = edit;
  edit.fields(item, rules);
  editForms(edit);
  if (edit.rejected) return;
  if (capFor(item.cap, item.cost) !== item.cap) edit.fail('CAP IS AT ODDS WITH COST', item, ['cost', 'cap']);
  // A correction of the last repair takes its amounts out of both totals.
  for (const name of ['labor', 'parts'] as const) {
    if (item[`${name}Last`].gt(item[`${name}Ytd`]) || item[`${name}Ytd`].gt(item[`${name}ToDate`]))
      edit.fail("THE LAST REPAIR IS ABOVE ITS YEAR'S TOTAL, OR THAT ABOVE THE TOTAL TO DATE", item, [`${name}Ytd`]);
    else if (item[`${name}Ytd`].gt(0) && item.repairYear === 0)
      edit.fail("A YEAR'S TOTAL NEEDS ITS YEAR", item, ['repairYear']);
  }
}

/** Freezes, lots and inventories are entered by their own cards once the cases are there. */
const NOT_LOADED: readonly FieldName<Case>[] = [
  'closed',
  'deleted',
  'frozen',
  'lotQty',
  'saleNo',
  'lotNo',
  'invDate',
  'invQty',
  'countDiff',
];

/** `turnIns` has the items in disposal that have no case yet. */
export function editCase(edit: CardEdit<Case>, tables: Tables, turnIns: Set<string>, today: CalendarDate): void {
  const { card: disposal } = edit;
  if (isBlank(disposal, 'qtyLeft')) setText(disposal, 'qtyLeft', textOf(disposal, 'qty'));
  for (const name of NOT_LOADED) {
    if (/[^ 0+]/.test(textOf(disposal, name)))
      edit.fail('ONLY OPEN CASES ARE LOADED, WITHOUT THIS FIELD', disposal, [name]);
    setText(disposal, name, '');
  }
  edit.fields(disposal, {
    caseNo: { required: true, is: CASE_NUMBER },
    doc: REQUIRED,
    itemName: REQUIRED,
    fsc: REQUIRED,
    yearMade: REQUIRED,
    cond: { required: true, is: tables.codes('conditions') },
    exch: { is: ['Y'] },
    together: { is: ['Y', 'N'] },
    qty: REQUIRED,
    unitCost: REQUIRED,
    entryDate: REQUIRED,
    whse: { required: ({ received }) => received !== '' },
    received: { required: ({ whse }) => whse !== '' },
    gsaSent: { required: ({ srd }) => srd !== '' },
  });
  editForms(edit);
  if (edit.rejected) return;

  beginScreening(disposal, tables);
  const { ecn, qty, qtyLeft, unitCost, entryDate } = disposal;
  const disorder = screeningFault(disposal);
  const isTied = !ecn || (qty === 1 && turnIns.delete(turnInFor(disposal)));
  if (disorder) edit.fail(MESSAGES[disorder], disposal, ['nasaEnd', 'ofaEnd', 'donEnd']);
  if (entryDate > stampOf(today)) edit.fail('ENTERED AFTER TODAY', disposal, ['entryDate']);
  if (qtyLeft < 1 || qtyLeft > qty) edit.fail('QTY-LEFT IS NOT FROM 1 TO QTY', disposal, ['qtyLeft']);
  if (unitCost.isZero()) edit.fail('COST IS ZERO', disposal, ['unitCost']);
  if (!isTied) edit.fail('NOT THE ONE CASE OF AN ITEM WITH EXCESS Y AND THIS DOC AS ITS ERN', disposal, ['ecn', 'doc']);
}
