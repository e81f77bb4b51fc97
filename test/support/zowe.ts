import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../src/common/package-files.js';
import { isInstalled, scratchFolder } from './command.js';
import { PASSWORD } from './server.js';

const MAIN = join(packageRoot, 'test/support/zowe/node_modules/@zowe/cli/lib/main.js');

export const hasZowe = () =>
  isInstalled('the Zowe CLI', existsSync(MAIN), 'Run `npm install --prefix test/support/zowe --no-save`.');

/**
 * The real Zowe CLI, aimed at a test's server, in a `folder` that holds the given files. That folder is its home too,
 * its credential manager is off and it inherits no variable, so it reaches no profile, keyring or proxy of the user's.
 */
export function zoweFor({ address }, files = {}) {
  const settings = JSON.stringify({ overrides: { CredentialManager: false } });
  const folder = scratchFolder({ '.zowe/settings/imperative.json': settings, ...files });
  const { hostname, port, protocol } = new URL(address);
  const env = { HOME: folder, ZOWE_CLI_HOME: join(folder, '.zowe'), FORCE_COLOR: '0' };
  const run = (words, { user = 'OPER', password = PASSWORD } = {}) => {
    const where = ['--host', hostname, '--port', port, '--protocol', protocol.slice(0, -1)];
    const args = [MAIN, ...words.split(' '), ...where, '--user', user, '--password', password];
    return new Promise((resolve) =>
      execFile(process.execPath, args, { cwd: folder, env }, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, stdout, stderr }),
      ),
    );
  };
  /** What a command that must succeed prints. */
  const zowe = async (words, as) => {
    const { status, stdout, stderr } = await run(words, as);
    if (status !== 0) throw new Error(`zowe ${words}\n${stdout}${stderr}`);
    return stdout;
  };
  return { folder, run, zowe, data: async (words, as) => JSON.parse(await zowe(`${words} --rfj`, as)).data };
}
