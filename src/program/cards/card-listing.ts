/** The edit listing: each card as punched, with asterisks under the fields in error, a message and a disposition. */
import { printable } from '../../common/errors.js';
import { count, listOf, showRange } from '../../common/wording.js';
import { textOf } from '../../records/record/record.js';
import type { FieldName } from '../fields.js';
import type { OutputFile } from '../files/output-file.js';
import { wrapped } from '../reports/pages.js';
import type { Report, ReportWriter } from '../reports/report.js';
import { PAGE_WIDTH } from '../reports/report-pages.js';
import { CardEdit, type Effect, type Finding } from './card-edit.js';

export interface ListingOptions<Card> {
  /** Receives each rejected card, as it was punched. */
  readonly rejects?: OutputFile<Card>;
  /** With true, a card without findings is not printed. */
  readonly errorsOnly?: boolean;
  /** The heading of the message column. */
  readonly heading?: string;
  /** The words for a clean or warned card, a blanked field and a rejected card. */
  readonly dispositions?: Partial<Readonly<Record<Effect, string>>>;
}

/** A card as it was punched, and what an edit found. */
export interface CardFindings {
  readonly image: string;
  readonly findings: readonly Finding[];
}

const IMAGE_WIDTH = 80;
const COLUMNS_WIDTH = 9;
const BYPASSED = 'BYPASSED';
const DISPOSITIONS = { warning: 'ACCEPTED', field: 'FIELD REJECTED', card: 'RECORD REJECTED' };

type Range = readonly [number, number];

/** Fields that touch show as one range. */
function joinedRanges(columns: readonly Range[]): Range[] {
  const ranges: Range[] = [];
  for (const [first, last] of columns.toSorted((a, b) => a[0] - b[0])) {
    const before = ranges.at(-1);
    if (before && first <= before[1] + 1) ranges[ranges.length - 1] = [before[0], Math.max(last, before[1])];
    else ranges.push([first, last]);
  }
  return ranges;
}

/** The asterisks for the 80 columns that follow `skipped`. */
function asterisks(ranges: readonly Range[], skipped: number): string {
  return ranges.reduce((line, [first, last]) => {
    const end = Math.min(last - skipped, IMAGE_WIDTH);
    return first - skipped > IMAGE_WIDTH ? line : line.padEnd(first - skipped - 1).padEnd(end, '*');
  }, '');
}

function firstColumn({ columns }: Finding): number {
  return columns.length > 0 ? Math.min(...columns.map(([first]) => first)) : 1;
}

export class CardListing<Card extends object> {
  readonly #report: ReportWriter;
  readonly #options: ListingOptions<Card>;
  readonly #words: Readonly<Record<Effect, string>>;
  readonly #messageWidth: number;
  readonly #headings: readonly string[];
  readonly #counts = { card: 0, field: 0, warning: 0, bypassed: 0 };

