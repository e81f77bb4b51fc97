/** Fills in what refers to other fields or needs their sizes: table counters, conditions, RENAMES and @ notes. */

import { didYouMean } from '../../../common/wording.js';
import { codePage } from '../../codecs/code-pages.js';
import { FieldFault } from '../../codecs/field-error.js';
import { LONGEST_RECORD } from '../../files/format.js';
import { typedBytes } from '../../record/typed-values.js';
import { FILLER, type Field, isNumeric, pathOf, spanOf } from '../field.js';
import { plainName } from '../field-names.js';
import type { Entry } from './entries.js';
import { draftField, type Item } from './place-fields.js';
import { readRule, resolve, type Scope } from './rules.js';
import { refuse, type Token, tokenizeText } from './tokens.js';
import { type Reference, settleCommas } from './values.js';

/** Each @when, @also and @code copies those before it. */
const MOST_NOTES = 1000;

function linkCounter({ field }: Item, reference: Reference, scope: Scope): void {
  const counter = resolve(reference, field, scope);
  if (!isNumeric(counter) || counter.kind === 'float' || counter.scale !== 0)
    refuse(reference.token, `${counter.name} is not a whole number, so it cannot count a table`);
  if (counter.offset + counter.length > field.offset)
    refuse(reference.token, `${counter.name} must come before the table that it counts`);
  if (field.occurs) field.occurs = { ...field.occurs, dependingOn: counter };
}

function noteLength({ field, isView }: Item, text: string, note: Token): void {
  if (!/^[1-9]\d*$/.test(text) || Number(text) > LONGEST_RECORD)
    refuse(note, `@length needs a number from 1 to ${LONGEST_RECORD}`);
  // On any other item it is that of a record which has been copied into a larger one.
  if (!field.parent || field.level === 1 || isView) field.lineLength = Number(text);
  else if (field.kind !== 'group') refuse(note, '@length belongs on the record, or on a view of a redefined area');
}

function noteWhen({ field, isView }: Item, text: string, note: Token, scope: Scope): void {
  if (!isView)
    refuse(
      note,
      `@when chooses among the views of an area, and ${field.name} is not one`,
      'Put it on or just after the line with REDEFINES.',
    );
  const rule = readRule(text, note, field, scope);
  const earlier = field.when;
  field.when = earlier
    ? { text: `${earlier.text} OR ${rule.text}`, alternatives: [...earlier.alternatives, ...rule.alternatives] }
    : rule;
}

function noteDate({ field }: Item, text: string, note: Token): void {
  const pattern = text.toUpperCase().replace('CCYY', 'YYYY');
  if (!/^(YYYY|YY|MMM|MM|DDD|DD|[-/.])+$/.test(pattern) || !pattern.includes('YY'))
    refuse(note, `${text} is not a date pattern`, 'Write it like MMDDYY, YYYYMMDD, YYDDD or YYYY-MM-DD.');
  const fits = isNumeric(field)
    ? field.scale === 0 && field.digits >= pattern.length && !/MMM|[-/.]/.test(pattern)
    : field.length >= pattern.length;
  if (!fits) refuse(note, `${field.name} cannot hold a date written ${pattern}`);
  field.date = pattern;
}

function namesIn(text: string, note: Token): string[] {
  const names = text.toUpperCase().split(/[ ,]+/).filter(Boolean);
  return names.length > 0 ? names : refuse(note, 'the note needs the name that a field had');
}

function noteDefault({ field }: Item, text: string, note: Token): void {
  if (text === '' || field.kind === 'group') refuse(note, '@default needs a value, on a field that is no group');
  const figurative = /^ZERO(E?S)?$/i.test(text) ? '0'.repeat(isNumeric(field) ? 1 : field.length) : text;
  field.initial = /^(SPACES?|BLANK)$/i.test(text) ? '' : figurative.replace(/^"(.*)"$/, "'$1'");
  try {
    typedBytes(field, codePage('cp1252'), field.initial);
  } catch (thrown) {
    if (!(thrown instanceof FieldFault)) throw thrown;
    refuse(note, `${field.name} cannot have this default: ${thrown.why}`);
  }
}

const recordOf = ({ root }: Scope): Item['field'] => root;

function noteCalled({ field }: Item, text: string, note: Token, scope: Scope): void {
  const name = text.toUpperCase();
  if (!/^[A-Z][A-Z\d-]{0,62}$/.test(name) || name === FILLER)
    refuse(note, '@called needs one name', 'Write it like @called STOCK-ON-HAND.');
  if (field.name === FILLER) refuse(note, 'FILLER has no name, so it cannot have a second one');
  if (field.called) refuse(note, `${field.name} is called ${field.called} already`);
  // Namesakes may share it. Anything else would change what a name means to the programs that use it.
  const other =
    scope.names.matching([name]).find((each) => each.parent && (each.name !== field.name || each.called !== name)) ??
    field.parent?.children
      .flatMap(({ conditions }) => conditions)
      .find((each) => plainName(each.name) === plainName(name));
  if (other) refuse(note, `${name} already names ${other.name}`, 'Choose another name.');
  field.called = name;
  scope.names.add(field, name);
}

