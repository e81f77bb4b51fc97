/** What the API's answers are made of. The OpenAPI document, the handlers' types and the console's come from this folder. */
import * as z from 'zod';
import { RUN_STATUSES } from '../../catalog/statuses.js';

type Frozen<T> = T extends object ? { readonly [Key in keyof T]: Frozen<T[Key]> } : T;
export type Shaped<Shape> = Frozen<z.infer<Shape>>;

export const text = z.string();
export const whole = z.int();
export const flag = z.boolean();
export const texts = z.array(text);
export const pairs = z.record(text, text);
export const status = z.enum(RUN_STATUSES);
export const more = flag.describe('Whether there are more than those listed.');

export const problem = z.object({
  code: text,
  message: text,
  remedy: text.optional(),
  at: z
    .object({ line: whole, column: whole, length: whole, record: whole, field: text, text })
    .partial()
    .extend({ file: text, sheet: z.object({ name: text, column: text.optional() }).optional() })
    .optional(),
});

export const plan = z.object({
  plan: texts.describe('What would be done, in sentences.'),
  state: text.optional().describe('Send this with the action, which is then refused if what it would do has changed.'),
});
