/** Adds, changes and deletes entries of the control tables, and prints the posting rules as they then stand. */
import { CardEdit, CardListing, defineProgram, input, output, type Report, rejects, report } from 'jobstream';
import { accountKey, accountName, chartOf } from '../general-ledger.js';
import { INTERFACE_FILES } from '../load/interface-files.js';
import { CODES } from '../step.js';
import {
  accountsNamedBy,
  type Entry,
  FORMS,
  sidesWanted,
  type Tables,
  tablesOf,
  valuesWanted,
} from '../tables/entries.js';
import { type PostingRule, rulesIn } from '../tables/posting-rules.js';
import { ACTION, suitsFile } from './amendments.js';
import { Changes } from './changes.js';

/** A night cannot do without their entries. */
const NEVER_DELETED = ['ACCOUNT', 'GL-IF', 'CONO', 'EOD', 'FISCAL'];
/** They decide which accounts the other entries mean. */
const AFFECT_OTHERS = ['ACCOUNT', 'CONO'];
const TABLES_READ = new Set([
  ...'EOD DEFAULT GL-RULE TR-SADJ REMIT BRANCH NONMAJOR WHLOC00P'.split(' '),
  ...Object.keys(FORMS),
  ...Object.values(INTERFACE_FILES).flatMap((rules) => ('codes' in rules ? Object.values(rules.codes) : [])),
]);

const keyOf = ({ table, code }: Entry): string => `${table} ${code}`;

function printRules(list: Report, tables: Tables): void {
  const condition = (heading: string, index: number) => ({
    heading,
    width: 20,
    value: (rule: PostingRule) => rule.conditions[index] || 'ALL',
  });
  const side = (heading: string, index: number) => ({
    heading,
    width: 16,
    value: ({ sides }: PostingRule) =>
      Object.values(sides[index] ?? {})
        .filter(Boolean)
        .join('.'),
  });
  const table = list.table<PostingRule>({
    columns: [
      { heading: 'SEQUENCE', value: 'sequence', width: 10 },
      ...['DOCUMENT TYPES', 'BANKS', 'PAYMENT TYPES'].map(condition),
      ...['DEBIT', 'CREDIT'].map(side),
      { heading: 'PARTICULARS', value: 'particulars', width: 23 },
    ],
  });
  for (const rule of rulesIn(tables.get('GL-RULE') ?? new Map())) table.add(rule);
}

export default defineProgram('DSMCTL', {
  title: 'Add, change and delete control entries',
  files: {
    CARDS: input('ledger/table-card'),
    OLD: input('ledger/ctl'),
    GLMD: input('ledger/glmd'),
    DSCM: input('ledger/dscm'),
    DSCC: input('ledger/dscc'),
    NEW: output('ledger/ctl'),
    REJECTS: rejects('ledger/table-card'),
    ERRORS: report('Table cards in error', { empty: 'NO CARD IS IN ERROR' }),
    CHANGES: report('Changes to the control tables', { empty: 'NO ENTRY WAS CHANGED' }),
    DSM270: report('Posting rules, in the order that they are tried', { empty: '' }),
  },
  codes: CODES,
  run({ files: { CARDS, OLD, GLMD, DSCM, DSCC, NEW, REJECTS, ERRORS, CHANGES, DSM270 } }) {
    const chart = chartOf(GLMD);
    const listing = new CardListing(ERRORS, { rejects: REJECTS, errorsOnly: true });
    const changes = new Changes(CHANGES, 'TABLE AND CODE');
    // The old entries are not checked here, so that a card can mend one that stops the night.
    const entries = new Map(Array.from(OLD, (entry) => [keyOf(entry), entry]));
    const accountEntries = (): Entry[] => [...entries.values()].filter(({ table }) => AFFECT_OTHERS.includes(table));
    let tables = tablesOf(accountEntries());

    function faultOf(entry: Entry, within: Tables): string | undefined {
      const wanted = valuesWanted(entry) ?? sidesWanted(entry, within);
      const unknown = accountsNamedBy(entry, within).find((account) => !chart.has(accountKey(account)));
      return wanted
        ? `IT TAKES ${wanted.toUpperCase()}`
        : unknown && `THE ACCOUNT ${accountName(unknown)} IS NOT IN THE CHART`;
    }

    function userOf({ table, code }: Entry): string | undefined {
      for (const customer of table === 'CM-PAYT' ? DSCM : [])
        if (customer.terms === code) return customer.customerNumber;
      for (const record of table === 'CC-INT' ? DSCC : [])
        if (record.classType === table && record.classCode === code) return record.customerNumber;
      return undefined;
    }

    function refusalOf(entry: Entry, action: string): string | undefined {
      if (action === ACTION.delete) {
        const user = userOf(entry);
        return NEVER_DELETED.includes(entry.table)
          ? 'THE NIGHT NEEDS IT. CHANGE IT INSTEAD'
          : user && `CUSTOMER ${user} USES IT`;
      }
      const own = faultOf(entry, tables);
      if (own || !AFFECT_OTHERS.includes(entry.table)) return own;
      const then = tablesOf([...accountEntries(), entry]);
      const spoilt = [...entries.values()].find(
        (other) => !faultOf(other, tables) && keyOf(other) !== keyOf(entry) && faultOf(other, then),
      );
      return spoilt && `${keyOf(spoilt)} WOULD THEN BE WRONG: ${faultOf(spoilt, then)}`;
    }

    for (const punched of CARDS) {
      const edit = new CardEdit(punched);
      const { action, table, code, values } = punched;
      const entry = NEW.create({ table, code, values });
      const key = keyOf(entry);
      const old = entries.get(key);
      edit.fields(edit.card, { table: { required: true } });
      const refusal = suitsFile(edit, old !== undefined) && refusalOf(entry, action);
      if (refusal) edit.fail(refusal, edit.card, ['values']);
      if (!edit.rejected) {
        if (action === ACTION.add && !TABLES_READ.has(table))
          edit.fail('NO SHIPPED PROGRAM READS THIS TABLE', edit.card, ['table'], 'warning');
        if (action === ACTION.delete) entries.delete(key);
        else entries.set(key, entry);
        if (AFFECT_OTHERS.includes(table)) tables = tablesOf(accountEntries());
        const what = old ? (entries.has(key) ? 'CHANGED' : 'DELETED') : 'ADDED';
        changes.add({ key, what, was: old?.values, now: entries.get(key)?.values });
      }
      listing.add(edit);
    }
    for (const entry of entries.values()) NEW.write(entry);
    CHANGES.totals({
      'CARDS READ': CARDS.count,
      'CARDS REJECTED': REJECTS.count,
      'ENTRIES BEFORE': OLD.count,
      'ENTRIES NOW': NEW.count,
    });
    printRules(DSM270, tablesOf(entries.values()));
  },
});
