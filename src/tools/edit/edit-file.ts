/** Makes an edited file from a stored one. The records that it leaves alone are shared, and not copied. */
import type { RecordChange } from '../../catalog/amendments.js';
import { giveWay, RECORDS_BETWEEN_LOOKS } from '../../common/turns.js';
import type { RecordSource } from '../../records/convert/export-records.js';
import { bytesIn } from '../../records/files/cursor.js';
import type { DataPath } from '../../records/files/extents.js';
import { RecordReader } from '../../records/files/record-reader.js';
import { Splicer } from '../../records/files/splicer.js';
import type { Field } from '../../records/layout/field.js';
import { Condition } from '../condition/condition.js';
import { wholePath } from '../condition/matches.js';
import { RecordEditor } from './record-editor.js';

type Values = Readonly<Record<string, string>>;

export type Edit =
  | { readonly kind: 'change'; readonly where: string; readonly set: Values }
  | { readonly kind: 'delete'; readonly where: string }
  /** After the record of this number. With 0 it comes first. */
  | { readonly kind: 'add'; readonly after: number; readonly set: Values };

export interface EditedFile {
  readonly path: DataPath;
  readonly records: number;
  /** How many met the condition, whether or not that changed them. */
  readonly matched: number;
  readonly notes: readonly string[];
}

/** `key` names each record to `tell`. */
export async function editFile(
  source: RecordSource,
  edit: Edit,
  { path, key, tell }: { readonly path: string; readonly key: readonly Field[]; tell(change: RecordChange): void },
): Promise<EditedFile> {
  const { format, label } = source;
  const editor = new RecordEditor(source, edit.kind === 'delete' ? {} : edit.set);
  const condition = edit.kind === 'add' ? undefined : new Condition(edit.where, source);
  const whole = wholePath(source);
  const reader = new RecordReader([whole], format, { label });
  const splicer = new Splicer({ path: whole, format }, { path, format, label });
  let matched = 0;

  const addIfDue = (): void => {
    if (edit.kind !== 'add' || edit.after !== reader.count) return;
    const { record, fields } = editor.create();
    splicer.write(record, 0, record.length);
    tell({ change: 'added', record: reader.count, key: editor.keyOf(record, key), fields });
    matched++;
  };
  const take = (): void => {
    const own = bytesIn(reader);
    const named = { record: reader.count, key: editor.keyOf(own, key) };
    const edited = edit.kind === 'change' ? editor.change(reader) : undefined;
    if (edited?.fields.length === 0) splicer.keep(reader);
    else if (edited) {
      splicer.write(edited.record, 0, edited.record.length);
      tell({ change: 'changed', ...named, fields: edited.fields });
    } else
      tell({
        change: 'deleted',
        ...named,
        fields: editor.valuesIn(own).map(([field, before]) => ({ field, before, after: '' })),
      });
    matched++;
  };

  try {
    for (addIfDue(); reader.next(); addIfDue()) {
      if (condition?.holds(reader)) take();
      else splicer.keep(reader);
      if (reader.count % RECORDS_BETWEEN_LOOKS === 0) await giveWay();
    }
    return { path: splicer.finish(), records: splicer.count, matched, notes: condition?.notes() ?? [] };
  } finally {
    reader.close();
    splicer.close();
  }
}
