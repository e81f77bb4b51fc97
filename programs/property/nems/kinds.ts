/** The transactions, as data: the fields that each takes, what must be true of the item, and what it does to it. */
import { stampOf } from '../common.js';
import { AT_REPAIR, AWAY, type Field, HELD, type Kind, type Precondition } from './kind.js';
import { hasRepairToCorrect, postRepair } from './repairs.js';

const outIs =
  (...codes: string[]): Precondition =>
  ({ outCode }) =>
    !codes.includes(outCode) && `THE ITEM IS ${AWAY[outCode] ?? 'NOT OUT'}`;
const inIs =
  (...codes: string[]): Precondition =>
  ({ inCode }) =>
    !codes.includes(inCode) && `THE ITEM IS ${HELD[inCode] ?? 'OWNED'}`;

/** Below this an item is not screened, and a contractor does not report its purchase. */
export const REPORTED_COST = 1000;

const atHome = outIs('');
const free = outIs('', 'S');
const notLeasedOrLoaned = inIs('', 'B');
const wornOut: Precondition = (_, { cond }) => !['8', '9', 'S', 'X'].includes(cond) && 'COND IS NOT 8, 9, S OR X';
const usable: Precondition = (item, given) => {
  const cond = given.cond || item.cond;
  return ['S', 'X', ''].includes(cond) && `AN ITEM WITH COND ${cond || 'BLANK'} IS NOT SCREENED`;
};
const worthScreening: Precondition = ({ cap, cost }) =>
  cap === 'N' && cost.lt(REPORTED_COST) && 'AN ITEM WITH CAP N IS SCREENED ONLY FROM 1,000.00';

const DESCRIPTION = ['itemName', 'mfg', 'model', 'serial', 'yearMade', 'fsc'] as const;
const UPKEEP = ['available', 'calibrated', 'calDue', 'partsWty', 'laborWty', 'hazard', 'precious'] as const;
const BOUGHT = [...DESCRIPTION, 'statusCode', 'amount', 'transDate', 'ref'] as const;
const ACQUIRED = { transDate: 'acqDate', ref: 'acqDoc' } as const;
const GONE_OUT = { transDate: 'outDate', due: 'outDue' } as const;
const BACK = { outCode: '', outDate: '', outDue: '' } as const;

const receipt = (title: string, more: Partial<Kind> = {}): Kind => ({
  title,
  action: 'receive',
  required: [...BOUGHT, 'bldg', 'cap'],
  optional: ['userNo', 'cond', ...UPKEEP],
  moves: { ...ACQUIRED, due: 'inDue' },
  priced: true,
  seen: true,
  form: true,
  ...more,
});
const held = (title: string, inCode: string): Kind =>
  receipt(title, { required: [...BOUGHT, 'bldg', 'due'], sets: { cap: 'X', inCode } });
const reported = (title: string, more: Partial<Kind>): Kind =>
  receipt(title, {
    holder: 'contractor',
    required: BOUGHT,
    optional: ['cond', ...UPKEEP],
    sets: { cap: 'E' },
    ...more,
  });
const restore = (title: string, more: Partial<Kind>): Kind => ({
  title,
  action: 'restore',
  sets: BACK,
  seen: true,
  form: true,
  ...more,
});
const change = (title: string, required: readonly Field[], more: Partial<Kind> = {}): Kind => ({
  title,
  action: 'change',
  required,
  ...more,
});
const comesBack = (title: string, from: string[], required: readonly Field[], optional?: readonly Field[]): Kind =>
  change(title, required, { optional, needs: [outIs(...from)], sets: BACK, seen: true });
const goesOut = (title: string, required: readonly Field[], sets: Kind['sets'], more: Partial<Kind> = {}): Kind =>
  change(title, required, { needs: [atHome], moves: GONE_OUT, sets, ...more });
const handedOver = (title: string, required: readonly Field[], more: Partial<Kind>): Kind =>
  change(title, ['newAcct', 'bldg', ...required], {
    moves: { newAcct: 'acct' },
    changes: ['THE ACCOUNT', 'acct'],
    form: true,
    ...more,
  });
const correction = (title: string, optional: readonly Field[], more: Partial<Kind>): Kind =>
  change(title, [], {
    optional: [...DESCRIPTION, ...UPKEEP, 'statusCode', 'cond', 'transDate', 'ref', 'firstAcq', ...optional],
    moves: { ...ACQUIRED, newContractor: 'contractor', newTag: 'tag' },
    erases: true,
    changes: ['THE ITEM'],
    form: true,
    ...more,
  });
const retire = (title: string, more: Partial<Kind> = {}): Kind => ({ title, action: 'retire', ...more });
const TO_CONTRACTOR = { refTable: 'installations', moves: { newContractor: 'receiver' } } as const;

export const RETURN = '15';
export const SURVEY_REVERSED = '19';
export const COST_CHANGE = '25';
export const CUSTODIAN_CHANGE = '26';
export const CODE_CHANGE = '46';
export const GLOBAL = '62';
export const RECEIPT_CORRECTED = '63';
export const SENT_AWAY = '65';
export const LEFT_CONTRACTOR = '68';
export const SURVEYED = '71';
const RETAGGED = '74';
const BOUGHT_OUT = '87';
export const DISPOSED = '90';
export const RELEASED = '91';
export const UNDISPOSED = '92';

