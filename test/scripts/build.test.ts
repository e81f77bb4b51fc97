import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../../src/common/package-files.js';
import { filesUnder } from '../docs/pages.js';
import { scratchFolder } from '../support/command.js';
import { newSite } from '../support/site.js';

const PARTS = ['bin', 'dist', 'src', 'scripts', 'jobs', 'layouts', 'package.json', 'tsconfig.json'];

/** A built checkout. Its files have new times, as after a change of branch. It has no programs, which take long to build. */
function copyOfCheckout() {
  const root = scratchFolder({ 'jobstream.yaml': '' });
  for (const part of PARTS) cpSync(join(packageRoot, part), join(root, part), { recursive: true });
  symlinkSync(join(packageRoot, 'node_modules'), join(root, 'node_modules'));
  const node = (...args) => spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
  return {
    root,
    build: () => node('scripts/build.mjs'),
    command: (...args) => node('bin/jobstream.js', ...args),
    edit: (file, from, to) => writeFileSync(join(root, file), readFileSync(join(root, file), 'utf8').replace(from, to)),
  };
}

test('an edit of the same length is announced until it is built, and then no earlier bytecode hides it', () => {
  const { root, build, command, edit } = copyOfCheckout();
  expect(command('--help').stderr).toBe('');
  edit('src/cli/main.ts', 'Runs a mainframe', 'RUNS A MAINFRAME');
  expect(command('--help').stderr).toMatch(/^src\/cli\/main.ts has changed since the last build.*npm run build/);

  expect(build().status).toBe(0);
  const earlier = readdirSync(join(packageRoot, 'dist')).filter((name) => name.endsWith('.bytecode'));
  expect(earlier).toHaveLength(4);
  for (const name of earlier) cpSync(join(packageRoot, 'dist', name), join(root, 'dist', name));
  expect(command('--help')).toMatchObject({ stdout: expect.stringContaining('RUNS A MAINFRAME'), stderr: '' });
});

test('a command says when any source has changed or gone, but an installed package looks for none', () => {
  const { root, command, edit } = copyOfCheckout();
  edit('src/sort/blocks.ts', 'export', 'EXPORT');
  expect(command('layout', 'list')).toMatchObject({ status: 0, stderr: expect.stringMatching(/^src\/sort\/blocks/) });
  rmSync(join(root, 'src/common/dates.ts'));
  expect(command('layout', 'list').stderr).toMatch(/^src\/common\/dates.ts has changed/);
  rmSync(join(root, 'src'), { recursive: true });
  expect(command('layout', 'list')).toMatchObject({ status: 0, stderr: '' });
});

test('after a build that failed, the command says so and runs nothing', () => {
  const { build, command, edit } = copyOfCheckout();
  edit('src/server/console/main.tsx', /^/, 'not a program');
  expect(build().status).toBe(1);
  expect(command('--help')).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('did not finish') });
});

/** `FILE:LINE:` of the first line that holds this text, after the one that holds `after`. */
function placeOf(file, after, text) {
  const lines = readFileSync(join(packageRoot, file), 'utf8').split('\n');
  const start = lines.findIndex((line) => line.includes(after));
  return `${file}:${lines.findIndex((line, index) => index > start && line.includes(text)) + 1}:`;
}

test("a fault of the command's own is traced to lines of the source", async () => {
  const site = await newSite({ 'fault.cjs': "process.stdout.write = () => { throw new TypeError('planted'); };" });
  const { stderr } = await site.command(['runs', '--json'], { env: { NODE_OPTIONS: '--require ./fault.cjs' } });
  expect(stderr).toContain(`at ${placeOf('src/cli/output.ts', 'function print(', 'stdout.write')}`);
  expect(stderr).toContain(`at ${placeOf('src/cli/output.ts', 'function printJson(', 'print(')}`);
  expect(stderr).not.toContain('bundle.js');
});

const TRACING = {
  'jobs/trace.yaml': 'job: TRACE\nsteps: [{ name: TRACE }]',
  'programs/trace.ts': `
import { defineProgram, partsOf } from 'jobstream';
export default defineProgram('TRACE', {
  title: 'Print a trace',
  files: {},
  run() {
    try { partsOf(null); } catch (error) { console.log(error.stack); }
  },
});`,
};

test('a fault in the process for steps is traced to lines of the source', async () => {
  const run = await (await newSite(TRACING)).run('TRACE');
  expect(run.report('SYSOUT')).toContain(placeOf('src/common/dates.ts', 'function partsOf(', 'date.'));
  expect(run.report('SYSOUT')).not.toContain('bundle.js');
});

test('a job that meets no fault reads no source map', async () => {
  const site = await newSite({
    'watch.cjs': `
      const fs = require('node:fs');
      const { readFileSync } = fs;
      fs.readFileSync = (file, ...more) => {
        if (String(file).includes('.bundle.js')) fs.appendFileSync(__dirname + '/read.txt', file + '\\n');
        return readFileSync(file, ...more);
      };`,
  });
  const deck = join(packageRoot, 'fixtures/fleet/1977-03-01.txt');
  const env = { NODE_OPTIONS: `--require ${site.root}/watch.cjs` };
  const { status } = await site.command(['run', 'EMIJ01', '--in', `CARDS=${deck}`, '--date', '1977-03-01'], { env });
  const read = readFileSync(join(site.root, 'read.txt'), 'utf8');
  expect(status).toBe(0);
  expect(read.match(/\.bytecode$/gm)).toHaveLength(2);
  expect(read).not.toContain('.map');
});

test('a shipped layout or job that has been edited since the build is read as it now stands', () => {
  const { command, edit } = copyOfCheckout();
  // The change record copies the master twice, so it grows by twice as much.
  const lengthOf = (layout) => JSON.parse(command('layout', 'show', layout, '--json').stdout).length;
  const before = lengthOf('fleet/change');
  edit('layouts/fleet/master.cpy', /\n?$/, '\n           05 ADDED PIC X(7).\n');
  expect(lengthOf('fleet/change')).toBe(before + 14);
  edit('jobs/fleet/EMIJ01.yaml', 'title: Fleet', 'title: FLEET');
  expect(command('jobs').stdout).toContain('FLEET inventory edit');
});

test('each package that is built apart gives all that the installed one does', () => {
  const names = filesUnder('dist/bundled').flatMap((file) => /^dist\/bundled\/(.*)\.cjs$/.exec(file)?.[1] ?? []);
  // The source takes two of them whole, and the others by their named exports.
  const lacking = `for (const name of ${JSON.stringify(names)}) {
    const built = await import('#bundled/' + name);
    const { default: whole, ...installed } = await import(name);
    for (const key of Object.keys(installed).filter((each) => /^\\p{L}+$/u.test(each)))
      if (!(key in (/pdfkit|fixed-width/.test(name) ? built.default : built))) console.log(name, key);
  }`;
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', lacking], {
    cwd: packageRoot,
    encoding: 'utf8',
  });

  expect(names).toContain('pdfkit');
  expect(stdout + stderr).toBe('');
});
