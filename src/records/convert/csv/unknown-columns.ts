/**
 * Columns whose heading names no field. One that could be meant for a field that has no column refuses the file, since
 * leaving it out would lose data. The others are remarks, and are left out with a note.
 */
import { type Place, type Problem, UserError } from '../../../common/errors.js';
import { didYouMean, listOf, suggest } from '../../../common/wording.js';
import type { Field } from '../../layout/field.js';
import { quoted } from '../../record/units.js';
import type { Binding, Header } from './header.js';
import type { Row } from './rows.js';

const MOST_LISTED = 20;
const wordsOf = (name: string): string[] => name.toUpperCase().match(/\p{L}{3,}/gu) ?? [];

export class UnknownColumns {
  readonly #header: Header;
  readonly #indexes: readonly number[];
  /** Those, and the columns that the user has asked to skip. */
  readonly #leftOut: readonly number[];
  /** For each that has values: whether every one of them is prose, and so no figure, date or code. */
  readonly #isProse = new Map<number, boolean>();

  constructor(header: Header, { slots, unknown }: Binding) {
    this.#header = header;
    this.#indexes = unknown;
    this.#leftOut = slots.flatMap((own, index) => (own.length === 0 ? [index] : []));
  }

  add({ cells }: Row): void {
    for (const index of this.#indexes) {
      const cell = cells[index];
      if (cell)
        this.#isProse.set(
          index,
          this.#isProse.get(index) !== false && /\p{L}{2}/u.test(cell) && !/^\S*\d\S*$/.test(cell),
        );
    }
  }

  /** Whether all that the row has is in columns that are left out. */
  hasNothingElse({ cells }: Row): boolean {
    return cells.every((cell, index) => !cell || this.#leftOut.includes(index));
  }

  /** Whether a quote left open in a remark has swallowed the rows after it. */
  hidesRows({ cells }: Row): boolean {
    const { headings, delimiter } = this.#header;
    const isRow = (line: string): boolean => line.split(delimiter).length >= headings.length;
    return this.#leftOut.some((index) =>
      cells[index]
        ?.split(/[\r\n]/)
        .slice(1)
        .some(isRow),
    );
  }

  /** `missing` are the fields that the rows had and no column gave. Returns the notes. */
  settle(at: Place, missing: readonly Field[]): string[] {
    const { headings } = this.#header;
    const columns = [...this.#isProse.keys()];
    const listed = columns.slice(0, MOST_LISTED);
    const names = missing.flatMap(({ name, called }) => (called ? [called, name] : name));
    const problems =
      missing.length === 0
        ? []
        : listed.flatMap((index) => this.#doubt(index, names, columns.length > MOST_LISTED) ?? []);
    if (problems.length > 0) throw new UserError(problems.map((problem) => ({ ...problem, at })));
    const shown = listed.map((index) => (headings[index] ? quoted(headings[index]) : `column ${index + 1}`));
    if (columns.length > MOST_LISTED) shown.push('others');
    return columns.length === 0 ? [] : [`Left out, as no field has the name: ${listOf(shown)}.`];
  }

  #doubt(index: number, missing: readonly string[], isOneOfMany: boolean): Problem | undefined {
    const heading = this.#header.headings[index];
    const code = 'UNKNOWN_FIELD';
    if (!heading)
      return {
        code,
        message: `column ${index + 1} has values but no heading`,
        remedy: 'Give it a heading, or remove it.',
      };
    const words = wordsOf(heading);
    const sharesWord = (name: string): boolean =>
      wordsOf(name).some((word) => words.some((own) => word.startsWith(own) || own.startsWith(word)));
    const related = missing.filter(sharesWord);
    const asName = heading.replace(/[ _]/g, '-');
    if (this.#isProse.get(index) && related.length === 0 && !didYouMean(asName, missing) && !isOneOfMany)
      return undefined;
    const near = suggest(asName, related.length > 0 ? related : missing);
    const remedy = `${near}\nTo leave the column out, add --skip-column "${heading.slice(0, 80)}".`;
    return { code, message: `the heading ${quoted(heading)} names no field`, remedy };
  }
}
