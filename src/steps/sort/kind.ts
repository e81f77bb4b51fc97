/** `sort:` in a YAML job, and DFSORT by its names. */
import * as z from 'zod';
import { type Problem, UserError } from '../../common/errors.js';
import type { Contract } from '../../job/plan/survey.js';
import { about } from '../../site/about.js';
import { collation, size } from '../../site/settings.js';
import { inCatalog, type StepKind, type StepToSurvey } from '../step-kind.js';
import { utility } from '../utility.js';
import { isPlainInput, isSortInput } from './input-names.js';
import type { SortOptions } from './sort-step.js';

export const dfsort: StepKind = {
  ...utility(
    ['SORT', 'DFSORT', 'ICEMAN', 'SYNCSORT', 'IERRCO00', 'IGHRCO00'],
    async () => (await import('./dfsort.js')).SORT,
  ),
  cards: isPlainInput,
};

const sortKeys = z.array(z.union([z.string(), z.int()])).min(1);
const schema = z
  .union([
    sortKeys,
    z.strictObject({
      keys: about('The keys to sort by, the major one first.', sortKeys.optional()),
      control: z.string().optional().describe('DFSORT control statements.'),
      collate: about(
        "Whether text is ordered by the data's own bytes or as in EBCDIC. The default is the site's.",
        collation.optional(),
      ),
      memory: about('The memory that it uses before it turns to work files.', size.optional()),
    }),
  ])
  .describe('Makes this a sort step. A key is a field or columns: amount desc, 2-7.');

const unshaped = (dds: readonly string[], usual: string): Record<string, undefined> =>
  Object.fromEntries((dds.length > 0 ? dds : [usual]).map((dd) => [dd, undefined]));

async function contractOf({ program, step, site }: StepToSurvey<SortOptions>): Promise<Contract> {
  const { planSortStep } = await import('./sort-step.js');
  const dds = step.files.map(({ dd }) => dd);
  const outputs = dds.filter((dd) => !isSortInput(dd));
  const keysAt = (step.work.kind === 'keyed' && step.work.itemsAt) || [];
  const placed = ({ at, ...problem }: Problem): Problem => ({
    ...problem,
    at: (at?.file === 'keys' ? keysAt[(at.line ?? 1) - 1] : at) ?? step.workAt,
  });
  return {
    inputs: unshaped(dds.filter(isSortInput), 'SORTIN'),
    outputs: unshaped(outputs, 'SORTOUT'),
    shapesFor(shapes) {
      try {
        return planSortStep(program.options, shapes, outputs, site.layouts);
      } catch (error) {
        throw error instanceof UserError ? new UserError(error.problems.map(placed)) : error;
      }
    },
  };
}

export const sort: StepKind<SortOptions, { sort: z.infer<typeof schema> }> = {
  effects: inCatalog,
  cards: isPlainInput,
  keys: {
    schema: { sort: schema },
    read({ sort: written }, { placeOf }) {
      const { keys, control: text, ...rest } = Array.isArray(written) ? { keys: written, control: undefined } : written;
      const keysPath = Array.isArray(written) ? ['sort'] : ['sort', 'keys'];
      const { file, line = 1, column = 1 } = placeOf(['sort', 'control'], 'content');
      return {
        options: {
          ...rest,
          keys: keys?.map(String),
          control: text === undefined ? undefined : { text, file, line, column },
        },
        itemsAt: keys?.map((_, index) => placeOf([...keysPath, index])),
      };
    },
  },
  async survey(step) {
    const contract = await contractOf(step);
    const { memory } = step.program.options;
    return { name: 'the sort', writes: Object.keys(contract.outputs), contract, sorts: { memory } };
  },
  warm: () => Promise.all([import('./sort-utility.js'), import('./sort-step.js').then(({ rehearse }) => rehearse())]),
  run: async (step, { options }) => (await import('./sort-utility.js')).sortAsKeyed(step, options),
  notes: ({ keys, control }) => [
    ['keys', keys?.join(', ')],
    ['control', control?.text.trimEnd()],
  ],
};
