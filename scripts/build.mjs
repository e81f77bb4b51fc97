// Bundles src/ into dist/. With --types, and the first time, it also writes the library's declarations and the record types.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

// Every job needs these, and finding their modules would take longer than a small job takes to run.
// better-sqlite3's version is pinned, since its bundled JavaScript must match the compiled part that is installed.
const BUNDLED = ['better-sqlite3', 'commander', 'decimal.js', 'kysely', 'yaml', 'zod'];
// Installed as packages, these would bring tens of megabytes that never run. Each is built once, as a file of its own
// that package.json calls #bundled/NAME, and is loaded only by the work that needs it.
const APART = ['@zxcvbn-ts/core', '@zxcvbn-ts/language-common', 'fflate', 'fixed-width-parser', 'pdfkit'];
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

// A worker thread or child process starts from a file of its own: see builtFile().
const ownEntries = readdirSync('src', { recursive: true })
  .filter((file) => /-(thread|process)\.ts$/.test(file))
  .map((file) => join('src', file));

const sha256 = (content) => createHash('sha256').update(content).digest('hex');
const stampOf = (file) => [file, statSync(file).mtimeMs, sha256(readFileSync(file))];

// Taken first, so that an edit made during the build counts as newer than it: see src/cli/launch/stale-build.ts.
const sources = readdirSync('src', { recursive: true })
  .filter((file) => /\.(tsx?|css|html|svg)$/.test(file))
  .map((file) => stampOf(join('src', file)));

// The command goes first and comes back last, so a build that fails or is stopped leaves nothing half made to run.
rmSync('dist/main.cjs', { force: true });
mkdirSync('dist', { recursive: true });
for (const name of readdirSync('dist')) if (name !== 'types') rmSync(join('dist', name), { recursive: true });

const builtApart = {
  name: 'packages that are built apart',
  setup: (builder) =>
    builder.onResolve({ filter: new RegExp(`^(${APART.join('|')})$`) }, ({ path }) => ({
      path: `#bundled/${path}`,
      external: true,
    })),
};

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  minifyWhitespace: true,
  lineLimit: 200,
  external: ['bindings', ...Object.keys(dependencies).filter((name) => !BUNDLED.includes(name))],
  plugins: [builtApart],
  sourcesContent: false,
  logLevel: 'warning',
};
const nameOf = (file) => basename(file, '.ts');

/** Those that are built together share their chunks. */
const buildModules = (files) =>
  build({
    ...common,
    entryPoints: files.map((file) => ({ in: file, out: nameOf(file) })),
    outdir: 'dist',
    chunkNames: `${nameOf(files[0])}/[name]-[hash]`,
    splitting: true,
    sourcemap: true,
    format: 'esm',
    banner: {
      js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
    },
  });

// Every job waits for these to start, so each is one script with its bytecode saved: see src/cli/launch/launcher.ts.
const LAUNCHED = ['src/cli/main.ts', 'src/cli/step-process.ts'];

const bundleOf = (name) => `dist/${name}.bundle.js`;

// A command loads its work with import() when it is chosen, so a bundle for some commands leaves out the others' work.
const withOnly = (...kept) => ({
  name: 'only some commands',
  setup: (builder) =>
    builder.onResolve({ filter: /./ }, ({ kind, importer, path }) => {
      const isWork = kind === 'dynamic-import' && importer.includes('/src/cli/commands/');
      return isWork && !kept.includes(basename(path, '.js')) ? { external: true } : undefined;
    }),
});

// Loading `process` as a module runs every one of its getters.
const globalProcess = {
  name: 'the global process',
  setup(builder) {
    builder.onResolve({ filter: /^(node:)?process$/ }, () => ({ path: 'process', namespace: 'global' }));
    builder.onLoad({ filter: /./, namespace: 'global' }, () => ({ contents: 'module.exports = process;' }));
  },
};

