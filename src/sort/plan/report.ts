/** Plans an OUTFIL report: its headers, trailers, sections and the figures that trailers show. */
import { LONGEST_RECORD, type RecordWindow } from '../blocks.js';
import { addWholes, compareWholes, type Whole } from '../fields/numbers.js';
import { cardError } from '../language/cards.js';
import { invalid, type Keywords, type Operands } from '../language/operands.js';
import { type Context, newScope, type Scope, type Shape } from './context.js';
import { type FieldOperand, type NumberSource, numberSource, readField, readTypedField } from './field-operands.js';
import { divide, workingDigits } from './items/arithmetic.js';
import type { Item } from './items/item.js';
import { type Line, readLines } from './items/items.js';
import { counterItem, numberItem } from './items/number-items.js';

interface Statistic {
  readonly source: NumberSource;
  readonly combine: (sofar: Whole, value: Whole) => Whole;
  value: Whole;
}

/** The count and statistics of the records since the last `reset`. */
export class Figures {
  count = 0;
  readonly statistics: Statistic[] = [];

  /** Takes in the record that the sources look at. */
  add(): void {
    for (const statistic of this.statistics) {
      const value = statistic.source.read();
      statistic.value = this.count === 0 ? value : statistic.combine(statistic.value, value);
    }
    this.count++;
  }

  reset(): void {
    this.count = 0;
    for (const statistic of this.statistics) statistic.value = 0;
  }
}

/** The whole report, a page or a section. */
export interface Division {
  readonly header: readonly Line[];
  readonly trailer: readonly Line[];
  readonly figures: Figures;
}

export interface Section extends Division {
  readonly field: FieldOperand;
  /** Blank lines after it, or a new page. */
  readonly skip: number | 'page';
  readonly headsPages: boolean;
}

export interface Report {
  /** What the fields of headers and trailers, and the figures, look at. Short records must be padded to `reach`. */
  readonly record: RecordWindow;
  readonly reach: number;
  readonly whole: Division;
  readonly page: Division;
  readonly sections: readonly Section[];
  readonly pages: { number: number; readonly countsCover: boolean };
  readonly linesPerPage: number;
  /** Of its widest header or trailer. */
  readonly width: number;
  readonly detail: boolean;
  readonly carriageControl: boolean;
  /** BLKCCH1, BLKCCH2 and BLKCCT1: these start with no page eject. */
  readonly noEject: { readonly cover: boolean; readonly firstPage: boolean; readonly end: boolean };
}

const REPORT_NAMES = 'LINES= HEADER1= HEADER2= TRAILER1= TRAILER2= SECTIONS= NODETAIL';
export const REPORT_OPERANDS = `${REPORT_NAMES} REMOVECC BLKCCH1 BLKCCH2 BLKCCT1`;
const COUNT_DIGITS = 15;
const PAGE_WIDTH = 6;
const COUNT_WIDTH = 8;

function takeCount(operands: Operands, own: Figures, running: Figures, context: Context): Item | undefined {
  const at = operands.place;
  const [name, sub, long, shift = 0] =
    /^(SUB)?COUNT(15)?([+-]\d{1,3})?$/.exec(operands.word() || operands.settingName()) ?? [];
  if (!name) return undefined;
  const item = operands.next();
  const read = (): number => (sub ? running : own).count + Number(shift);
  if (item.kind === 'word') return counterItem('FS', long ? COUNT_DIGITS : COUNT_WIDTH, read, at, context);
  return operands.inside(item).only((style) => numberItem(style, { digits: COUNT_DIGITS, read }, at, context));
}

/** COUNT, TOTAL, MIN, MAX or AVG, if one is next. With SUB in front they run from the start of the report. */
export function takeFigure(operands: Operands, scope: Scope, own: Figures, running: Figures): Item | undefined {
  const { context } = scope;
  const [, sub, name] = /^(SUB)?(TOT(?:AL)?|MIN|MAX|AVG|)$/.exec(operands.settingName()) ?? [];
  if (!sub && !name) return takeCount(operands, own, running, context);
  const figures = sub ? running : own;
  return operands.inside(operands.next()).only((value) => {
    const field = readTypedField(value, scope);
    const source = numberSource(field, scope);
    const side = name === 'MIN' ? -1 : 1;
    const extreme = (sofar: Whole, next: Whole): Whole =>
      side * compareWholes(next, sofar, context.rules.signedZero) > 0 ? next : sofar;
    const statistic: Statistic = { source, combine: name === 'MIN' || name === 'MAX' ? extreme : addWholes, value: 0 };
    figures.statistics.push(statistic);
    const totalDigits = field.kind === 'decimal' ? workingDigits(source.digits) : field.length <= 4 ? 10 : 20;
    const digits = name === '' || name?.startsWith('TOT') ? totalDigits : source.digits;
    const read = (): Whole => (name === 'AVG' ? divide(statistic.value, figures.count || 1) : statistic.value);
    return numberItem(value, { digits, read }, value.at, context);
  });
}

