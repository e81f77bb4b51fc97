/** A user's file, which can be looked at more than once. A pipe is first copied aside, and gzip unpacked. */
import {
  closeSync,
  createReadStream,
  createWriteStream,
  mkdtempSync,
  openSync,
  readSync,
  rmSync,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { explainFileError } from '../../../common/errors.js';
import { gunzipFile, isGzip } from './gzip.js';

export interface SourceFile {
  readonly path: string;
  readonly shownAs: string;
  readonly size: number;
  /** The first bytes: enough to hold several of the longest records. */
  readonly head: Buffer;
  /** Removes any copy. */
  release(): void;
}

const HEAD_SIZE = 256 * 1024;
const CHUNK_SIZE = 64 * 1024;

/** Each chunk is overwritten by the next. */
export function* chunksOf(path: string, size = CHUNK_SIZE, from = 0): Generator<Buffer> {
  const file = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(size);
    for (let position = from; ; ) {
      const read = readSync(file, buffer, 0, size, position);
      if (read === 0) return;
      position += read;
      yield buffer.subarray(0, read);
    }
  } finally {
    closeSync(file);
  }
}

function regularFile(path: string, shownAs: string, release = (): void => {}): SourceFile {
  const { size } = statSync(path);
  const [head = Buffer.alloc(0)] = chunksOf(path, Math.min(size, HEAD_SIZE) || 1);
  return { path, shownAs, size, head, release };
}

/** A temporary file that `write` makes, and that goes by the name of the user's. */
export async function temporaryCopy(shownAs: string, write: (path: string) => Promise<void>): Promise<SourceFile> {
  const folder = mkdtempSync(join(tmpdir(), 'jobstream-'));
  const release = (): void => {
    process.off('exit', release);
    rmSync(folder, { recursive: true, force: true });
  };
  process.on('exit', release);
  try {
    await write(join(folder, 'input'));
    return regularFile(join(folder, 'input'), shownAs, release);
  } catch (error) {
    release();
    throw explainFileError(error, shownAs);
  }
}

async function asItIs(path: string, shownAs: string): Promise<SourceFile> {
  const stats = path === '-' ? undefined : statSync(path);
  if (stats?.isFile() || stats?.isDirectory()) return regularFile(path, shownAs);
  const isStandardInput = path === '-' || path === '/dev/stdin';
  return temporaryCopy(shownAs, (copy) =>
    pipeline(isStandardInput ? process.stdin : createReadStream(path), createWriteStream(copy)),
  );
}

export interface SourceOptions {
  readonly shownAs?: string;
  /** The bytes are wanted as they are, even if they are packed. */
  readonly verbatim?: boolean;
  readonly mostUnpacked?: number;
}

/** `-` is standard input. */
export async function openSourceFile(path: string, options: SourceOptions = {}): Promise<SourceFile> {
  const { shownAs = path === '-' ? 'standard input' : path, verbatim, mostUnpacked } = options;
  const file = await asItIs(path, shownAs).catch((error: unknown) => {
    throw explainFileError(error, shownAs);
  });
  if (verbatim || !isGzip(file.head, shownAs)) return file;
  return temporaryCopy(shownAs, (copy) => gunzipFile(file, copy, mostUnpacked)).finally(file.release);
}
