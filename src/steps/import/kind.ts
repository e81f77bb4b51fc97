/** `import:` reads a file from a folder or an SFTP server into a data set. It changes nothing there. */
import * as z from 'zod';
import { collect, type Problem } from '../../common/errors.js';
import { formatKeys, readingSchema } from '../../job/yaml/job-schema.js';
import { FILE_KINDS } from '../../records/convert/options.js';
import { about } from '../../site/about.js';
import { targetKey, targetNamed } from '../file-keys.js';
import { inCatalog, type StepKind } from '../step-kind.js';
import { fieldKeys } from '../transfer/form-keys.js';
import { checkServer, connected, readPath } from '../transfer/paths.js';
import type { ImportOptions } from './receive-file.js';

const schema = z.lazy(() =>
  z
    .strictObject({
      ...readingSchema.unwrap().shape,
      ...fieldKeys.unwrap().shape,
      ...formatKeys,
      from: z.string().describe("A path from the site's root, or CONNECTION:PATH. It may be packed with gzip."),
      to: about('A data set.', targetKey(z.string)),
      as: z.enum(FILE_KINDS).optional().describe("The default is by the file's name and content, and never binary."),
    })
    .describe('Makes this an import step: a file in a folder or on an SFTP server becomes a data set.'),
);

export const importStep: StepKind<ImportOptions, { import: z.infer<typeof schema> }> = {
  effects: inCatalog,
  keys: {
    schema: { import: schema },
    read({ import: { from, to, as, layout, recfm, lrecl, encoding, ...more } }, reading) {
      const word = reading.template(from, reading.placeOf(['import', 'from'], 'content'));
      const options = {
        from: readPath(word),
        layout,
        format: { recfm, lrecl, encoding },
        reading: { ...more, from: as },
      };
      return { options, words: [word], files: [targetNamed('TO', to, ['import', 'to'], reading)] };
    },
  },
  identify: (program, { settings }) => ({
    ...program,
    options: { ...program.options, from: connected(program.options.from, settings) },
  }),
  async survey({ program: { options }, site }) {
    const { shapeAskedFor } = await import('./receive-file.js');
    const problems: Problem[] = checkServer(options.from, site.settings);
    const shape = collect(problems, () => shapeAskedFor(options, site.layouts));
    return {
      name: 'the import',
      writes: ['TO'],
      contract: { inputs: {}, outputs: { TO: shape } },
      readsOutside: true,
      transfers: { reports: [] },
      problems,
    };
  },
  run: async (step, { options }) => (await import('./receive-file.js')).receiveFile(step, options),
};
