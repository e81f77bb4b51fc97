/** Builds the program that holds Regina, and talks to it: see host.c. Strings are Latin-1 on the way. */
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { endianness } from 'node:os';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { sha256 } from '../../../common/digest.js';
import { draftOf } from '../../../common/durable-files.js';
import { type Lack, UserError } from '../../../common/errors.js';
import { packageRoot } from '../../../common/package-files.js';
import { placesOnPath } from '../../../common/processes.js';
import { ABENDS, Abend } from '../../files/abend.js';
import type { StepOrder } from '../../files/request.js';

const SOURCE = join(packageRoot, 'src/steps/tso/rexx/host.c');

const noRegina = (why: string): Lack => ({
  code: 'NO_INTERPRETER',
  message: `REXX needs Regina and a C compiler, and ${why}`,
  remedy: 'Install them: `apt install libregina3-dev gcc` or `brew install regina-rexx`.',
  lacks: { kind: 'feature', name: 'Regina' },
});

export function lackOfRegina(): Lack[] {
  const lacking = ['regina-config', 'cc'].find((name) => !placesOnPath(name).some((path) => existsSync(path)));
  return lacking ? [noRegina(`${lacking} is not on the PATH`)] : [];
}

export function builtHost(root: string): string {
  const cache = join(root, 'data/cache/rexx');
  const target = join(cache, sha256(readFileSync(SOURCE, 'utf8') + process.arch).slice(0, 32));
  if (existsSync(target)) return target;
  const lacks = lackOfRegina();
  if (lacks.length > 0) throw new UserError(lacks);
  const flags = spawnSync('regina-config', ['--cflags', '--libs'], { encoding: 'utf8' }).stdout.match(/\S+/g) ?? [];
  const aside = draftOf(target);
  mkdirSync(cache, { recursive: true });
  const { status, stderr } = spawnSync('cc', ['-O', '-w', '-rdynamic', '-o', aside, SOURCE, ...flags], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new UserError(noRegina(`they failed: ${stderr.trim().split('\n')[0]}`));
  renameSync(aside, target);
  return target;
}

/** A string that may be absent has a first character to say which. */
export const optional = (text: string | undefined): string => (text === undefined ? '-' : `+${text}`);
export const present = (part: string | undefined): string | undefined =>
  part?.startsWith('+') ? part.slice(1) : undefined;

const ORDER = endianness();

export class Host {
  private readonly child: ChildProcess;
  private readonly ended: Promise<unknown>;
  private readonly channel: Duplex;
  private readonly pieces: AsyncIterator<Buffer>;
  private held: Buffer = Buffer.alloc(0);

  /** `codes` has the EBCDIC code of each Latin-1 byte. */
  constructor({ site, folder, date, time }: StepOrder, codes: Uint8Array) {
    const moment = Date.parse(`${date}T${time.slice(11, 19)}Z`) / 1000;
    this.child = spawn(builtHost(site), [String(moment), Buffer.from(codes).toString('hex')], {
      cwd: folder,
      env: { LD_LIBRARY_PATH: process.env.LD_LIBRARY_PATH, TZ: 'UTC', LC_ALL: 'C' },
      stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    });
    this.ended = new Promise((resolve) =>
      this.child.on('error', resolve).on('exit', (status, signal) => resolve(signal ?? `status ${status}`)),
    );
    this.channel = (this.child.stdio[3] as Duplex).on('error', () => undefined);
    this.pieces = this.channel[Symbol.asyncIterator]();
  }

  send(parts: readonly string[]): void {
    const bytes = Buffer.allocUnsafe(parts.reduce((sum, { length }) => sum + 4 + length, 4));
    let at = bytes[`writeUInt32${ORDER}`](parts.length);
    for (const part of parts) {
      at = bytes[`writeUInt32${ORDER}`](part.length, at);
      at += bytes.write(part, at, 'latin1');
    }
    this.channel.write(bytes);
  }

  async receive(): Promise<string[]> {
    const parts: string[] = [];
    for (let count = (await this.take(4))[`readUInt32${ORDER}`](); count > 0; count--)
      parts.push((await this.take((await this.take(4))[`readUInt32${ORDER}`]())).toString('latin1'));
    return parts;
  }

  async stop(): Promise<void> {
    this.child.kill('SIGKILL');
    this.channel.destroy();
    await this.ended;
  }

  private async take(length: number): Promise<Buffer> {
    while (this.held.length < length) {
      const { value, done } = await this.pieces.next().catch(() => ({ value: undefined, done: true }));
      if (done || !value) throw new Abend(ABENDS.error, `the REXX interpreter ended with ${await this.ended}`);
      this.held = Buffer.concat([this.held, value]);
    }
    const taken = this.held.subarray(0, length);
    this.held = this.held.subarray(length);
    return taken;
  }
}
