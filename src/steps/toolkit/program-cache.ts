/**
 * Keeps compiled programs in files. An entry is used only while every source file that went into it is unchanged, so
 * it need not hold their text, which is most of a source map. What is read back is the same to the byte.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../../common/digest.js';
import { writeCache } from '../../common/durable-files.js';
import type { ProgramDescription } from '../../program/step-request.js';
import type { Bundle } from './compile-program.js';

export interface Compiled extends Bundle {
  readonly description: ProgramDescription;
  readonly file: string;
  /** Of its source files, whichever compiler read them. */
  readonly digest: string;
}

/** Its `code` ends where the source map would start. */
interface Entry extends Compiled {
  readonly map: string;
}

/** In an entry's map, a file's path between two of these stands for its text. JSON never holds one. */
const MARK = '\0';

export function readCached(path: string, root: string): Compiled | undefined {
  try {
    const { map, ...program } = JSON.parse(readFileSync(path, 'utf8')) as Entry;
    const texts = new Map<string, Buffer>();
    for (const [file, digest] of Object.entries(program.sources)) {
      const text = readFileSync(join(root, file));
      if (sha256(text) !== digest) return undefined;
      texts.set(file, text);
    }
    const pieces = map.split(MARK).map((piece, at) => (at % 2 ? JSON.stringify(texts.get(piece)?.toString()) : piece));
    return { ...program, code: `${program.code}${Buffer.from(pieces.join('')).toString('base64')}\n` };
  } catch {
    // Not cached yet, cut short, or one of its sources has gone: all mean compiling again.
    return undefined;
  }
}

function entryFor(program: Compiled, root: string): Entry {
  const start = program.code.lastIndexOf(',') + 1;
  let map = Buffer.from(program.code.slice(start), 'base64').toString();
  for (const file of Object.keys(program.sources))
    map = map.replace(JSON.stringify(readFileSync(join(root, file), 'utf8')), () => MARK + file + MARK);
  return { ...program, code: program.code.slice(0, start), map };
}

export const writeCached = (path: string, root: string, program: Compiled): void =>
  writeCache(path, () => JSON.stringify(entryFor(program, root)));
