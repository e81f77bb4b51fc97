/** DISPLAY and OCCUR: reports in columns, with titles, pages, sections and figures. */
import { codePage } from '../../records/codecs/code-pages.js';
import { checkFormat, dataLength } from '../../records/files/format.js';
import type { RecordWriter } from '../../records/files/record-writer.js';
import { DataFault } from '../../sort/plan/field-operands.js';
import type { DdStep } from '../files/dd-step.js';
import { writeRecords } from '../files/record-files.js';
import { type Column, columnOf, countColumn, Figures, USUAL_DIGITS } from './columns.js';
import { eachGroup } from './groups.js';
import { type Operator, stringsOf, testOf } from './operators.js';
import { keyFor, type Records, type Value } from './records.js';
import { prepared } from './through-sort.js';
import { titleLines } from './titles.js';
import { BadValues } from './verify.js';

const USUAL_LINES = 58;
const USUAL_WIDTH = 121;
const USUAL_GAP = 3;
/** Without BLANK, PLUS or formatting items, a column of text is at least so wide. */
const USUAL_TEXT_WIDTH = 20;
const STATISTICS = ['TOTAL', 'MAXIMUM', 'MINIMUM', 'AVERAGE', 'COUNT'] as const;

class Report {
  readonly columns: readonly Column[];
  /** A section's title, which heads each of its pages. */
  section: string | undefined;
  private readonly headings: readonly string[][];
  /** Whether HEADER gave the column a heading, which is then underlined. */
  private readonly headed: readonly boolean[];
  private readonly widths: readonly number[];
  private readonly indent: string;
  private readonly gap: string;
  private readonly styled: boolean;
  private put: (line: string) => void = () => undefined;
  private page = 0;
  private linesLeft = 0;

  constructor(
    private readonly step: DdStep,
    private readonly operator: Operator,
    private readonly records: Records,
  ) {
    operator.need('ON');
    const totalled = operator.has('TOTAL') || operator.has('BTOTAL');
    const columns = (signs?: 'BLANK' | 'PLUS'): Column[] =>
      operator.all('ON').map((operands) => columnOf(operator, operands, records, { signs, totalled }));
    const asked = operator.oneOf('BLANK', 'PLUS') as 'BLANK' | 'PLUS' | undefined;
    const signs = asked ?? (columns().some(({ formatted }) => formatted) ? 'BLANK' : undefined);
    const headers = operator.all('HEADER').map(stringsOf);
    this.styled = signs !== undefined;
    this.columns = columns(signs);
    this.headings = operator.has('NOHEADER')
      ? []
      : this.columns.map(({ heading }, index) => headers[index] ?? [heading]);
    this.headed = this.columns.map((_, index) => headers[index]?.some(Boolean) ?? false);
    this.widths = this.columns.map(({ width, value }, index) => {
      const least = signs || value.digits !== undefined ? 0 : USUAL_TEXT_WIDTH;
      return Math.max(width, least, ...(this.headings[index] ?? []).map(({ length }) => length));
    });
    const labels = operator.has('STATLEFT')
      ? STATISTICS.flatMap((name) => [name, `B${name}`]).map((name) => (operator.text(name)?.length ?? 0) + 1)
      : [];
    this.indent = ' '.repeat(Math.max(Number(operator.number('INDENT') ?? 0), ...labels));
    this.gap = ' '.repeat(Number(operator.number('BETWEEN') ?? USUAL_GAP));
  }

  write(fill: () => void): void {
    const { step, operator } = this;
    const asa = !operator.has('NOCC');
    const natural =
      Math.max(USUAL_WIDTH - 1, this.row(this.widths.map((width) => '-'.repeat(width))).length) + Number(asa);
    const format = checkFormat({
      lrecl: Number(operator.number('WIDTH') ?? natural),
      encoding: this.records.source.format.encoding,
    });
    const sink = step.sink(operator.need('LIST'), { format, asa });
    const page = codePage(format.encoding);
    writeRecords(sink, (writer: RecordWriter) => {
      this.put = (line) => {
        const text = line.slice(asa ? 0 : 1).replace(/ +$/, '');
        if (text.length > dataLength(sink.format))
          throw operator.fault(
            `a line of the report has ${text.length} characters, and ${sink.label} takes ${dataLength(sink.format)}`,
          );
        writer.write(page.encode(text));
      };
      fill();
      if (this.page === 0) this.newPage();
    });
    sink.finish();
  }

