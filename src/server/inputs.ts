/** Pieces of input that the routes share. */
import * as z from 'zod';
import { BUSINESS_DATE_FORM, isBusinessDate, isCalendarDate } from '../common/dates.js';

export const counting = z.coerce.number().pipe(z.int32().min(1));
export const yes = z.stringbool().default(false);
export const parameters = z.record(z.string().max(80), z.string().max(1000));

/** For a query, which has only text. */
export const fromJson = <Value>(schema: z.ZodType<Value>): z.ZodType<Value, string> =>
  z
    .string()
    .transform((text, context): unknown => {
      try {
        return JSON.parse(text);
      } catch {
        context.addIssue('must be JSON');
        return z.NEVER;
      }
    })
    .pipe(schema);

export const parametersAsText = fromJson(parameters).describe('A JSON object of names and values.');

export const day = z.string().refine(isCalendarDate, 'must be a real date as YYYY-MM-DD').meta({ format: 'date' });
export const businessDate = z.string().refine(isBusinessDate, `must be ${BUSINESS_DATE_FORM}`).meta({ format: 'date' });
export const reason = z.string().trim().min(1).max(500).describe('Why, for the audit log.');
export const shortText = z.string().max(80);
/** What is typed into a filter. Blanks round it are dropped, and one that is all blank filters nothing. */
export const filterText = shortText.trim().transform((text) => text || undefined);

export const mayGiveReason = z.strictObject({ reason: reason.optional() });
/** For a path that ends in, or goes on from, `:name`. */
export const nameParams = z.object({ name: shortText });

export const runParams = z.object({ run: shortText.describe('Such as JOB00012.') });

export const jobParams = z.object({ job: shortText });
export const override = reason
  .optional()
  .describe('Why to go on although another run stopped halfway through its updates.');

export const recordRange = z.strictObject({
  from: counting.default(1),
  count: z.coerce.number().pipe(z.int().min(1).max(200)).default(50),
});
