// A PostgreSQL cluster in a temporary folder and on the loopback address, for the tests and benchmarks.
import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const DEBIAN = '/usr/lib/postgresql';
/** The server refuses to run as root. */
const NOBODY = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};

/** The folder of the server's programs, which Debian keeps off the PATH. Undefined if it is not installed. */
export function postgresPrograms() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((one, other) => other - one) : [];
  const folders = [...(process.env.PATH ?? '').split(':'), ...versions.map((name) => join(DEBIAN, name, 'bin'))];
  return folders.find((folder) => ['initdb', 'postgres', 'psql'].every((name) => existsSync(join(folder, name))));
}

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Without `synced`, its commits outlast its own crash, but not the machine's. */
export async function startPostgres({ synced = false } = {}) {
  const programs = postgresPrograms();
  if (!programs) throw new Error('PostgreSQL is not installed: `apt install postgresql`');
  const folder = mkdtempSync(join(tmpdir(), 'jobstream-postgres-'));
  if (NOBODY.uid) chownSync(folder, NOBODY.uid, NOBODY.gid);
  const data = join(folder, 'data');
  const secret = join(folder, 'password');
  const password = randomBytes(12).toString('hex');
  writeFileSync(secret, password);
  const own = { ...NOBODY, cwd: folder, env: { ...process.env, LC_ALL: 'C' } };
  const settings = ['--username=night', `--pwfile=${secret}`, '--auth=scram-sha-256', '--encoding=UTF8', '--no-sync'];
  execFileSync(join(programs, 'initdb'), [...settings, data], { ...own, stdio: 'pipe' });

  const port = await freePort();
  const options = { listen_addresses: '127.0.0.1', port, unix_socket_directories: '', fsync: synced };
  const args = ['-D', data, ...Object.entries(options).flatMap(([name, value]) => ['-c', `${name}=${value}`])];
  let server;
  let ended;
  const start = () =>
    new Promise((resolve, reject) => {
      let log = '';
      server = spawn(join(programs, 'postgres'), args, { ...own, stdio: ['ignore', 'ignore', 'pipe'] });
      ended = once(server, 'exit');
      ended.then(() => reject(new Error(`PostgreSQL did not start:\n${log}`)));
      server.stderr.on('data', (piece) => {
        log = (log + piece).slice(-10_000);
        if (log.includes('ready to accept connections')) resolve();
      });
    });
  /** Ends it with no checkpoint and no goodbye, as a crash does. */
  const crash = async () => {
    server.kill('SIGQUIT');
    await ended;
  };
  const remove = () => {
    process.off('exit', remove);
    server.kill('SIGQUIT');
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  };
  process.on('exit', remove);
  await start();
  return {
    url: `postgres://night@127.0.0.1:${port}/postgres`,
    port,
    password,
    start,
    crash,
    stop: () => crash().then(remove),
  };
}