export const KINDS: Readonly<Record<string, Kind>> = {
  '01': receipt('PURCHASE, OWN FUNDS'),
  '02': receipt("PURCHASE, ANOTHER AGENCY'S FUNDS"),
  '03': reported('PURCHASE BY A CONTRACTOR', { leastCost: REPORTED_COST }),
  '04': receipt('TRANSFER FROM AN INSTALLATION', {
    optional: ['userNo', 'cond', 'firstAcq', ...UPKEEP],
    transferred: true,
  }),
  '05': receipt('TRANSFER FROM ANOTHER AGENCY'),
  '06': receipt('TRANSFER FROM A CONTRACTOR'),
  '07': reported('TRANSFER REPORTED BY A CONTRACTOR', { optional: ['cond', 'firstAcq', ...UPKEEP], transferred: true }),
  '08': held('LEASE IN', 'E'),
  '09': held('LOAN IN', 'L'),
  10: receipt('FABRICATION'),
  11: receipt('RECEIPT FROM ASSEMBLY'),
  12: receipt('FOUND ON STATION'),
  13: receipt('RECEIPT FROM EXCESS'),
  14: {
    title: 'RETAG, NEW NUMBER',
    action: 'renumber',
    retiresAs: RETAGGED,
    required: ['ref'],
    seen: true,
    form: true,
  },
  [RETURN]: restore('RETURN FROM HISTORY', { optional: ['bldg'] }),
  16: receipt('TRANSFER FROM REAL PROPERTY'),
  17: receipt('NON-GOVERNMENT SOURCE'),
  18: receipt('NOT TAGGED BEFORE'),
  [SURVEY_REVERSED]: restore('SURVEY REVERSED', { required: ['bldg'], optional: ['userNo'] }),
  20: held('BORROW IN', 'B'),
  21: receipt('LEASE BOUGHT OUT, NEW NUMBER', {
    action: 'renumber',
    retiresAs: BOUGHT_OUT,
    required: ['ref', 'amount', 'cap', 'acqDoc'],
    optional: ['userNo', 'transDate'],
    needs: [inIs('E')],
    moves: { transDate: 'acqDate' },
    sets: { acqTrans: '21', inCode: '', inDue: '' },
  }),

  [COST_CHANGE]: change('COST CHANGE', ['modeCode', 'amount'], {
    holder: 'either',
    modes: ['+', '-', 'R'],
    priced: true,
  }),
  [CUSTODIAN_CHANGE]: handedOver('CUSTODIAN CHANGE', [], { optional: ['userNo', 'statusCode', 'cond'], seen: true }),
  27: change('DATE AVAILABLE', [], {
    holder: 'either',
    optional: ['transDate'],
    effect: (item, { transDate }) => Object.assign(item, { available: transDate }),
    availableLater: true,
    changes: ['THE DATE AVAILABLE', 'available'],
  }),
  28: change('DUE DATE CHANGE', ['due'], { needs: [outIs(...Object.keys(AWAY))], moves: GONE_OUT }),
  29: change('LOCATION CHANGE', ['bldg'], { changes: ['THE LOCATION', 'bldg', 'room'] }),
  30: change('STATUS CHANGE', ['statusCode'], {
    holder: 'either',
    optional: ['cond'],
    changes: ['THE STATUS', 'statusCode'],
  }),
  31: change('USER CHANGE', ['userNo', 'bldg'], { changes: ['THE USER', 'userNo'], seen: true }),
  38: goesOut('BORROWED OUT', ['userNo', 'bldg', 'statusCode', 'transDate', 'due'], { outCode: 'B' }),
  39: comesBack('BORROWED OUT, RETURNED', ['B'], ['bldg', 'statusCode'], ['userNo', 'cond']),
  40: goesOut(
    'LOAN OR LEASE OUT',
    ['modeCode', 'bldg', 'cond', 'transDate', 'due', 'ref'],
    { statusCode: 'B' },
    { modes: ['L', 'E'], moves: { ...GONE_OUT, modeCode: 'outCode' } },
  ),
  41: comesBack('LOAN OR LEASE OUT, RETURNED', ['L', 'E'], ['bldg', 'statusCode'], ['userNo', 'cond']),
  42: goesOut('LOAN POOL OUT', ['userNo', 'bldg', 'transDate', 'due'], { outCode: 'P', statusCode: 'B' }),
  43: comesBack('LOAN POOL OUT, RETURNED', ['P'], ['bldg', 'userNo', 'cond']),
  44: goesOut(
    'INTO STORAGE',
    ['bldg', 'cond', 'due'],
    { outCode: 'S', statusCode: 'B' },
    { effect: (item, _, today) => Object.assign(item, { outDate: stampOf(today) }) },
  ),
  45: comesBack('OUT OF STORAGE', ['S'], ['bldg', 'statusCode', 'cond']),
  [CODE_CHANGE]: change('CAPITAL CODE OR SUPPLY CLASS', [], {
    oneOf: ['cap', 'fsc'],
    optional: ['userNo', 'itemName'],
    seen: true,
    form: true,
  }),
  52: handedOver('EXCESS TURN-IN', ['statusCode', 'cond'], {
    optional: ['userNo'],
    needs: [inIs(''), atHome],
    sets: { excess: 'Y' },
  }),
  53: handedOver('EXCESS TURN-IN BY A CONTRACTOR', ['statusCode', 'cond'], {
    holder: 'contractor',
    optional: ['available'],
    availableLater: true,
  }),
  54: change('CALIBRATION', ['transDate', 'due'], {
    moves: { transDate: 'calibrated', due: 'calDue' },
    changes: ['THE CALIBRATION', 'calibrated', 'calDue'],
  }),
  55: change('INVENTORY', [], { optional: ['bldg'], seen: true }),
  56: change('REPAIR', ['modeCode'], {
    oneOf: ['labor', 'parts'],
    optional: ['transDate', 'cond', 'serial'],
    modes: ['N', 'C'],
    needs: [hasRepairToCorrect],
    effect: postRepair,
    changes: ['THE REPAIR', 'repairs', 'laborLast', 'partsLast', 'serviced'],
  }),
  57: goesOut('AWAY FOR REPAIR', ['transDate'], { outCode: AT_REPAIR }, { optional: ['due'] }),
  60: correction('CORRECTION', ['userNo', 'bldg', 'room', 'seen', 'outDate'], {
    refuses: { amount: '25 OR 63', newAcct: CUSTODIAN_CHANGE, cap: CODE_CHANGE },
  }),
  61: correction("CORRECTION, CONTRACTOR'S ITEM", ['newContractor', 'newTag'], {
    holder: 'contractor',
    refuses: { amount: COST_CHANGE, newAcct: '53' },
    availableLater: true,
  }),
  [GLOBAL]: change('GLOBAL CHANGE', []),
  [RECEIPT_CORRECTED]: change("NEW RECEIPT'S COST CORRECTED", ['amount'], { priced: true }),

  [SENT_AWAY]: retire('TRANSFER TO AN INSTALLATION', {
    holder: 'either',
    required: ['transDate', 'ref'],
    refTable: 'installations',
  }),
  66: retire('TRANSFER TO ANOTHER AGENCY', {
    required: ['ref'],
    refTable: 'agencies',
    needs: [notLeasedOrLoaned, free],
  }),
  67: retire('TRANSFER TO A CONTRACTOR', {
    ...TO_CONTRACTOR,
    holder: 'either',
    required: ['ref', 'newContractor'],
    needs: [notLeasedOrLoaned, free],
  }),
  [LEFT_CONTRACTOR]: retire('TRANSFER BY A CONTRACTOR', {
    ...TO_CONTRACTOR,
    holder: 'contractor',
    required: ['ref'],
    optional: ['newContractor'],
  }),
  69: retire('LEASE IN, SENT BACK', { needs: [inIs('E'), free] }),
  70: retire('LOAN IN, SENT BACK', { needs: [inIs('L'), free] }),
  [SURVEYED]: retire('SURVEY OF A MISSING ITEM', { holder: 'either' }),
  72: retire('TAG REMOVED'),
  73: retire('DISASSEMBLY', { needs: [notLeasedOrLoaned, free] }),
  [RETAGGED]: retire('RETAG, OLD NUMBER', { generated: true }),
  75: retire('BORROW IN, SENT BACK', { needs: [inIs('B')] }),
  80: retire('DISPOSAL BY THE CUSTODIAN', { required: ['cond'], needs: [notLeasedOrLoaned, wornOut] }),
  81: retire('DISPOSAL AFTER SCREENING', { required: ['cond'], needs: [inIs(''), worthScreening, usable] }),
  82: retire('DISPOSAL BY A CONTRACTOR', { holder: 'contractor', required: ['cond'], needs: [wornOut] }),
  83: retire("CONTRACTOR'S ITEM, AFTER SCREENING", { holder: 'contractor', optional: ['cond'], needs: [usable] }),
  84: retire('REMOVAL REPORTED BY A CONTRACTOR', { holder: 'contractor' }),
  85: retire('TRADE-IN'),
  86: retire('TRANSFER TO REAL PROPERTY'),
  [BOUGHT_OUT]: retire('LEASE BOUGHT OUT, OLD NUMBER', { generated: true }),
  [DISPOSED]: retire('DISPOSED OF THROUGH NPDMS', { generated: true, sets: { excess: '', turnIn: '' } }),
  [RELEASED]: change('DISPOSAL CASE DELETED', [], { generated: true, sets: { excess: '', turnIn: '' } }),
  [UNDISPOSED]: { title: 'DISPOSAL REVERSED', action: 'restore', generated: true, sets: { excess: 'Y' } },
};

/** For a transaction that has passed the edit. */
export function kindOf(trans: string): Kind {
  const kind = KINDS[trans];
  if (!kind) throw new RangeError(`there is no transaction ${trans}`);
  return kind;
}
