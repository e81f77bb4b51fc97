import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { mapValues } from '../../src/common/objects.js';
import { isInstalled, scratchFolder } from './command.js';
import { until } from './toy-site.js';

const PYTHON = '/usr/bin/python3';

export const HAS_SMTP = isInstalled('python3-aiosmtpd', spawnSync(PYTHON, ['-c', 'import aiosmtpd']).status === 0);

/** A mail server that knows no address that starts with nobody, and is over its quota for late. With `tls`, it takes the password sesame. */
export async function mailServer({ tls = false, scheme = 'smtp' } = {}) {
  const folder = scratchFolder({ taken: '' });
  const path = (name) => join(folder, name);
  const certify =
    'req -x509 -newkey ed25519 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  if (tls) execFileSync('openssl', certify.split(' '), { cwd: folder, stdio: 'ignore' });
  const server = spawn(PYTHON, [join(import.meta.dirname, 'smtp-server.py'), folder, scheme], {
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  onTestFinished(() => void server.kill());
  const [port] = await once(server.stdout, 'data');
  const taken = () =>
    readFileSync(path('taken'), 'utf8')
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line))
      .map((message) => ({ ...message, files: mapValues(message.files, (text) => Buffer.from(text, 'base64')) }));
  return {
    host: `127.0.0.1:${Number(port)}`,
    cert: path('cert'),
    taken,
    addressees: () => taken().map(({ to }) => to.split('@')[0]),
    /** It will `drop` or `hang` once, at the `addressee`, or with the whole message `unstored` or `stored`. */
    fail(how, stage, name) {
      rmSync(path('reached'), { force: true });
      writeFileSync(path('plan'), JSON.stringify({ how, stage, address: `${name}@example.org` }));
      return () => until(() => existsSync(path('reached')));
    },
  };
}
