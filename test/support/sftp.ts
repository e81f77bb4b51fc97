import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import ssh2 from 'ssh2';
import { onTestFinished } from 'vitest';
import { isInstalled, scratchFolder } from './command.js';
import { until } from './toy-site.js';

const SSHD = '/usr/sbin/sshd';

export const HAS_SSHD = isInstalled('openssh-server', existsSync(SSHD));

/** OpenSSH on the loopback address, with a host key of each of two types. It is stopped when the test ends. */
export async function sftpServer() {
  const folder = scratchFolder({ 'in/.keep': '' });
  const path = (name) => join(folder, name);
  rmSync(path('in/.keep'));
  const newKey = (name, type) => {
    execFileSync('ssh-keygen', ['-q', '-t', type, '-N', '', '-f', path(name)]);
    return execFileSync('ssh-keygen', ['-lf', path(name)], { encoding: 'utf8' }).split(' ')[1];
  };
  const keys = {
    first: newKey('first', 'ed25519'),
    second: newKey('second', 'ecdsa'),
    user: newKey('user', 'ed25519'),
  };
  // Only root's sshd needs this, which the system makes when it starts its own.
  if (userInfo().uid === 0) mkdirSync('/run/sshd', { recursive: true });
  const settings = [
    `HostKey ${path('first')}`,
    `HostKey ${path('second')}`,
    `AuthorizedKeysFile ${path('user.pub')}`,
    'StrictModes no',
    'PasswordAuthentication no',
    `Subsystem sftp exec ${process.execPath} ${join(import.meta.dirname, 'sftp-tap.cjs')} ${path('plan')}`,
  ];
  writeFileSync(path('config'), `${settings.join('\n')}\n`);
  // As under inetd, so that the port is the system's choice and each session's end is seen.
  const listener = createServer({ pauseOnConnect: true }, (socket) => {
    const session = spawn(SSHD, ['-i', '-q', '-f', path('config')], { stdio: [socket, socket, 'ignore'] });
    session.on('spawn', () => socket.destroy());
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void listener.close());
  const url = `sftp://${userInfo().username}@127.0.0.1:${listener.address().port}`;
  return {
    url,
    keys,
    inbox: path('in'),
    keyFile: path('user'),
    settings: (hostKey = keys.first) =>
      `connections:\n  bank: { url: '${url}', keyFile: ${path('user')}, hostKey: '${hostKey}' }\n`,
    files: () =>
      Object.fromEntries(readdirSync(path('in')).map((name) => [name, readFileSync(path(`in/${name}`), 'latin1')])),
    /**
     * The next session will `drop` or `hang`, just `before` or `after` the server does a read, a write, a close or a rename.
     * With `take`, the receiver empties the inbox, and the session goes on.
     */
    fail(how, when, request) {
      rmSync(path('plan.reached'), { force: true });
      writeFileSync(path('plan'), JSON.stringify({ how, when, request }));
      return () => until(() => existsSync(path('plan.reached')));
    },
  };
}

/** OpenSSH checks passwords only against the system's accounts, so this stands before its SFTP server. It takes sesame. */
export async function passwordServer(method) {
  const folder = scratchFolder({ '.keep': '' });
  execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', 'host'], { cwd: folder });
  const [, hostKey] = execFileSync('ssh-keygen', ['-lf', 'host'], { cwd: folder, encoding: 'utf8' }).split(' ');
  const server = new ssh2.Server({ hostKeys: [readFileSync(join(folder, 'host'))] }, (client) => {
    client.on('error', () => undefined);
    client.on('authentication', (asked) => {
      const check = (word) => (word === 'sesame' ? asked.accept() : asked.reject([method]));
      if (asked.method !== method) asked.reject([method]);
      else if (method === 'password') check(asked.password);
      else asked.prompt([{ prompt: 'Password: ', echo: false }], ([word]) => check(word));
    });
    client.on('session', (accept) =>
      accept().on('subsystem', (open) => {
        const channel = open();
        const files = spawn('/usr/lib/openssh/sftp-server', { cwd: folder });
        channel.pipe(files.stdin);
        files.stdout.pipe(channel);
        client.on('close', () => files.kill());
      }),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { folder, hostKey, url: `sftp://night@127.0.0.1:${server.address().port}` };
}