  newPage(): void {
    const { operator } = this;
    this.page++;
    const title = titleLines(operator, this.page, this.step.request);
    const depth = Math.max(0, ...this.headings.map(({ length }) => length));
    const headings = Array.from({ length: depth }, (_, row) =>
      this.row(this.headings.map((lines) => lines[row] ?? '')),
    );
    const rules = this.widths.map((width, index) => (this.headed[index] ? '-'.repeat(width) : ''));
    const lines = [
      ...(title.length > 0 ? [...title, ''] : []),
      ...(this.section === undefined ? [] : [this.section, '']),
      ...headings,
      ...(depth > 0 && this.headed.includes(true) ? [this.row(rules)] : []),
    ];
    for (const [index, line] of lines.entries()) this.put((index === 0 ? '1' : ' ') + line);
    this.linesLeft =
      lines.length === 0
        ? Number.POSITIVE_INFINITY
        : Math.max(1, Number(operator.number('LINES') ?? USUAL_LINES) - lines.length);
  }

  line(text: string): void {
    if (this.linesLeft-- <= 0) {
      this.newPage();
      this.linesLeft--;
    }
    this.put(` ${text}`);
  }

  /** All stands to the left of its column, but for numbers under BLANK, PLUS or a HEADER. */
  row(cells: readonly string[]): string {
    const placed = cells.map((cell, index) =>
      this.columns[index]?.value.digits === undefined || !(this.styled || this.headed[index])
        ? cell.padEnd(this.widths[index] ?? 0)
        : cell.padStart(this.widths[index] ?? 0),
    );
    return this.indent + placed.join(this.gap);
  }

  /** The lines that TOTAL, MAXIMUM and the rest ask for, or with the prefix B, those of a section. */
  statistics(prefix: '' | 'B', figures: readonly Figures[], count: number): void {
    for (const { name: written } of this.operator.operands) {
      const name = STATISTICS.find((each) => prefix + each === written);
      if (!name) continue;
      const label = this.operator.text(written) ?? '';
      this.line('');
      if (name === 'COUNT') {
        const edited = countColumn(this.operator, `ED${written}`, this.records)?.show(BigInt(count));
        this.line(`${label} ${edited ?? String(count).padStart(USUAL_DIGITS, this.styled ? ' ' : '0')}`);
        continue;
      }
      const row = this.row(
        this.columns.map(({ summed, show }, index) =>
          summed ? show(figures[index]?.spoilt ? undefined : (figures[index]?.[name] ?? 0n)) : '',
        ),
      );
      const fits = row.slice(0, label.length).trim() === '';
      if (!fits) this.line(label);
      this.line(fits ? label + row.slice(label.length) : row);
    }
  }
}

/** Undefined for a value with a bad digit, which the report goes on past. */
function checked({ read, field }: Value, bad: BadValues): bigint | string | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof DataFault && error.code === 'BAD_NUMBER' && field)) throw error;
    bad.add(field);
    return undefined;
  }
}

export async function display(step: DdStep, operator: Operator): Promise<void> {
  const records = await prepared(step, operator, false);
  const report = new Report(step, operator, records);
  const [breaks] = operator.all('BREAK').map((operands) => columnOf(operator, operands, records, { signs: 'BLANK' }));
  const bad = new BadValues(operator, records);
  const label = operator.text('BTITLE');
  const isLabelFirst = operator.operands.find(({ name }) => name === 'BREAK' || name === 'BTITLE')?.name === 'BTITLE';
  const titleOf = ({ show, value }: Column): string => {
    const shown = show(value.read());
    return (isLabelFirst ? [label, shown] : [shown, label]).filter(Boolean).join('  ');
  };
  const fresh = (): Figures[] => report.columns.map(() => new Figures());
  const overall = fresh();
  let section = { figures: fresh(), count: 0 };
  report.write(() => {
    records.each(() => {
      const title = breaks && titleOf(breaks);
      if (title !== report.section) {
        if (section.count > 0) report.statistics('B', section.figures, section.count);
        section = { figures: fresh(), count: 0 };
        report.section = title;
        report.newPage();
      }
      section.count++;
      const cells = report.columns.map(({ value, show }, index) => {
        const read = checked(value, bad);
        if (typeof read !== 'string') for (const figures of [overall, section.figures]) figures[index]?.add(read);
        return show(read);
      });
      report.line(report.row(cells));
    });
    if (breaks && section.count > 0) report.statistics('B', section.figures, section.count);
    report.section = undefined;
    if (breaks && STATISTICS.some((name) => operator.has(name))) report.newPage();
    report.statistics('', overall, records.count);
  });
}

export async function occur(step: DdStep, operator: Operator): Promise<void> {
  const records = await prepared(step, operator, true);
  const report = new Report(step, operator, records);
  const isCount = operator.all('ON').map((operands) => operands.word() === 'VALCNT');
  const values = report.columns.map(({ value }) => value);
  const passes = testOf(operator);
  const keys = values.filter((_, index) => !isCount[index]);
  report.write(() =>
    eachGroup(
      records,
      keyFor(operator, keys),
      () => values.map(({ read }) => read()),
      (size, first) => {
        if (passes(BigInt(size)))
          report.line(
            report.row(
              report.columns.map(({ show }, index) => show(isCount[index] ? BigInt(size) : (first[index] ?? ''))),
            ),
          );
      },
    ),
  );
}
