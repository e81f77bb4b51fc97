/** Proves what a load has taken in against the totals that the old system gives. */
import { listOf } from '../../common/wording.js';
import { Decimal } from '../../records/codecs/decimal.js';
import { holdsNumber } from '../field-facts.js';
import { showNumber } from '../reports/printed-values.js';
import type { Report, ReportWriter } from '../reports/report.js';
import { type Amount, amountOf, type Total } from '../total.js';

interface ControlTotal {
  readonly name: string;
  readonly amount: Decimal;
}

interface Line {
  readonly name: string;
  readonly expected?: Decimal;
  readonly loaded?: Amount;
  /** How it prints, and how the job log says it. */
  readonly fault?: readonly [string, string];
}

const plain = (name: string): string =>
  name
    .toUpperCase()
    .replace(/[\s_-]+/g, ' ')
    .trim();

/** A count prints without decimals, and no figure is rounded. */
function shown(amount: Amount | undefined, like: Amount | undefined): string {
  if (amount === undefined) return '';
  const exact = new Decimal(amount);
  const places = Math.max(exact.decimalPlaces(), typeof like === 'number' ? 0 : 2);
  return showNumber(exact, `ZZZ,ZZZ,ZZZ,ZZZ,ZZ9${places > 0 ? `.${'9'.repeat(places)}` : ''}-`);
}

function lineFor(name: string, loaded: Amount, given: readonly ControlTotal[]): Line {
  const [control, another] = given;
  if (!control) return { name, loaded, fault: ['NOT GIVEN', `${name} is not given`] };
  if (another) return { name, loaded, fault: ['GIVEN TWICE', `${name} is given twice`] };
  if (!holdsNumber(control, 'amount')) return { name, loaded, fault: ['NO AMOUNT', `${name} has no amount`] };
  const expected = control.amount;
  if (expected.eq(loaded)) return { name, loaded, expected };
  const [should, is] = [expected, loaded].map((amount) => shown(amount, loaded).trim());
  return { name, loaded, expected, fault: ['DIFFERS', `${name} should be ${should}, and ${is} was loaded`] };
}

/**
 * Prints each figure beside its control total, and tells whether all agree. If not, the step ends out of balance once the
 * program has finished. With `optional`, a load that is given no totals at all is only said to be unproved.
 */
export function proveLoad(
  report: Report,
  controls: Iterable<ControlTotal>,
  figures: Readonly<Record<string, Amount | Total>>,
  { optional = false }: { readonly optional?: boolean } = {},
): boolean {
  const writer = report as ReportWriter;
  const given = [...controls];
  const isUnproved = optional && given.length === 0;
  const known = Object.keys(figures).map(plain);
  const lines = Object.entries(figures).map(([name, figure]): Line => {
    const own = given.filter((control) => plain(control.name) === plain(name));
    return isUnproved ? { name, loaded: amountOf(figure) } : lineFor(name, amountOf(figure), own);
  });
  for (const control of given) {
    writer.trail?.judge(control, 'taken');
    const { name } = control;
    if (!known.includes(plain(name))) lines.push({ name, fault: ['NO SUCH FIGURE', `the load has no figure ${name}`] });
  }

  const amounts = (heading: string, of: (line: Line) => Amount | undefined) =>
    ({ heading, width: 25, right: true, value: (line: Line) => shown(of(line), line.loaded).trim() }) as const;
  writer.endBody();
  const table = report.table<Line>({
    columns: [
      { heading: 'CONTROL TOTAL', width: 32, value: ({ name }) => name },
      amounts('EXPECTED', ({ expected }) => expected),
      amounts('LOADED', ({ loaded }) => loaded),
      amounts('DIFFERENCE', ({ expected, loaded = 0 }) => expected?.negated().plus(loaded)),
      { heading: 'RESULT', width: 14, value: ({ fault }) => fault?.[0] ?? (isUnproved ? 'NOT PROVED' : 'AGREES') },
    ],
  });
  for (const line of lines) table.add(line);
  table.end();

  const faults = lines.flatMap(({ fault }) => fault?.[1] ?? []);
  if (isUnproved) report.print('', 'NO CONTROL TOTALS WERE GIVEN, SO THIS LOAD IS NOT PROVED.');
  else
    report.print(
      '',
      faults.length > 0 ? '*** THE LOAD DOES NOT AGREE WITH ITS CONTROL TOTALS ***' : 'THE LOAD IS PROVED.',
    );
  if (given.length === 0 && !optional)
    writer.imbalances.push(`no control totals were given; hand in a NAME and an AMOUNT for ${listOf(known)}`);
  else writer.imbalances.push(...faults);
  return faults.length === 0;
}
