/** What a form for keying a layout's cards asks for: each type of card, and its fields. */
import { UserError } from '../../common/errors.js';
import { suggest } from '../../common/wording.js';
import { columnsToFill, viewsToFill } from '../convert/csv-template.js';
import { describeField, type Field, isNumeric, pathOf, type ValueRange } from './field.js';
import type { Layout } from './layout.js';
import { codesOf } from './meanings.js';
import { isView } from './views.js';

export interface FormField {
  /** Its column in a CSV deck. */
  readonly name: string;
  /** From 1. */
  readonly column: number;
  readonly length: number;
  readonly picture: string;
  readonly numeric: boolean;
  readonly date?: string;
  readonly meaning?: string;
  /** Its codes, and what each stands for. */
  readonly meanings: readonly { readonly value: string; readonly name: string }[];
  /** The values that make a card one of this type. */
  readonly oneOf?: readonly string[];
}

export interface CardType {
  readonly name: string;
  readonly fields: readonly FormField[];
}

/** Undefined unless every value is a single plain one. */
function plainValues(ranges: readonly ValueRange[]): string[] | undefined {
  const isPlain = ({ from, thru }: ValueRange): boolean => !thru && (from.kind === 'text' || from.kind === 'number');
  return ranges.every(isPlain) ? ranges.map(({ from }) => from.value.trimEnd()) : undefined;
}

function valuesAsked(views: readonly Field[], field: Field): string[] | undefined {
  for (const { when } of views.toReversed()) {
    const asked = when?.alternatives.map((tests) => {
      const test = tests.find((each) => each.field === field && !each.negated);
      return test && plainValues(test.values);
    });
    if (asked?.every((values) => values !== undefined)) return [...new Set(asked.flat())];
  }
  return undefined;
}

function cardType(layout: Layout, view: Field): CardType {
  const path = pathOf(view);
  const toFill = viewsToFill(layout);
  const viewsOf = (area: Field[]): Field[] => {
    const chosen = area.filter((each) => path.includes(each));
    return chosen.length > 0 ? chosen : toFill(area);
  };
  const fields = columnsToFill(layout, viewsOf).flatMap(({ name, slots }) =>
    slots.slice(0, 1).map(({ field, shift }) => ({
      name,
      column: field.offset + shift + 1,
      length: field.length,
      picture: describeField(field),
      numeric: isNumeric(field),
      date: field.date,
      meaning: field.remark,
      meanings: codesOf(field).map(({ value, meaning }) => ({ value, name: meaning })),
      oneOf: valuesAsked(path, field),
    })),
  );
  return { name: view.name, fields };
}

/** A layout without `@when` rules has one type. */
export function cardTypes(layout: Layout): CardType[] {
  const ruled = layout.fields.filter((field) => field.when && isView(field));
  const innermost = ruled.filter((view) => !ruled.some((other) => other !== view && pathOf(other).includes(view)));
  return (innermost.length > 0 ? innermost : [layout.root]).map((view) => cardType(layout, view));
}

export function cardTypeNamed(layout: Layout, name: string): CardType {
  const types = cardTypes(layout);
  const type = types.find((each) => each.name === name);
  if (type) return type;
  const remedy = suggest(
    name,
    types.map((each) => each.name),
  );
  throw new UserError({ code: 'UNKNOWN_VIEW', message: `${layout.name} has no type of card ${name}`, remedy });
}
