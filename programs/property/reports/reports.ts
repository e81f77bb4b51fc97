/** The equipment reports, as data: the records that each selects, and its keys. */
import type { Column, Decimal } from 'jobstream';
import { type Item, supplyGroupOf } from '../common.js';
import { isCapital } from '../nems/capital.js';
import { AWAY, type ItemField } from '../nems/kind.js';
import { REPORTED_COST, SURVEYED } from '../nems/kinds.js';
import type { TableName } from '../tables.js';
import { FORM_TITLE } from './item-facts.js';

export interface Line {
  readonly firstKey: string;
  readonly item: Item;
  /** These two are there only in a report from a journal. */
  readonly oldAcct: string;
  readonly delta: Decimal;
}

export interface FirstKey {
  readonly label: string;
  readonly of: (item: Item) => string;
  readonly holds?: 'date' | 'transaction';
  readonly table?: TableName;
  /** What it means for an item to have none. */
  readonly blank?: string;
}

export interface Definition {
  readonly title: string;
  readonly source: 'EQUIP' | 'HIST' | 'DAILY' | 'MONTH';
  readonly selects?: (item: Item) => boolean;
  readonly first: FirstKey;
  /** A key with totals of its own within the first. `thenBy` begins with it. */
  readonly second?: FirstKey;
  readonly thenBy: readonly ItemField[];
  /** Beside those that every detail line has. Without any, the report prints only its totals. */
  readonly columns?: readonly Column<Line>[];
  /** The amount that is totalled beside the count. */
  readonly totals?: 'cost' | 'delta';
  /** An item that changed hands is listed under the account that it left too. */
  readonly bothAccounts?: true;
  /** Each custodian gets pages of their own. */
  readonly pageEach?: true;
  /** It has a default range, which ends three months ahead. */
  readonly expires?: true;
  /** A range of one of these that has only a start selects just that value. */
  readonly loneStart?: readonly ItemField[];
  /** Where it is not a list in the order of its keys. */
  readonly as?: 'pages' | 'forms' | 'query';
  /** The clauses that it takes, beside ranges and tests. */
  readonly clauses?: string;
  /** It is for items that are named, and no more than so many. */
  readonly mostEcns?: number;
}

type DateField = 'inDue' | 'outDue' | 'acqDate' | 'lastDate';

const WITH_CONTRACTORS = 'HELD BY CONTRACTORS';
const TRANSACTION: FirstKey = { label: 'TRANSACTION', of: (item) => item.lastTrans, holds: 'transaction' };
const ACCOUNT: FirstKey = { label: 'ACCOUNT', of: (item) => item.acct, table: 'accounts', blank: WITH_CONTRACTORS };
const NUMBER: FirstKey = { label: 'ECN', of: (item) => item.ecn };
const TYPE: FirstKey = { label: 'TYPE ACCOUNT', of: (item) => item.typeAcct, table: 'typeAccounts', blank: 'NONE' };
const dated = (label: string, field: DateField): FirstKey => ({ label, of: (item) => item[field], holds: 'date' });

const TRANS: Column<Line> = { heading: 'TRANS', value: 'item.lastTrans' };
const ERN: Column<Line> = { heading: 'ERN', value: 'item.ern' };
const ROOM: Column<Line> = { heading: 'ROOM', value: 'item.room' };
const USER: Column<Line> = { heading: 'USER', value: 'item.userNo' };
const ACQUIRED: readonly Column<Line>[] = [
  { heading: 'ACQUIRED', value: 'item.acqDate' },
  { heading: 'DOCUMENT', value: 'item.acqDoc' },
];
const STANDING: Column<Line> = {
  heading: 'AWAY OR EXCESS',
  value: ({ item }) => (item.inDisposal ? 'IN DISPOSAL' : AWAY[item.outCode]),
  width: 15,
};

const ofEquipment = (title: string, first: FirstKey, more: Partial<Definition>): Definition => ({
  title,
  source: 'EQUIP',
  first,
  thenBy: ['ecn'],
  totals: 'cost',
  ...more,
});

const dueBack = (title: string, code: string): Definition =>
  ofEquipment(title, dated('DUE', 'inDue'), {
    selects: ({ inCode }) => inCode === code,
    columns: [...ACQUIRED, { heading: 'DUE', value: 'item.inDue' }],
    expires: true,
  });

const dueIn = (title: string, ...codes: string[]): Definition =>
  ofEquipment(title, dated('DUE', 'outDue'), {
    selects: ({ outCode }) => codes.includes(outCode),
    columns: [
      USER,
      { heading: 'OUT', value: 'item.outCode' },
      { heading: 'DATE OUT', value: 'item.outDate' },
      { heading: 'DUE', value: 'item.outDue' },
    ],
    expires: true,
  });

const capital = (title: string, first: FirstKey, thenBy: Definition['thenBy'] = ['ecn']): Definition =>
  ofEquipment(title, first, {
    selects: ({ cap }) => isCapital(cap),
    thenBy,
    columns: [{ heading: 'FSC', value: 'item.fsc' }, ...ACQUIRED],
  });

