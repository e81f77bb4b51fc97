// Preloaded, it notes in PACKAGES_FILE which packages each process of a command has loaded from files of their own.
const { appendFileSync } = require('node:fs');

const file = process.env.PACKAGES_FILE;
process.on('exit', () => {
  const names = Object.keys(require.cache).flatMap(
    (path) => /.*(?:node_modules|dist\/bundled)\/((?:@[^/]+\/)?[^/]+)/.exec(path.replace(/\.cjs$/, ''))?.[1] ?? [],
  );
  appendFileSync(file, `${JSON.stringify({ words: process.argv.slice(2), packages: [...new Set(names)] })}\n`);
});
