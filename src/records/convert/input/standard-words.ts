/** Copies a variable file with its non-standard descriptor words made standard. No byte moves, so offsets stay true. */
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { UserError } from '../../../common/errors.js';
import { hexOf } from '../../codecs/field-error.js';
import { RDW } from '../../files/format.js';
import type { WordQuirk } from '../options.js';
import { wordReader } from './descriptor-chains.js';
import { chunksOf, type SourceFile, temporaryCopy } from './source-file.js';

const LONGEST_WORD = 0x7fff;

function* mended({ path, shownAs }: SourceFile, quirks: readonly WordQuirk[], blocks: boolean): Generator<Buffer> {
  const read = wordReader(quirks);
  let held = Buffer.alloc(0);
  // Offsets in the file: of `held`, of the next word, and of the next block.
  let start = 0;
  let next = 0;
  let blockEnd = 0;
  let record = 1;
  for (const chunk of chunksOf(path)) {
    const bytes = Buffer.concat([held, chunk]);
    while (next - start + RDW <= bytes.length) {
      const at = next - start;
      const size = read(bytes, at);
      if (size === undefined || size > LONGEST_WORD)
        throw new UserError({
          code: 'BAD_RDW',
          at: { file: shownAs, record },
          message: `this is not a descriptor word of the form ${quirks.join()} (byte offset ${next}, hex ${hexOf(bytes, at, at + RDW)})`,
          remedy: 'Read it without --rdw, to be told its form if it has a known one.',
        });
      bytes.writeUInt32BE(size * 0x10000, at);
      const startsBlock = blocks && next >= blockEnd;
      if (startsBlock) blockEnd = next + size;
      else record++;
      next += startsBlock ? RDW : size;
    }
    const done = Math.min(bytes.length, next - start);
    yield bytes.subarray(0, done);
    held = bytes.subarray(done);
    start += done;
  }
  yield held;
}

export function withStandardWords(
  file: SourceFile,
  quirks: readonly WordQuirk[],
  blocks: boolean,
): Promise<SourceFile> {
  return temporaryCopy(file.shownAs, (copy) => pipeline(mended(file, quirks, blocks), createWriteStream(copy)));
}