const ofCustodian = (title: string, more: Partial<Definition>): Definition =>
  ofEquipment(title, ACCOUNT, {
    columns: [ROOM, USER, { heading: 'LAST SEEN', value: 'item.seen' }, STANDING],
    pageEach: true,
    ...more,
  });

const ofContractor = (title: string, leastCost: number): Definition =>
  ofEquipment(
    title,
    { label: 'CONTRACTOR', of: (item) => item.contractor },
    {
      selects: ({ contractor, cost }) => contractor !== '' && cost.gte(leastCost),
      thenBy: ['tag', 'ecn'],
      columns: [
        { heading: 'TAG', value: 'item.tag' },
        { heading: 'MODEL', value: 'item.model' },
        { heading: 'SERIAL', value: 'item.serial' },
        { heading: 'VERIFIED', value: () => '________', width: 8 },
      ],
      pageEach: true,
    },
  );

export const REPORTS = {
  '010': {
    title: 'Daily transaction register',
    source: 'DAILY',
    first: TRANSACTION,
    thenBy: ['ecn', 'ern'],
    columns: [TRANS, ERN],
    totals: 'delta',
  },
  '020': {
    title: 'Custodian monthly transaction report',
    source: 'MONTH',
    first: ACCOUNT,
    thenBy: ['lastDate', 'ern'],
    columns: [
      { heading: 'DATE', value: 'item.lastDate' },
      ERN,
      TRANS,
      { heading: 'FROM\nACCT', value: ({ item, oldAcct }) => (oldAcct === item.acct ? '' : oldAcct), width: 5 },
    ],
    bothAccounts: true,
    pageEach: true,
  },
  '030': { title: 'Monthly transaction summary', source: 'MONTH', first: TRANSACTION, thenBy: [], totals: 'delta' },
  120: ofEquipment(
    'Property location report',
    { label: 'BUILDING', of: (item) => item.bldg, table: 'buildings', blank: WITH_CONTRACTORS },
    { thenBy: ['room', 'ecn'], columns: [ROOM, USER, STANDING] },
  ),
  130: dueBack('Loaned (in) equipment expiration report', 'L'),
  131: dueIn('Loaned (out) equipment expiration report', 'L'),
  132: dueBack('Leased (in) equipment return candidates', 'E'),
  133: dueIn('Leased (out) equipment return candidates', 'E'),
  134: dueIn('Borrowed equipment return candidates', 'B', 'P'),
  138: dueIn('Storage equipment expiration report', 'S'),
  140: ofCustodian('Custodian account property by capital code', {
    second: { label: 'CAPITAL CODE', of: (item) => item.cap, table: 'capitalCodes' },
    thenBy: ['cap', 'ecn'],
  }),
  141: ofCustodian('Custodian account property report', { loneStart: ['acct', 'custodian'] }),
  150: ofEquipment('Custodian account property summary', ACCOUNT, { thenBy: [] }),
  170: ofEquipment('Items found on station', dated('FOUND', 'acqDate'), {
    selects: ({ acqTrans }) => acqTrans === '12',
    columns: ACQUIRED,
  }),
  171: ofEquipment('Items surveyed as missing', dated('SURVEYED', 'lastDate'), {
    source: 'HIST',
    selects: ({ lastTrans }) => lastTrans === SURVEYED,
    columns: [{ heading: 'SURVEYED', value: 'item.lastDate' }, ERN, { heading: 'LAST SEEN', value: 'item.seen' }],
  }),
  200: capital('Capital equipment by type account', TYPE),
  201: capital('Capital equipment by type account and document', TYPE, ['acqDoc', 'ecn']),
  202: capital('Capital equipment by supply group', {
    label: 'SUPPLY GROUP',
    of: supplyGroupOf,
    table: 'groups',
  }),
  500: ofEquipment('Detail of an item', NUMBER, { as: 'pages', mostEcns: 1 }),
  501: ofEquipment('Detail of items', NUMBER, { as: 'pages', clauses: 'S' }),
  602: ofEquipment(
    'Organization property summary',
    { label: 'ORGANIZATION', of: (item) => item.org, blank: 'NONE' },
    { second: ACCOUNT, thenBy: ['acct'] },
  ),
  730: ofContractor('Contractor-held equipment verification list', 0),
  731: ofContractor('Contractor-held equipment of 1,000.00 or more', REPORTED_COST),
  830: ofEquipment(FORM_TITLE, NUMBER, { as: 'forms', clauses: 'E', mostEcns: 26 }),
  QRY: ofEquipment('Equipment query', NUMBER, { as: 'query', clauses: 'SBP' }),
} as const satisfies Record<string, Definition>;

export const reportNumbered = (number: string): Definition | undefined =>
  Object.entries(REPORTS).find(([reportNo]) => reportNo === number)?.[1];