/** Gives each file that went into it, with its imports. */
async function buildScript(file, name = nameOf(file), plugins = []) {
  const { outputFiles, metafile } = await build({
    ...common,
    entryPoints: [file],
    plugins: [builtApart, ...plugins],
    outfile: bundleOf(name),
    sourcemap: 'external',
    metafile: true,
    write: false,
    format: 'cjs',
    legalComments: 'none',
    minify: true,
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': '__url' },
    banner: { js: '(function (require, __url) { "use strict";' },
    footer: { js: '})' },
  });
  // ASCII needs no decoding. esbuild has escaped all but the regular expressions.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const textOf = (ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text;
  const code = textOf('.js').replace(/[\u0080-\uffff]/g, escaped);
  writeFileSync(bundleOf(name), `${code}// ${sha256(code).slice(0, 16)}`);
  const map = JSON.parse(textOf('.map'));
  const fromRoot = map.sources.map((source) => source.replace(/^.*?(?=node_modules\/)|^\.\.\//, ''));
  // Only src/cli/launch/source-traces.ts reads it, and only after a fault.
  const needed = JSON.stringify({ sources: fromRoot, mappings: map.mappings });
  writeFileSync(`${bundleOf(name)}.map.gz`, gzipSync(needed, { level: 3 }));
  return metafile.inputs;
}

/** Gives the folders of the packages that went into it. */
async function buildApart(name) {
  // Node finds named exports only in what was an ES module, so those are preferred. pdfkit is itself the export.
  const contents = name === 'pdfkit' ? "module.exports = require('pdfkit');" : `export * from '${name}';`;
  const { metafile } = await build({
    ...common,
    plugins: [],
    mainFields: ['module', 'main'],
    stdin: { contents, resolveDir: '.' },
    outfile: `dist/bundled/${name}.cjs`,
    define: { 'import.meta.url': '__url' },
    banner: { js: 'const __url = require("node:url").pathToFileURL(__filename).href;' },
    format: 'cjs',
    minify: true,
    metafile: true,
  });
  return Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
}

function buildLauncher(name) {
  const contents = `import { launch } from './src/cli/launch/launcher.ts'; launch(__dirname, '${name}');`;
  return build({ ...common, stdin: { contents, resolveDir: '.' }, outfile: `dist/${name}.cjs`, format: 'cjs' });
}

function listSources(helpInputs) {
  const forHelp = sources.filter(([file]) => file in helpInputs || file.startsWith('src/cli/launch/'));
  const bundles = ['run', ...LAUNCHED.map(nameOf)].map(bundleOf).map(stampOf);
  writeFileSync('dist/help.sources.json', JSON.stringify([...forHelp, stampOf(bundleOf('help'))]));
  writeFileSync('dist/main.sources.json', JSON.stringify([...sources, ...bundles]));
}

const CONSOLE = 'src/server/console';
const buildConsole = () =>
  build({
    entryPoints: [
      { in: `${CONSOLE}/main.tsx`, out: 'console' },
      ...['styles/console.css', 'index.html', 'icon.svg'].map((file) => `${CONSOLE}/${file}`),
    ],
    entryNames: '[name]',
    outdir: 'dist/console',
    loader: { '.html': 'copy', '.svg': 'copy' },
    bundle: true,
    minify: true,
    format: 'esm',
    logLevel: 'warning',
  });

const modules = [
  ['src/index.ts', 'src/testing.ts'],
  ...ownEntries.filter((file) => !LAUNCHED.includes(file)).map((file) => [file]),
];
const [apartFolders, helpInputs] = await Promise.all([
  Promise.all(APART.map(buildApart)),
  buildScript('src/cli/main.ts', 'help', [withOnly()]),
  buildScript('src/cli/main.ts', 'run', [withOnly('run', 'step-host'), globalProcess]),
  ...LAUNCHED.map((file) => buildScript(file)),
  ...modules.map(buildModules),
  buildConsole(),
]);

const node = (args, options) => execFileSync(process.execPath, args, { stdio: 'inherit', ...options });
await buildLauncher('step-process');
node(['dist/precompile-process.js']);
listSources(helpInputs);
await buildLauncher('main');

const site = mkdtempSync(join(tmpdir(), 'jobstream-build-'));
try {
  const stdio = ['ignore', 'ignore', 'inherit'];
  const env = { ...process.env, NODE_OPTIONS: '--require ./scripts/save-bytecode.cjs' };
  node(['bin/jobstream.js', '--help'], { stdio, env });
  node(['bin/jobstream.js', 'init', site], { stdio });
  // A site's first night and its later ones take different paths.
  for (const date of ['1977-03-01', '1977-03-02']) {
    const night = ['run', 'EMIJ01', '--in', `CARDS=fixtures/fleet/${date}.txt`, '--date', date];
    node(['bin/jobstream.js', '--site', site, ...night], { stdio, env });
  }
  for (const command of ['replay', 'status'])
    node(['bin/jobstream.js', '--site', site, command, 'last'], { stdio, env });
  const find = ['dataset', 'show', 'FLEET.MASTER', '--where', 'record = 1', '--json'];
  node(['bin/jobstream.js', '--site', site, ...find], { stdio, env });
} catch {
  // Without bytecode the command only starts later, and a job that is being changed must not break the build.
  console.warn('The sample job failed, so no bytecode was saved.');
} finally {
  rmSync(site, { recursive: true });
}

// pdfkit's reader of fonts looks for this table beside itself.
copyFileSync('node_modules/unicode-properties/data.trie', 'dist/bundled/data.trie');

// Of a package of 22 fonts, a PDF uses three.
mkdirSync('dist/fonts');
for (const font of ['DejaVuSansMono', 'DejaVuSans', 'DejaVuSans-Bold'])
  copyFileSync(`node_modules/dejavu-fonts-ttf/ttf/${font}.ttf`, `dist/fonts/${font}.ttf`);

/** Some packages only name their licence. */
function licenceIn(folder) {
  const { name, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  const text = file ? readFileSync(join(folder, file), 'utf8') : `${license} licence, by ${author?.name ?? author}\n`;
  return `${name}\n\n${text}`;
}
const ownFolders = [...BUNDLED, 'preact', 'dejavu-fonts-ttf'].map((name) => `node_modules/${name}`);
const licences = [...ownFolders, ...new Set(apartFolders.flat())].map(licenceIn);
writeFileSync('dist/BUNDLED-LICENSES.txt', licences.join('\n\n'));

/** The compiler also declares every file that the library loads only as it runs. */
function keepOnlyPublicTypes() {
  const wanted = new Set(['dist/types/index.d.ts', 'dist/types/testing.d.ts']);
  for (const file of wanted)
    for (const [, name] of readFileSync(file, 'utf8').matchAll(/(?:from |import\()['"](\.[^'"]*)\.js['"]/g))
      wanted.add(join(dirname(file), `${name}.d.ts`));
  for (const name of readdirSync('dist/types', { recursive: true }).sort().reverse()) {
    const path = join('dist/types', name);
    if (statSync(path).isFile() ? !wanted.has(path) : readdirSync(path).length === 0) rmSync(path, { recursive: true });
  }
}

if (process.argv.includes('--types') || !existsSync('dist/types/decimal.d.ts')) {
  rmSync('dist/types', { recursive: true, force: true });
  node(['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json']);
  keepOnlyPublicTypes();
  // A site gets a copy of the declarations, which must need no other package.
  copyFileSync('node_modules/decimal.js/decimal.d.ts', 'dist/types/decimal.d.ts');
  node(['bin/jobstream.js', 'layout', 'types', '--site', '.'], { stdio: 'pipe' });
}
