import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compileProgram } from '../../../src/steps/toolkit/compile-program.js';
import { readCached, writeCached } from '../../../src/steps/toolkit/program-cache.js';
import { scratchFolder, writeFiles } from '../../support/command.js';

test('a cached program comes back to the byte, without a second copy of its source, until that changes', async () => {
  const root = scratchFolder({
    'pay.ts': "// Only in the source: $& \"\\.\nimport { name } from './name.js';\nexport default name;\n",
    'name.ts': "export const name: string = 'Café';\n",
  });
  const program = await compileProgram({ kind: 'bundle', root, file: 'pay.ts', withPackages: false });
  const entry = join(root, 'entry.json');
  writeCached(entry, root, program);

  expect(readCached(entry, root)).toEqual(program);
  expect(JSON.parse(readFileSync(entry, 'utf8')).map).not.toContain('Only in the source');
  writeFiles(root, { 'name.ts': "export const name = 'Bar';\n" });
  expect(readCached(entry, root)).toBeUndefined();
});
