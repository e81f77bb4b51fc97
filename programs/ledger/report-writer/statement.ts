/** Prints one G/L report from its checked definition and the balances. */
import { Decimal, input, type Layouts, report, type Step, Sums, showNumber, sum, ZERO } from 'jobstream';
import {
  type Account,
  accountKey,
  accountOf,
  balanceSheetMajors,
  chartOf,
  netOf,
  yearToDate,
} from '../general-ledger.js';
import { monthInWords } from '../periods.js';
import { beginStep, nightHeading, periodGiven, RC } from '../step.js';
import { misplaced } from '../tables/account-classes.js';
import { ControlTables } from '../tables/control-tables.js';
import { CLASS_NAMES, isLine, type ReportCard } from './definition.js';
import { isOnLine, isSelected, namesCentres, type Selection, selectionFor, selectionInWords } from './line-accounts.js';
import { type AccountFigures, linesOf, type Names } from './report-lines.js';
import { ReportPage } from './report-page.js';

export const STATEMENT_FILES = {
  RUN: input('ledger/sysctl'),
  CTL: input('ledger/ctl'),
  CARDS: input('ledger/report-card'),
  GLMB: input('ledger/glmb'),
  GLMD: input('ledger/glmd'),
  GLBAL: input('ledger/glbal'),
  GLR385: report('General ledger report', { footer: false }),
};
export const STATEMENT_PARAMS = { REPORT: 'text', PERIOD: 'text', CO: 'text', ZERO: 'flag' } as const;

type StatementStep = Pick<
  Step<typeof STATEMENT_FILES, typeof STATEMENT_PARAMS>,
  'files' | 'params' | 'today' | 'log' | 'stop' | 'headReports'
>;
type Files = StatementStep['files'];

/** As the centre, it prints the report once for each. */
const EACH = '*EACH';

function figuresIn({ GLMB, GLMD, GLBAL }: Files, period: number, tables: ControlTables): AccountFigures[] {
  const counts = yearToDate(period, GLMB, tables);
  const month = new Sums();
  const year = new Sums();
  const accounts = new Map<string, Account>();
  for (const [key, record] of chartOf(GLMD)) accounts.set(key, accountOf(record));
  for (const balance of GLBAL) {
    const { co, pc, major, minor } = balance.account;
    if (!counts(major, balance.period)) continue;
    const key = accountKey(balance.account);
    accounts.set(key, { co, pc, major, minor });
    year.add(key, netOf(balance));
    if (balance.period === period) month.add(key, netOf(balance));
  }
  return [...accounts].map(([key, account]) => {
    const YTD = year.of(key);
    return {
      ...account,
      figures: { MTD: month.of(key), YTD, DR: Decimal.max(YTD, ZERO), CR: Decimal.max(YTD.negated(), ZERO) },
    };
  });
}

function namesIn({ GLMB, GLMD }: Files, company: string): Pick<Names, 'major' | 'minor'> {
  const majors = new Map(Array.from(GLMB, ({ major, name }) => [major, name]));
  const minors = new Map<string, string>();
  for (const account of GLMD) {
    const key = account.major.padEnd(6) + account.minor;
    if (account.company === company || !minors.has(key)) minors.set(key, account.name);
  }
  const major = (code: string): string => majors.get(code) ?? '';
  return { major, minor: (code, minor) => minors.get(code.padEnd(6) + minor) || major(code) };
}

/** What a reader must know before trusting the figures. */
function warn(step: StatementStep, notes: readonly string[], rc = 0): void {
  step.files.GLR385.print('', ...notes.map((line) => `*** ${line.toUpperCase()}`));
  step.log(notes.join(' '), rc);
}

function checkClasses(step: StatementStep, accounts: readonly AccountFigures[], { classOf }: ControlTables): void {
  const balanceSheet = balanceSheetMajors(step.files.GLMB);
  for (const major of new Set(
    accounts.filter(({ figures }) => !figures.YTD.isZero()).map((account) => account.major),
  )) {
    const fault = misplaced(major, balanceSheet.has(major), classOf);
    if (fault) warn(step, [`Account ${major} ${fault}.`], RC.warning);
  }
}