/** Each new page looks at every open section. */
const MOST_SECTIONS = 500;

class ReportReader {
  readonly pages = { number: 0, countsCover: false };
  readonly running = new Figures();

  constructor(readonly scope: Scope) {}

  division(header: Operands | undefined, trailer: Operands | undefined, figures = new Figures()): Division {
    return { header: this.lines(header), trailer: this.lines(trailer, figures), figures };
  }

  sections(list: Operands): Section[] {
    const sections: Section[] = [];
    do {
      if (sections.length === MOST_SECTIONS)
        throw cardError('LIMIT', list.place, `SECTIONS may have at most ${MOST_SECTIONS} fields`);
      const field = readField(list, this.scope);
      const given = new Map<string, Operands>();
      let headsPages = false;
      for (;;) {
        const name = list.settingName();
        if (list.take('PAGEHEAD')) headsPages = true;
        else if (['SKIP', 'HEADER3', 'TRAILER3'].includes(name) && !given.has(name))
          given.set(name, list.inside(list.next()));
        else break;
      }
      const skip = given.get('SKIP')?.only((value) => {
        const [word, lines] = value.takeMatch(/^(?:P|(\d{0,3})L)$/) ?? [];
        if (!word) throw value.expected('P, L or a number of lines such as 2L');
        return word === 'P' ? 'page' : Number(lines || 1);
      });
      sections.push({
        ...this.division(given.get('HEADER3'), given.get('TRAILER3')),
        field,
        skip: skip ?? 0,
        headsPages,
      });
    } while (!list.done);
    return sections;
  }

  private lines(list: Operands | undefined, figures?: Figures): Line[] {
    const takeOwn = (operands: Operands): Item | undefined =>
      this.takePage(operands) ?? (figures && takeFigure(operands, this.scope, figures, this.running));
    return list ? readLines(list, this.scope, { lines: true, takeOwn }) : [];
  }

  private takePage(operands: Operands): Item | undefined {
    const { context } = this.scope;
    const at = operands.place;
    const read = (): number => this.pages.number;
    const item = operands.take('PAGE', '&PAGE')
      ? counterItem('FS', PAGE_WIDTH, read, at, context)
      : operands
          .takeSetting('PAGE', '&PAGE')
          ?.only((style) => numberItem(style, { digits: COUNT_DIGITS, read }, at, context));
    if (item && operands.owner === 'HEADER1') this.pages.countsCover = true;
    return item;
  }
}

export function readReport(given: Keywords, context: Context, shape: Shape): Report | undefined {
  if (!REPORT_NAMES.split(/=? /).some((name) => given.has(name))) return undefined;
  const reader = new ReportReader(newScope(context, shape));
  const [header1, trailer1, header2, trailer2] = ['HEADER1', 'TRAILER1', 'HEADER2', 'TRAILER2'].map(
    (name) => given.all(name)[0],
  );
  const whole = reader.division(header1, trailer1, reader.running);
  const page = reader.division(header2, trailer2);
  const sections = given.read('SECTIONS', (list) => reader.sections(list)) ?? [];
  const linesPerPage = given.number('LINES', 1, LONGEST_RECORD) ?? 60;
  const framing = page.header.length + page.trailer.length;
  if (framing >= linesPerPage) {
    throw invalid(
      given.placeOf('LINES'),
      `the page header and trailer take ${framing} of a page's ${linesPerPage} lines`,
      'Raise LINES.',
    );
  }
  const lines = [whole, page, ...sections].flatMap(({ header, trailer }) => [...header, ...trailer]);
  return {
    record: reader.scope.record,
    reach: reader.scope.reach,
    whole,
    page,
    sections,
    pages: reader.pages,
    linesPerPage,
    width: lines.reduce((widest, { width }) => Math.max(widest, width), 0),
    detail: !given.has('NODETAIL'),
    carriageControl: !given.has('REMOVECC'),
    noEject: { cover: given.has('BLKCCH1'), firstPage: given.has('BLKCCH2'), end: given.has('BLKCCT1') },
  };
}
