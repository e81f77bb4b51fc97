/**
 * Decides which view of a REDEFINES area a record has: the first whose rule holds, or else the first with no rule.
 * A choice made on the command line replaces the copybook's rules for that area.
 */
import { UserError } from '../../common/errors.js';
import { listOf } from '../../common/wording.js';
import type { CodePage } from '../codecs/code-pages.js';
import type { CodecOptions } from '../codecs/codec.js';
import { sourceLines } from './copybook/lines.js';
import { readRule } from './copybook/rules.js';
import { type Area, areasOf, type Field, pathOf, type Rule, sharedShift } from './field.js';
import type { Layout } from './layout.js';
import { valueTest } from './value-tests.js';

export interface ViewOptions extends CodecOptions {
  /** Each is `NAME` or `NAME when RULE`. */
  readonly views?: readonly string[];
}

export interface Candidate {
  readonly view: Field;
  readonly rule?: Rule;
}

/** `shift` is how far the area's occurrence lies from its first. */
export type RuleTest = (bytes: Buffer, start: number, shift: number) => boolean;

export function areaOf(view: Field): Area {
  const first = view.redefines ?? view;
  return [first, ...(view.parent?.children.filter(({ redefines }) => redefines === first) ?? [])];
}

/** Whether it redefines another item, or another redefines it. */
export const isView = (field: Field): boolean => areaOf(field).length > 1;

export class Views {
  /** Whether records can differ in their views. */
  readonly hasRules: boolean;
  readonly #page: CodePage;
  readonly #options: ViewOptions;
  readonly #chosen: Candidate[] = [];
  readonly #choosers = new Map<Field, ReturnType<Views['chooser']>>();

  constructor(layout: Layout, page: CodePage, options: ViewOptions = {}) {
    this.#page = page;
    this.#options = options;
    for (const choice of options.views ?? []) this.#choose(layout, choice);
    this.hasRules = this.#chosen.some(({ rule }) => rule) || layout.fields.some(({ when }) => when);
  }

  #choose(layout: Layout, choice: string): void {
    const [, name = choice, ruleText] = /^(.*?)(?:\s+when\s+|:)(.*)$/is.exec(choice) ?? [];
    const { field } = layout.locate(name);
    // Naming a field inside a view chooses that view, and those around it.
    const views = pathOf(field).filter(isView);
    if (views.length === 0) {
      const known = layout.fields.filter(isView).map((each) => each.name);
      const remedy =
        known.length > 0 ? `Choose from ${listOf(known.slice(0, 20), 'or')}.` : 'The layout has no REDEFINES.';
      throw new UserError({ code: 'NOT_A_VIEW', message: `${field.name} is not a view of a redefined area`, remedy });
    }
    const [line] = sourceLines('--view', choice.replaceAll('\n', ' '), 'free');
    for (const view of views) {
      const at = line && { kind: 'word' as const, text: 'when', line, column: 1 };
      const rule = at && ruleText !== undefined ? readRule(ruleText, at, view, layout) : undefined;
      const rival = this.#chosen.find(
        (other) => !other.rule && other.view !== view && areaOf(view).includes(other.view),
      );
      if (rival && !rule)
        throw new UserError({
          code: 'NOT_A_VIEW',
          message: `${rival.view.name} and ${view.name} are views of the same bytes`,
          remedy: `Say which records have which: --view "${view.name} when FIELD = 'VALUE'".`,
        });
      this.#chosen.push({ view, rule });
    }
  }

  /** The views of an area that a record can have, in the order they are tried. Only the last may lack a rule. */
  candidates(area: readonly Field[]): Candidate[] {
    const chosen = this.#chosen.filter(({ view }) => area.includes(view));
    const all = chosen.length > 0 ? chosen : area.map((view) => ({ view, rule: view.when }));
    const ruled = all.filter(({ rule }) => rule);
    const fallback = all.find(({ rule }) => !rule)?.view ?? this.#defaultView(area, ruled);
    return fallback ? [...ruled, { view: fallback }] : ruled;
  }

  #defaultView([first]: readonly Field[], ruled: readonly Candidate[]): Field | undefined {
    return first?.when || ruled.some(({ view }) => view === first) ? undefined : first;
  }

  /** The views that a record can have, once each and in copybook order. */
  possible(area: readonly Field[]): Field[] {
    const candidates = this.candidates(area);
    return area.filter((field) => candidates.some(({ view }) => view === field));
  }

  /** Every elementary field that some record can have. */
  leaves(group: Field): Field[] {
    if (group.kind !== 'group') return [group];
    return areasOf(group).flatMap((area) => this.possible(area).flatMap((view) => this.leaves(view)));
  }

  test({ view, rule }: Candidate): RuleTest {
    if (!rule) return () => true;
    const alternatives = rule.alternatives.map((tests) =>
      tests.map(({ field, negated, values }): RuleTest => {
        const holds = valueTest(field, this.#page, values, this.#options);
        return (bytes, start, shift) =>
          holds(bytes, start + field.offset + sharedShift(view, shift, field)) !== negated;
      }),
    );
    return (bytes, start, shift) => alternatives.some((tests) => tests.every((test) => test(bytes, start, shift)));
  }

  /** The result gives undefined for a record that no view's rule covers. */
  chooser(area: Readonly<Area>): (bytes: Buffer, start: number, shift: number) => Field | undefined {
    const known = this.#choosers.get(area[0]);
    if (known) return known;
    const tests = this.candidates(area).map((candidate) => ({ view: candidate.view, holds: this.test(candidate) }));
    const choose = (bytes: Buffer, start: number, shift: number): Field | undefined => {
      for (const { view, holds } of tests) if (holds(bytes, start, shift)) return view;
      return undefined;
    };
    this.#choosers.set(area[0], choose);
    return choose;
  }
}
