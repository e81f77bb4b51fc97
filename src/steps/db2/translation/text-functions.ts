/** Db2's functions of strings. */

import { pageOf } from '../../files/latin1-page.js';
import { lacking } from '../language/reader.js';
import { isMomentFormat, type SqlOptions } from '../options.js';
import { SqlError } from '../sqlcodes.js';
import {
  asDecimal,
  char,
  INTEGER,
  INTEGERS,
  isFloat,
  isMoment,
  isNumber,
  isText,
  LONGEST_CHAR,
  LONGEST_VARCHAR,
  type Text,
  varchar,
  widthOf,
} from '../types.js';
import { cast, momentAsText, textual } from './conversions.js';
import {
  constantOf,
  type FunctionTable,
  needsConstant,
  type Operands,
  type Translation,
  wholeNumber,
} from './function-table.js';
import type { Setting } from './setting.js';
import { exactly, literal, made, type Value } from './values.js';

const CAPITALS = "'ABCDEFGHIJKLMNOPQRSTUVWXYZ'";
const SMALL = CAPITALS.toLowerCase();
/** What Db2 allows for a result whose length only the run tells. */
const USUAL_LONGEST = 4000;

type Strung = Value & { readonly type: Text };

const strung = (value: Value, { options }: Pick<Setting, 'options'>): Strung => textual(value, options) as Strung;
const textOf = (value: Value, setting: Setting): string => exactly(strung(value, setting));

export function concatenated(left: Value, right: Value, options: SqlOptions): Value {
  const both = [left, right].map((each) => strung(each, { options }));
  const length = both.reduce((sum, { type }) => sum + type.length, 0);
  const type = both.every(({ type: { kind } }) => kind === 'char') ? char(length) : varchar(length);
  return made(both.map(exactly).join(' || '), type, left, right);
}

function substring(operands: Operands, setting: Setting): Value {
  const [given, start, size] = operands;
  const whole = strung(given, setting);
  const { kind, length } = whole.type;
  const from = wholeNumber(start);
  const rest = length + 1 - (constantOf(start) ?? 1);
  const count = size ? wholeNumber(size) : `greatest(0, length(${exactly(whole)}) + 1 - ${from})`;
  const known = size ? constantOf(size) : kind === 'char' && constantOf(start) !== undefined ? rest : undefined;
  const type = known !== undefined && known > 0 ? char(known) : varchar(Math.max(0, rest));
  return made(`db2_substr(${exactly(whole)}, ${from}, ${count}, ${length})`, type, ...operands);
}

function stripped(name: string, given: Value, characters: Value | undefined, setting: Setting): Value {
  const whole = strung(given, setting);
  const which = characters ? textOf(characters, setting) : "' '";
  return made(
    `${name}(${exactly(whole)}, ${which})`,
    varchar(whole.type.length),
    given,
    ...(characters ? [characters] : []),
  );
}

const recased = (from: string, to: string): Translation => [
  1,
  1,
  ([given], setting) =>
    made(`translate(${textOf(given, setting)}, ${from}, ${to})`, strung(given, setting).type, given),
];

const padded = (name: string): Translation => [
  2,
  3,
  (operands, setting) => {
    const [given, size, pad] = operands;
    const sql = `${name}(${textOf(given, setting)}, ${wholeNumber(size)}, ${pad ? textOf(pad, setting) : "' '"})`;
    return made(sql, varchar(constantOf(size) ?? LONGEST_VARCHAR), ...operands);
  },
];

const end = (name: string): Translation => [
  2,
  2,
  ([given, size], setting) => {
    const { length } = strung(given, setting).type;
    const count = `db2_within(${wholeNumber(size)}, 0, ${length}, -138)::int`;
    return made(`rpad(${name}(${textOf(given, setting)}, ${count}), ${count})`, varchar(length), given, size);
  },
];

function characters(kind: Text['kind'], [given, second]: Operands, setting: Setting): Value {
  const { type } = given;
  let text = strung(given, setting);
  if (second && isMoment(type)) {
    const format = second.constant ?? '';
    if (!isMomentFormat(format)) throw lacking(`format ${format} of a date or a time`);
    text = momentAsText(given, { date: format, time: format }) as Strung;
  } else if (second && type.kind === 'decimal')
    text = made(`replace(${exactly(text)}, '.', ${textOf(second, setting)})`, text.type, given) as Strung;
  const most = kind === 'char' ? LONGEST_CHAR : LONGEST_VARCHAR;
  const length =
    second && isText(type) ? needsConstant(second, 1, most) : Math.min(most, Math.max(1, text.type.length));
  return cast(text, { kind, length }, setting.options);
}

function digitsOf(value: Value): Value {
  const { type, sql } = value;
  if (!isNumber(type) || isFloat(type)) throw new SqlError(-171, 'DIGITS');
  const { precision, scale } = asDecimal(type);
  const length = type.kind === 'integer' ? 10 : precision;
  return made(`lpad(trunc(abs(${sql}::numeric) * 1e${scale})::text, ${length}, '0')`, char(length), value);
}

/** A decimal as Db2 9 wrote it: with a place for its sign, all its zeros, and its point. */
function charactersOfOld(operands: Operands, setting: Setting): Value {
  const [given, point] = operands;
  const { type, sql } = given;
  if (type.kind !== 'decimal') return characters('char', operands, setting);
  const digits = digitsOf(given).sql;
  const parts = [
    `case when ${sql} < 0 then '-' else ' ' end`,
    `left(${digits}, ${type.precision - type.scale})`,
    point ? textOf(point, setting) : "'.'",
    `right(${digits}, ${type.scale})`,
  ];
  return made(parts.join(' || '), char(type.precision + 2), ...operands);
}

