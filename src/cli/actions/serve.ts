import { hasUsers } from '../../catalog/queries/users.js';
import { systemCode, UserError } from '../../common/errors.js';
import { parseDuration } from '../../common/quantities.js';
import { shellQuoted } from '../../common/wording.js';
import { withSession } from '../../runner/session.js';
import { checkFolderIsShared } from '../../scheduler/presence.js';
import { Service } from '../../scheduler/service.js';
import { createServer } from '../../server/server.js';
import { tlsFor } from '../../server/tls.js';
import type { CommonFlags } from '../arguments.js';
import { note, ownCommand } from '../output.js';
import { notice, stopOnSignals, untilStopped } from '../until-stopped.js';

/** There is no default account, so the first start says how to make one. */
function firstStart(address: string, site: string | undefined): string {
  const command = ownCommand();
  const where = site === undefined ? '' : ` --site ${shellQuoted(site)}`;
  return [
    '',
    'This site has no users yet. Leave the server running, and add one from another terminal in this folder:',
    '',
    `  ${command} user add YOURID --role operator,submitter --access ALL${where}`,
    '',
    `That prints a temporary password. Log on with it at ${address}/`,
    '',
  ].join('\n');
}

export function serve({
  site,
  port,
  host,
  drain,
  initiators,
}: CommonFlags & { port: number; host: string; drain: string; initiators?: number }): Promise<void> {
  const drainMs = parseDuration(drain);
  return withSession({ site, notice }, async (session) => {
    const service = new Service(session, { initiators });
    await checkFolderIsShared(session.catalog);
    const server = createServer(session, service, tlsFor(session.site, host, notice));
    const address = await server.listen({ port, host }).catch((error: Error) => {
      if (!systemCode(error)) throw error;
      const remedy =
        'If a server is already running for this site, there is no need for another. Else choose another --port.';
      throw new UserError({ code: 'CANNOT_LISTEN', message: error.message, remedy });
    });
    stopOnSignals(service, drainMs);
    notice(`Serving ${session.site.root}. Console: ${address}/  Health: ${address}/health`);
    if (!(await hasUsers(session.catalog.db))) note(firstStart(address, site));
    await untilStopped(service).finally(() => server.close());
    notice('Stopped.');
  });
}