export function printStatement(
  step: StatementStep,
  records: Iterable<Layouts['ledger/glma']>,
  { centre, levels }: Omit<Selection, 'company'>,
): void {
  const { files, params, today, stop } = step;
  const night = beginStep(step);
  const period = periodGiven('PERIOD', params.PERIOD, night.period, stop);
  const cards = [...files.CARDS].filter((card) => card.report === params.REPORT);
  if (cards.length === 0) stop(`REPORT is '${params.REPORT}'. Give the name of one report.`, RC.refused);
  const tables = new ControlTables(step);
  const { classOf } = tables;
  const centres = new Map(Array.from(records, (record) => [record.centre, record]));
  const all = figuresIn(files, period, tables);
  const accountsIn = (selection: Selection): AccountFigures[] =>
    all.filter((account) => isSelected(account, selection, centres));
  const needAccounts = (selection: Selection, asker: string): void => {
    if (accountsIn(selection).length === 0)
      stop(`${asker} asks for ${selectionInWords(selection)}, which has no accounts.`, RC.refused);
  };
  const limits = new Map(cards.filter(({ kind }) => kind === 'L').map((card) => [card.seq, card]));
  const nothingChosen = { company: '', centre: '', levels: [] };
  for (const [seq, card] of limits) needAccounts(selectionFor(card, nothingChosen), `Line ${seq}`);
  const whole = { company: params.CO, centre: centre === EACH ? '' : centre, levels };
  needAccounts(whole, 'The run');

  const names: Names = {
    ...namesIn(files, params.CO),
    centre: (code) => centres.get(code)?.name ?? '',
    company: (code) => tables.description('CONO', code),
  };
  const lineCards = cards.filter(isLine);
  const each = centre === EACH ? [...new Set(accountsIn(whole).map(({ pc }) => pc))].sort() : [centre];
  for (const run of each.map((code) => ({ ...whole, centre: code }))) {
    const chosen = accountsIn(run);
    const [only = '', another] = new Set(chosen.map(({ co }) => co));
    const variables: Readonly<Record<string, string>> = {
      '&DATE': today,
      '&COC': another === undefined ? `${only} ${names.company(only)}`.trimEnd() : 'ALL',
      '&PERD': String(period),
      '&MONTH': monthInWords(period).toUpperCase(),
    };
    const titles = cards
      .filter(({ kind }) => kind === 'H')
      .map(({ text }) => text.trim().replace(/&DATE|&COC|&PERD|&MONTH/g, (name) => variables[name] ?? name));
    if (namesCentres(run))
      titles.push(`${selectionInWords({ ...run, company: '' })} ${names.centre(run.centre)}`.trimEnd().toUpperCase());
    const accountsOf = (card: ReportCard): AccountFigures[] => {
      const own = limits.get(card.seq);
      return (own ? accountsIn(selectionFor(own, run)) : chosen).filter((account) =>
        isOnLine(account, card, own, classOf),
      );
    };
    const columns = cards.filter(({ kind }) => kind === 'C');
    const page = new ReportPage(files.GLR385, columns, [
      nightHeading({ period, control: night.control }),
      '',
      ...titles,
    ]);
    page.print(linesOf(lineCards, accountsOf, names), { zeroLines: params.ZERO });

    if (lineCards.some(({ lineCard }) => lineCard.from in CLASS_NAMES)) checkClasses(step, chosen, tables);
    // Only a whole company's books need balance.
    const out = namesCentres(run) ? ZERO : sum(chosen, ({ figures }) => figures.YTD);
    if (!out.isZero())
      warn(step, [
        `The year's balances total ${showNumber(out)}, not zero.`,
        "An earlier year's profit is not appropriated yet, or a loaded journal spans periods or companies.",
      ]);
  }
}