function hexOf(value: Value, setting: Setting): Value {
  const { type, sql } = value;
  const { bytes } = INTEGERS[type.kind] ?? {};
  if (bytes) return made(`upper(right(lpad(to_hex(${sql}::bigint), 16, '0'), ${2 * bytes}))`, char(2 * bytes), value);
  if (type.kind === 'decimal') {
    const length = 2 * (type.precision >> 1) + 2;
    return made(
      `lpad(${digitsOf(value).sql}, ${length - 1}, '0') || case when ${sql} < 0 then 'D' else 'C' end`,
      char(length),
      value,
    );
  }
  if (!isText(type)) throw lacking(`HEX of a ${type.kind}`);
  const codes = Buffer.from(pageOf(setting.order()).toPage).toString('hex').toUpperCase();
  const each = `substr(${literal(codes)}, 2 * (ascii(c) % 256) + 1, 2)`;
  const all = `array(select ${each} from string_to_table(${exactly(value)}, null) as c)`;
  const length = 2 * type.length;
  return made(
    `case when ${sql} is not null then array_to_string(${all}, '') end`,
    type.kind === 'char' ? char(length) : varchar(length),
    value,
  );
}

function lengthOf(value: Value): Value {
  const { type, sql } = value;
  if (isText(type)) return made(`length(${exactly(value)})`, INTEGER, value);
  const stored = { date: 4, time: 3, real: 4, double: 8, timestamp: 7 + ((widthOf(type) - 19) >> 1) }[
    type.kind as string
  ];
  const bytes = INTEGERS[type.kind]?.bytes ?? stored ?? (asDecimal(type).precision >> 1) + 1;
  return made(`case when ${sql} is not null then ${bytes} end`, INTEGER, value);
}

function located(sought: Value, within: Value, start: Value | undefined, setting: Setting): Value {
  const from = start ? wholeNumber(start) : '1';
  const place = `strpos(substr(${textOf(within, setting)}, ${from}), ${textOf(sought, setting)})`;
  return made(`${place} + sign(${place}) * (${from} - 1)`, INTEGER, sought, within, ...(start ? [start] : []));
}

export const TEXT_FUNCTIONS: FunctionTable = {
  CONCAT: [2, 2, ([left, right], { options }) => concatenated(left, right, options)],
  SUBSTR: [2, 3, substring],
  SUBSTRING: [
    3,
    4,
    (operands, setting) => {
      const [given, start, size] = operands;
      const count = operands.length > 3 || isNumber(size.type) ? `, ${wholeNumber(size)}` : '';
      const whole = strung(given, setting);
      return made(`substr(${exactly(whole)}, ${wholeNumber(start)}${count})`, varchar(whole.type.length), ...operands);
    },
  ],
  LEFT: end('left'),
  RIGHT: end('right'),
  LPAD: padded('lpad'),
  RPAD: padded('rpad'),
  'UPPER UCASE': recased(SMALL, CAPITALS),
  'LOWER LCASE': recased(CAPITALS, SMALL),
  LTRIM: [1, 2, ([given, which], setting) => stripped('ltrim', given, which, setting)],
  RTRIM: [1, 2, ([given, which], setting) => stripped('rtrim', given, which, setting)],
  'STRIP TRIM': [
    1,
    3,
    ([given, side, which], setting) =>
      stripped(`${/^[LT]/.exec(side?.constant ?? '')?.[0].replace('T', 'r') ?? 'b'}trim`, given, which, setting),
  ],
  REPLACE: [
    3,
    3,
    (operands, setting) => {
      const [whole = 0, sought = 0, put = 0] = operands.map((each) => strung(each, setting).type.length);
      const length =
        put <= sought ? whole : Math.min(Math.max(whole, USUAL_LONGEST), Math.ceil(whole / Math.max(1, sought)) * put);
      return made(`replace(${operands.map((each) => textOf(each, setting)).join(', ')})`, varchar(length), ...operands);
    },
  ],
  TRANSLATE: [
    1,
    4,
    (operands, setting) => {
      const [given] = operands;
      const [whole, to, from, pad = "' '"] = operands.map((each) => textOf(each, setting));
      if (to && !from) throw lacking('TRANSLATE with two arguments');
      const tables = from ? `${from}, rpad(${to}, length(${from}), ${pad})` : `${SMALL}, ${CAPITALS}`;
      return made(`translate(${whole}, ${tables})`, strung(given, setting).type, ...operands);
    },
  ],
  REPEAT: [
    2,
    2,
    ([given, times], setting) => {
      const length = strung(given, setting).type.length * (constantOf(times) ?? 0) || USUAL_LONGEST;
      return made(`repeat(${textOf(given, setting)}, ${wholeNumber(times)})`, varchar(length), given, times);
    },
  ],
  SPACE: [
    1,
    1,
    ([times]) => made(`repeat(' ', ${wholeNumber(times)})`, varchar(constantOf(times) ?? USUAL_LONGEST), times),
  ],
  LENGTH: [1, 1, ([given]) => lengthOf(given)],
  CHARACTER_LENGTH: [2, 2, ([given], setting) => lengthOf(strung(given, setting))],
  POSSTR: [2, 2, ([within, sought], setting) => located(sought, within, undefined, setting)],
  POSITION: [3, 3, ([sought, within], setting) => located(sought, within, undefined, setting)],
  LOCATE: [2, 3, ([sought, within, start], setting) => located(sought, within, start, setting)],
  CHAR: [1, 2, (operands, setting) => characters('char', operands, setting)],
  CHAR9: [1, 2, charactersOfOld],
  VARCHAR: [1, 2, (operands, setting) => characters('varchar', operands, setting)],
  DIGITS: [1, 1, ([given]) => digitsOf(given)],
  HEX: [1, 1, ([given], setting) => hexOf(given, setting)],
};
