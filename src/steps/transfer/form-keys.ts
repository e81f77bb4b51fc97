/** The keys that say what is sent and in which form, which `export` and a mail's attachments share. */
import * as z from 'zod';
import { UserError } from '../../common/errors.js';
import type { StepFile } from '../../job/step-files.js';
import type { Reading } from '../../job/yaml/step-keys.js';
import { FILE_KINDS } from '../../records/convert/options.js';
import type { YamlPath } from '../../site/yaml-file.js';
import { fileNamed } from '../file-keys.js';

export const FORMS = [...FILE_KINDS, 'pdf'] as const;
export type FormName = (typeof FORMS)[number];

export const fieldKeys = z.lazy(() =>
  z
    .strictObject({
      textEncoding: z.string().describe('The characters of text: utf-8, utf-16le, utf-16be or a code page.'),
      blankNumbers: z.enum(['error', 'null', 'zero']).describe('What a blank numeric field or an empty cell is.'),
      blocks: z.boolean().describe('Binary VB records are in blocks with descriptor words.'),
      views: z.array(z.string()).describe('The REDEFINES views to use.'),
      keepPadding: z.boolean().describe('Text keeps its trailing spaces.'),
      fullTables: z.boolean().describe('OCCURS DEPENDING ON tables take their full room in every record.'),
    })
    .partial(),
);

export const formKeys = z.lazy(() =>
  z
    .strictObject({
      from: z.string().describe('A data set.'),
      report: z.string().describe('A report of an earlier step, in place of a data set: NAME or STEP.NAME.'),
      as: z.enum(FORMS).describe("The default is by the name's ending, and otherwise text."),
      fixed: z.boolean().describe("Every line of text has the record's full length."),
      lineEnd: z.enum(['lf', 'crlf']).describe('For text.'),
      bom: z.boolean().describe('CSV starts with a byte-order mark, so that Excel reads accented letters.'),
      toEncoding: z.string().describe('The code page to write binary records in.'),
      ...fieldKeys.unwrap().shape,
    })
    .partial(),
);

export type Content = z.infer<typeof formKeys>;
export type Form = Omit<Content, 'from' | 'report' | 'views'>;

export const isPacked = (name: string): boolean => /\.gz$/i.test(name);

export const formOf = (name: string, { as }: Form): FormName =>
  as ?? (/\.(csv|xlsx|jsonl|pdf)(\.gz)?$/i.exec(name)?.[1]?.toLowerCase() as FormName | undefined) ?? 'text';

/** The forms that each key has a meaning for. */
const SUITS: Partial<Record<keyof Form, FormName>> = {
  fixed: 'text',
  lineEnd: 'text',
  bom: 'csv',
  toEncoding: 'binary',
};

/** Refuses what could only be ignored. `name` is the file's. */
export function checkForm(name: string, content: Form & Pick<Content, 'report'>): void {
  const form = formOf(name, content);
  const refuse = (message: string, remedy: string): never => {
    throw new UserError({ code: 'BAD_OPTION', message, remedy });
  };
  for (const [key, suited] of Object.entries(SUITS))
    if (content[key as keyof Form] && form !== suited)
      refuse(`${key} is for ${suited}, and this is ${form}`, 'Leave it out.');
  if (content.report === undefined) return;
  if (form !== 'text' && form !== 'pdf')
    refuse(`a report has no fields, so it cannot be ${form}`, 'Send it as text or pdf.');
  const stray = (['fixed', ...Object.keys(fieldKeys.unwrap().shape)] as (keyof Form)[]).find((key) => content[key]);
  if (stray) refuse(`${stray} is for a data set, and this is a report`, 'Leave it out.');
}

/** The step's file for a content's data set. A report needs none. */
export function filesOfContent(dd: string, { from, report }: Content, path: YamlPath, reading: Reading): StepFile[] {
  if ((from === undefined) !== (report === undefined))
    return from === undefined ? [] : [fileNamed(dd, from, [...path, 'from'], reading)];
  const remedy = 'Give `from` for a data set, or `report` for a report.';
  throw new UserError({
    code: 'BAD_KEY',
    at: reading.placeOf(path),
    message: 'this takes either from or report',
    remedy,
  });
}
