/** Changes one field in many records. */
import {
  CardEdit,
  copyOf,
  type FieldName,
  type FieldRules,
  fieldOf,
  type Report,
  type Step,
  setText,
  textOf,
  validValues,
} from 'jobstream';
import { inWords, SELECTION } from '../selection.js';
import { ChangeList } from './change-list.js';

export const BULK_PARAMS = { ...SELECTION, FIELD: 'text', FROM: 'text', TO: 'text' } as const;

/** Codes that are written with their leading zeros. */
const ZERO_FILLED = ['TERMS', 'TABLE', 'BRANCH', 'CREDIT-DAYS'];

interface BulkStep
  extends Pick<Step<object, typeof BULK_PARAMS, 'changed'>, 'params' | 'totals' | 'stop' | 'headReports'> {
  readonly files: { readonly CHANGES: Report };
}

/** `rules` has the fields that may be changed, each with its edit. Gives what changes one record, if it has FROM. */
export function bulkChanger<R extends object>(
  step: BulkStep,
  { sample, rules, noun }: { sample: R; rules: FieldRules<R>; noun: string },
): (record: R, key: string) => void {
  const { params, stop } = step;
  const names = Object.keys(rules) as FieldName<R>[];
  const headings = names.map((each) => fieldOf(sample, each).name);
  const name =
    names[headings.indexOf(params.FIELD.toUpperCase())] ??
    stop(`FIELD is ${params.FIELD}. ${validValues(headings)}.`, 16);
  const field = fieldOf(sample, name);
  const isNumber = field.kind !== 'text';
  const asStored = (param: 'FROM' | 'TO'): string => {
    const text = params[param];
    if (text.length > field.length)
      stop(`${param} is ${text}, and ${field.name} holds ${field.length} characters.`, 16);
    const isFilled = isNumber || (/^\d+$/.test(text) && ZERO_FILLED.includes(field.name));
    return isFilled ? text.padStart(field.length, '0') : text.padEnd(field.length);
  };
  const from = params.FROM === '*' ? undefined : asStored('FROM');
  const to = asStored('TO');
  setText(sample, name, to);
  const edit = new CardEdit(sample);
  edit.fields(edit.card, { [name]: isNumber ? { is: 'numeric' } : rules[name] } as FieldRules<R>);
  for (const { message, valid = '' } of edit.findings) stop(`TO is '${params.TO}': ${message} ${valid}`.trim(), 16);

  step.headReports(
    `${field.name} FROM ${from ? params.FROM || 'BLANK' : 'ANY VALUE'} TO ${params.TO || 'BLANK'}, ${inWords(params)}`,
  );
  const changes = new ChangeList(step.files.CHANGES, noun);
  return (record, key) => {
    const was = textOf(record, name);
    if (was === to || (from !== undefined && was !== from)) return;
    const old = copyOf(record);
    setText(record, name, to);
    changes.add(key, old, record);
    step.totals.changed.add();
  };
}
