/** What can be judged of each card of AR.TABLES by itself and the chart of accounts. */
import { type FieldRule, type Layouts, textOf } from 'jobstream';
import { between, type CardRules, CODE, CODE_OR_BLANK, KEY, REQUIRED } from '../cards.js';

export type TableCard = Layouts['receivables/table'];

const MOST_PARTS = 12;

/** For each kind of account, the bases that its rule may have, and whether it may take a department. */
const ROLES = {
  AR: { bases: 'DC', takesDept: false },
  SALES: { bases: 'DC', takesDept: true },
  TAX: { bases: 'DT', takesDept: true },
  FREIGHT: { bases: 'D', takesDept: true },
  COGS: { bases: 'D', takesDept: true },
  CONTRA: { bases: 'D', takesDept: true },
  INVDISC: { bases: 'D', takesDept: true },
  DISCOUNT: { bases: 'DC', takesDept: false },
  ADJUST: { bases: 'DCA', takesDept: false },
  SERVICE: { bases: 'DC', takesDept: false },
  RETCHECK: { bases: 'DC', takesDept: false },
} as const;

export type Role = keyof typeof ROLES;

/** The rule for a field that names an account. Books that were given no chart take any. */
export function chartRule<Name extends string>(
  chart: Pick<ReadonlySet<string>, 'has' | 'size'>,
  name: Name,
): FieldRule<Record<Name, string>> {
  return { check: (view) => chart.size > 0 && !chart.has(view[name]) && `ACCOUNT ${view[name]} IS NOT IN THE CHART` };
}

export function tableRules(chart: ReadonlySet<string>): CardRules<TableCard> {
  const accounts = <Name extends string>(names: readonly Name[], required = true) =>
    Object.fromEntries(names.map((name) => [name, { required, ...chartRule(chart, name) }])) as Record<
      Name,
      FieldRule<Record<Name, string>>
    >;
  return {
    1: (edit) => {
      const card = edit.card.termsCard;
      const isSet = card.type === 'S';
      const setDate = { check: () => !isSet && 'A SET DATE NEEDS TYPE S' };
      edit.allFields(card, {
        code: KEY,
        type: CODE,
        parts: {
          check: ({ parts, type }) =>
            parts > MOST_PARTS
              ? `MORE THAN ${MOST_PARTS} PARTS`
              : parts > 1 && !'ND'.includes(type) && 'PARTS NEED TYPE N OR D',
        },
        net: { check: ({ net, type }) => net === 0 && type === 'D' && 'TYPE D NEEDS A DUE DAY' },
        setDue: { ...setDate, required: isSet },
        setDisc: { ...setDate, required: isSet && /[1-9]/.test(textOf(card, 'pct')) },
        ...accounts(['account'], false),
      });
    },
    2: (edit) =>
      edit.allFields(edit.card.taxCard, {
        code: KEY,
        freight: CODE_OR_BLANK,
        ...accounts(['stateAccount', 'countyAccount', 'localAccount'], false),
      }),
    3: (edit) =>
      edit.allFields(edit.card.postingCard, {
        table: KEY,
        ...accounts(['ar', 'discount', 'adjust', 'service', 'retcheck', 'sales']),
      }),
    4: (edit) =>
      edit.allFields(edit.card.companyCard, accounts(['cash', 'tax', 'freight', 'cogs', 'contra', 'invdisc'])),
    5: (edit) =>
      edit.allFields(edit.card.messageCard, { column: between('column', 1, 5), line: between('line', 0, 3) }),
    6: (edit) =>
      edit.allFields(edit.card.optionsCard, {
        ageBasis: CODE,
        ageCredits: CODE,
        scBasis: CODE,
        scCredits: CODE,
        scOnSc: CODE_OR_BLANK,
        perYear: { check: ({ perYear }) => perYear === 0 && 'PER-YEAR IS ZERO' },
      }),
    7: (edit) =>
      edit.allFields(
        edit.card.staticCard,
        {
          yearEnd: between('yearEnd', 1, 12),
          ledgercards: CODE_OR_BLANK,
          creditCheck: CODE_OR_BLANK,
          taxUnpaid: CODE_OR_BLANK,
          taxNone: CODE_OR_BLANK,
        },
        { keepBlank: ['yearEnd', 'keepPeriods', 'creditDays'] },
      ),
    8: (edit) =>
      edit.allFields(edit.card.invoicingCard, {
        chargeTax: CODE_OR_BLANK,
        chargeFreight: CODE_OR_BLANK,
        allowDiscount: CODE_OR_BLANK,
        enterCost: CODE_OR_BLANK,
        print: CODE_OR_BLANK,
      }),
    9: (edit) => edit.allFields(edit.card.agingCard, { column: between('column', 1, 5), heading: REQUIRED }),
    A: (edit) =>
      edit.allFields(edit.card.adjustmentCard, { code: KEY, description: REQUIRED, ...accounts(['account']) }),
    B: (edit) => edit.allFields(edit.card.bankCard, { bank: KEY, name: REQUIRED, ...accounts(['account']) }),
    C: (edit) => edit.allFields(edit.card.chartCard, { account: KEY }),
    D: (edit) => edit.allFields(edit.card.departmentCard, { dept: KEY }),
    E: (edit) => edit.allFields(edit.card.regionCard, { region: KEY }),
    G: (edit) => {
      const card = edit.card.ruleCard;
      const { bases = 'DCTA', takesDept = true } = ROLES[card.role as Role] ?? {};
      edit.allFields(card, {
        role: CODE,
        basis: { is: [...bases] },
        byDept: { ...CODE_OR_BLANK, check: ({ byDept }) => byDept === 'Y' && !takesDept && 'IT TAKES NO DEPARTMENT' },
        byBranch: CODE_OR_BLANK,
        ...accounts(['account'], card.basis === 'D'),
      });
    },
    H: (edit) => edit.allFields(edit.card.branchCard, { branch: KEY }),
    L: (edit) =>
      edit.allFields(edit.card.letterCard, { letter: between('letter', 1, 5), line: between('line', 1, 14) }),
    M: (edit) => edit.allFields(edit.card.statementCard, { settled: CODE_OR_BLANK, stub: CODE_OR_BLANK }),
    O: (edit) =>
      edit.allFields(
        edit.card.dunningCard,
        { letters: between('letters', 0, 5), basis: CODE_OR_BLANK, credits: CODE_OR_BLANK, repeat: CODE_OR_BLANK },
        { keepBlank: ['beginDays', 'listDays', 'minimum'] },
      ),
    P: (edit) =>
      edit.allFields(
        edit.card.payingCard,
        {
          periods: { check: ({ periods }) => periods !== 0 && (periods < 3 || periods > 12) && 'NOT 0, OR 3 TO 12' },
          average: CODE_OR_BLANK,
          basis: CODE_OR_BLANK,
          credits: CODE_OR_BLANK,
          span1: between('span1', 1, 12),
          span2: between('span2', 1, 12),
          span3: between('span3', 1, 12),
        },
        { keepBlank: ['periods', 'span1', 'span2', 'span3'] },
      ),
    S: (edit) => edit.allFields(edit.card.sellerCard, { block: CODE, line: between('line', 1, 5) }),
  };
}