  /** Any finding makes the step's return code at least 4. */
  constructor(report: Report, options: ListingOptions<Card> = {}) {
    this.#report = report as ReportWriter;
    this.#options = options;
    this.#words = { ...DISPOSITIONS, ...options.dispositions };
    const widest = Math.max(...['DISPOSITION', ...Object.values(this.#words)].map((word) => word.length));
    this.#messageWidth = Math.max(10, PAGE_WIDTH - IMAGE_WIDTH - COLUMNS_WIDTH - widest - 3);
    const ruler = Array.from({ length: IMAGE_WIDTH / 10 }, (_, tens) => `....+....${tens + 1}`).join('');
    this.#headings = [
      this.#line('CARD IMAGE', 'CARD COL.', options.heading ?? 'ERROR MESSAGE', 'DISPOSITION'),
      this.#line(ruler, '-'.repeat(COLUMNS_WIDTH), '-'.repeat(this.#messageWidth), '-'.repeat(widest)),
    ];
    this.#report.warnAtEnd(() => this.#summary());
  }

  /** Cards rejected, fields blanked on the other cards, warnings on those, and cards bypassed. */
  get counts(): Readonly<Record<Effect | 'bypassed', number>> {
    return this.#counts;
  }

  add(edit: CardEdit<Card>): void {
    const { findings, rejected, punched } = edit;
    if (rejected) {
      this.#counts.card++;
      this.#options.rejects?.write(punched);
    } else for (const { effect } of findings) this.#counts[effect]++;
    const told = findings.map(({ valid, ...each }) =>
      valid ? { ...each, message: `${each.message}. ${valid}` } : each,
    );
    if (findings.length > 0)
      this.#report.onFindings?.({ image: this.#imageOf(punched), findings: told } satisfies CardFindings);
    this.#report.trail?.judge(punched, rejected ? 'rejected' : 'taken', told);
    if (findings.length === 0 && this.#options.errorsOnly) return;

    const image = printable(this.#imageOf(punched));
    const ordered = findings.toSorted((a, b) => firstColumn(a) - firstColumn(b));
    const lines: string[] = [];
    // A record longer than a card is shown in pieces: its first, and each that has a finding.
    for (let skipped = 0; skipped < image.length; skipped += IMAGE_WIDTH) {
      const here = ordered.filter(
        (finding) => Math.ceil(firstColumn(finding) / IMAGE_WIDTH) === skipped / IMAGE_WIDTH + 1,
      );
      if (skipped > 0 && here.length === 0) continue;
      const piece = image.slice(skipped, skipped + IMAGE_WIDTH);
      const span = image.length > IMAGE_WIDTH ? `${skipped + 1}-${skipped + piece.length}` : '';
      lines.push(this.#line(piece, span, '', findings.length === 0 ? this.#words.warning : ''));
      for (const { message, valid, columns, effect } of here) {
        const ranges = joinedRanges(columns);
        lines.push(
          ...this.#findingLines(asterisks(ranges, skipped), ranges, message, this.#words[rejected ? 'card' : effect]),
          ...(valid && !this.#report.isTerse ? this.#findingLines('', [], valid, '') : []),
        );
      }
    }
    this.#print(lines, findings.length > 0);
  }

  /** Rejects a card for one reason, marking the named fields. */
  reject(card: Card, message: string, ...names: readonly FieldName<Card>[]): void {
    const edit = new CardEdit(card);
    edit.fail(message, edit.card, names);
    this.add(edit);
  }

  /** Lists a card that is neither used nor given back to be corrected. */
  bypass(card: Card, message: string): void {
    this.#counts.bypassed++;
    this.note(card, message, { used: false });
    const image = printable(this.#imageOf(card)).slice(0, IMAGE_WIDTH);
    this.#print([this.#line(image), ...this.#findingLines('', [], message, BYPASSED)], true);
  }

  /** Puts a remark on a card's receipt, and nothing in the listing. A card that was not `used` is told as not posted. */
  note(card: Card, message: string, { used = true } = {}): void {
    this.#report.trail?.judge(card, used ? 'taken' : 'bypassed', [{ message, effect: 'warning', columns: [] }]);
  }

  /** Lists a warning that concerns no card, such as one about a master record. */
  warn(subject: string, message: string): void {
    this.#counts.warning++;
    this.#print(this.#findingLines(subject, [], message, 'WARNING'), true);
  }

  #imageOf(card: Card): string {
    return this.#report.trail?.printing(() => textOf(card)) ?? textOf(card);
  }

  #findingLines(left: string, ranges: readonly Range[], message: string, disposition: string): string[] {
    const cells = [
      wrapped(left, IMAGE_WIDTH),
      wrapped(ranges.map(showRange).join(', '), COLUMNS_WIDTH),
      wrapped(message, this.#messageWidth),
      [disposition],
    ];
    const depth = Math.max(...cells.map((lines) => lines.length));
    return Array.from({ length: depth }, (_, row) => this.#line(...cells.map((lines) => lines[row])));
  }

  #line(image = '', columns = '', message = '', disposition = ''): string {
    const cells = [image.padEnd(IMAGE_WIDTH), columns.padEnd(COLUMNS_WIDTH), message.padEnd(this.#messageWidth)];
    return `${cells.join(' ')} ${disposition}`;
  }

  #print(lines: readonly string[], setApart: boolean): void {
    const { pages } = this.#report;
    if (setApart) pages.gap();
    pages.print(lines, this.#headings);
    if (setApart) pages.gap();
  }

  #summary(): string | undefined {
    const { card, field, warning, bypassed } = this.#counts;
    const parts = [
      card && count(card, 'rejected card'),
      field && count(field, 'rejected field'),
      bypassed && count(bypassed, 'bypassed card'),
      warning && count(warning, 'warning'),
    ];
    const found = parts.filter((part) => part !== 0);
    return found.length > 0 ? `lists ${listOf(found)}` : undefined;
  }
}