const NOTES: Readonly<Record<string, (item: Item, text: string, note: Token, scope: Scope) => void>> = {
  '@when': noteWhen,
  '@date': noteDate,
  '@length': noteLength,
  '@default': noteDefault,
  '@was': ({ field }, text, note) => {
    field.was = [...field.was, ...namesIn(text, note)];
  },
  '@carry': (_item, _text, _note, scope) => {
    recordOf(scope).carries = true;
  },
  '@drop': (_item, text, note, scope) => {
    recordOf(scope).drops = [...scope.root.drops, ...namesIn(text, note)];
  },
  '@called': noteCalled,
  '@zero-fill': ({ field }) => {
    field.zeroFill = true;
  },
  '@as-typed': ({ field }) => {
    field.zeroFill = false;
  },
  '@also': ({ field }, text, note) => {
    const tokens = tokenizeText(text, note);
    if (tokens.length === 0 || tokens.some(({ kind }) => kind !== 'literal'))
      refuse(note, "@also needs text in quotes, like '*'");
    field.also = [...field.also, ...tokens.map((token) => token.text)];
  },
};

/** It takes the rest of its line, and is never refused, since other tools have a note of this name. */
const CODE_NOTE = /^@code +(?:'([^']*)'|"([^"]*)"|(\S+))(?: +(.*))?$/i;

function applyNotes(item: Item, token: Token, scope: Scope): void {
  const [isCode, single, double, bare = '', meaning = ''] = CODE_NOTE.exec(token.text) ?? [];
  if (isCode) {
    const value = (single ?? double ?? bare.replace(/^blank$/i, '')).trimEnd();
    item.field.codes = [...item.field.codes, { value, meaning }];
    return;
  }
  // One comment may hold several notes.
  for (const note of token.text.match(/@(?:'[^']*'|"[^"]*"|[^@])*/g) ?? []) {
    const [word = ''] = note.split(' ');
    const apply = NOTES[word.toLowerCase()];
    if (apply) apply(item, note.slice(word.length).trim(), token, scope);
    else {
      // Other tools have notes of their own, so only a near miss is taken for a mistake.
      const near = didYouMean(word, Object.keys(NOTES));
      if (near) refuse(token, `${word} is not a note`, near);
    }
  }
}

function itemsUnder(item: Item): Item[] {
  return [item, ...item.items.flatMap(itemsUnder)];
}

/** A field that several types of card have is explained once. */
function shareMeanings(items: readonly Item[]): void {
  const explained = new Map<string, Field>();
  for (const { field } of items) {
    const earlier = explained.get(field.name);
    if (field.name === FILLER) continue;
    if (field.remark || field.codes.length > 0) explained.set(field.name, field);
    if (!earlier || field.remark) continue;
    field.remark = earlier.remark;
    if (field.codes.length === 0) field.codes = earlier.codes;
  }
}

export function linkFields(root: Item, scope: Scope): void {
  const items = itemsUnder(root);
  for (const { field, conditions } of items)
    field.conditions = conditions.map(({ name, token, values = [] }) => ({
      name,
      values: settleCommas(values, field.scale, token),
      ...(token.line.remark && { remark: token.line.remark }),
    }));
  for (const item of items) {
    const { entry, field, conditions } = item;
    field.also = field.parent?.also ?? [];
    field.zeroFill = field.parent?.zeroFill;
    if (entry.occurs?.dependingOn) linkCounter(item, entry.occurs.dependingOn, scope);
    const notes = [entry, ...conditions].flatMap((each) => each.notes);
    const extra = notes.filter(({ text }) => /@(when|also|code)/i.test(text))[MOST_NOTES];
    if (extra)
      refuse(extra, `a field may have at most ${MOST_NOTES} lines of @when, @also and @code`, undefined, 'LIMIT');
    for (const note of notes) applyNotes(item, note, scope);
  }
  shareMeanings(items);
}

/** A level 66 name: another name for one item, or text across several. */
export function renamedField({ name, token, renames }: Entry, scope: Scope): Field {
  if (!renames) return refuse(token, 'level 66 needs RENAMES');
  const from = resolve(renames.from, scope.root, scope);
  const thru = renames.thru ? resolve(renames.thru, scope.root, scope) : from;
  const length = thru.offset + spanOf(thru) - from.offset;
  if (thru.offset < from.offset || length < from.length) refuse(token, `${thru.name} must come after ${from.name}`);
  const own = {
    name,
    level: 66,
    offset: from.offset,
    parent: scope.root,
    conditions: [],
    redefines: undefined,
    called: undefined,
  };
  if (thru === from && from.kind !== 'group') return { ...from, ...own };
  const moves = pathOf(from).some((field) => field.moves);
  return { ...draftField(name, 66), ...own, kind: 'text', length, picture: `X(${length})`, moves };
}
