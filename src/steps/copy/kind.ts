/** `copy:` copies FROM1 to TO1, FROM2 to TO2, and so on, byte for byte. */
import * as z from 'zod';
import { mapValues } from '../../common/objects.js';
import type { StepFile } from '../../job/step-files.js';
import type { RecordShape } from '../../program/step-request.js';
import { fileAt, type Target, targetKey, targetNamed } from '../file-keys.js';
import { inCatalog, type StepKind } from '../step-kind.js';

/** The DD that each target is copied from. */
const pairsOf = (dds: readonly string[]): Record<string, string> =>
  Object.fromEntries(dds.filter((dd) => dd.startsWith('TO')).map((dd) => [dd, dd.replace('TO', 'FROM')]));

export const copy: StepKind<undefined, { copy: Record<string, Target> }> = {
  effects: inCatalog,
  cards: (input, output) => pairsOf([output])[output] === input,
  keys: {
    schema: {
      copy: z
        .record(z.string(), targetKey(z.string))
        .describe('Makes this a copy step: each key is copied to its value.'),
    },
    read({ copy: pairs }, reading) {
      const files = Object.entries(pairs).flatMap(([from, to], index): StepFile[] => {
        const at = reading.placeOf(['copy', from], 'key');
        return [
          fileAt(`FROM${index + 1}`, from, at, reading),
          { ...targetNamed(`TO${index + 1}`, to, ['copy', from], reading), at },
        ];
      });
      return { options: undefined, files };
    },
  },
  survey({ step }) {
    const sources = pairsOf(step.files.map(({ dd }) => dd));
    const copiedTo = Object.fromEntries(Object.entries(sources).map(([to, from]) => [from, to]));
    return {
      name: 'the copy',
      writes: Object.keys(sources),
      contract: {
        inputs: mapValues(copiedTo, () => undefined),
        outputs: mapValues(sources, () => undefined),
        copiedTo,
        shapesFor: (shapes) => mapValues(sources, (from) => shapes[from] as RecordShape),
      },
    };
  },
  run: async (step) => (await import('./copy-files.js')).copyFiles(step, pairsOf(Object.keys(step.request.dds))),
};
