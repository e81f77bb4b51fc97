/** Loads a program under Node's inspector, so that a debugger shows its TypeScript and stops as it is about to run. */
import { existsSync } from 'node:fs';
import { open, url, waitForDebugger } from 'node:inspector';
import { join } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { UserError } from '../../common/errors.js';
import { packageRoot } from '../../common/package-files.js';
import type { DdStep } from '../files/dd-step.js';
import { loadProgram, splitSourceMap } from './load-program.js';

const STOP_BEFORE_RUN = `
const program = module.exports.default;
module.exports = { default: { ...program, run(step) {
  debugger; // Set breakpoints in the program's files and resume, or step into the next line.
  return program.run(step);
} } };
`;

/** An editor matches its breakpoints by each file's full path. */
function prepared(code: string, site: string): string {
  const split = splitSourceMap(code);
  if (!split) return code + STOP_BEFORE_RUN;
  const { body, map } = split;
  const sources = map.sources.map(
    (file) => pathToFileURL(join(existsSync(join(site, file)) ? site : packageRoot, file)).href,
  );
  const placed = Buffer.from(JSON.stringify({ ...map, sources })).toString('base64');
  return `${body}${STOP_BEFORE_RUN}//# sourceMappingURL=data:application/json;base64,${placed}\n`;
}

export async function loadInspected(step: DdStep, code: string, port: number): Promise<unknown> {
  open(port, '127.0.0.1');
  const address = url();
  if (!address)
    throw new UserError({
      code: 'PORT_TAKEN',
      message: `the inspector cannot listen on port ${port}`,
      remedy: 'Choose another with --port.',
    });
  step.tell({ kind: 'progress', line: `Waiting for a debugger on ${address}` });
  step.tell({
    kind: 'progress',
    line: 'Open chrome://inspect in Chrome, or attach to Node from your editor. Ctrl-C gives up.',
  });
  await breathe();
  waitForDebugger();
  return loadProgram(prepared(code, step.request.site), step.request.site);
}
