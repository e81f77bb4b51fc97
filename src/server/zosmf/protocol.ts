/** What the z/OSMF routes share: their headers, ranges of records, and answers that stream. */
import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { UserError, unsupported } from '../../common/errors.js';

export const WRITERS = ['operator'] as const;

export const headerOf = ({ headers }: FastifyRequest, name: string): string | undefined =>
  headers[name.toLowerCase()]?.toString().trim();

export function badHeader(name: string, value: string, remedy: string): UserError {
  return new UserError({ code: 'BAD_REQUEST', message: `${name} cannot be '${value}'`, remedy });
}

export function refuseHeader(request: FastifyRequest, name: string, remedy?: string): void {
  if (headerOf(request, name) !== undefined) throw unsupported(name, undefined, remedy);
}

/** Records `first` (from 0) up to but not including `end`. */
export interface Range {
  readonly first: number;
  readonly end: number;
}

export const EVERY_RECORD: Range = { first: 0, end: Number.POSITIVE_INFINITY };

/** Reads `FIRST-LAST`, `FIRST-0` (to the end), `FIRST,COUNT` or `-COUNT` (the last so many), and says what is sent. */
export function rangeOf(request: FastifyRequest, reply: FastifyReply, total: number): Range {
  const name = 'X-IBM-Record-Range';
  const text = headerOf(request, name);
  if (text === undefined) return EVERY_RECORD;
  const [, before, mark, after] = /^(\d{0,15})([-,])(\d{1,15})$/.exec(text) ?? [];
  const from = Number(before);
  const to = Number(after);
  if (!mark || (mark === ',' && !before) || (mark === '-' && before && to > 0 && to < from))
    throw badHeader(name, text, 'Give FIRST-LAST or FIRST,COUNT, counting from 0, or -COUNT for the last records.');
  const first = Math.min(total, before ? from : Math.max(0, total - to));
  const end = Math.min(total, mark === ',' ? from + to : before && to > 0 ? to + 1 : total);
  reply.header(name, `${first},${end - first}`);
  return { first, end };
}

export async function* linesWithin(
  pieces: AsyncIterable<Uint8Array>,
  { first, end }: Range,
): AsyncGenerator<Uint8Array> {
  let line = 0;
  for await (const piece of pieces) {
    let at = 0;
    const passTo = (wanted: number): number => {
      while (line < wanted && at < piece.length) {
        const found = piece.indexOf(0x0a, at);
        at = found < 0 ? piece.length : found + 1;
        if (found >= 0) line++;
      }
      return at;
    };
    yield piece.subarray(passTo(first), Number.isFinite(end) ? passTo(end) : undefined);
    if (line >= end) return;
  }
}

/** Record files are read without waiting, so other requests are given their turn between pieces. */
export async function* inTurn<T>(pieces: Iterable<T> | AsyncIterable<T>): AsyncGenerator<T> {
  for await (const piece of pieces) {
    yield piece;
    await nextTurn();
  }
}

export function streamed(reply: FastifyReply, as: 'text' | 'bytes', pieces: AsyncIterable<Uint8Array>): Readable {
  reply.type(as === 'text' ? 'text/plain; charset=utf-8' : 'application/octet-stream');
  return Readable.from(pieces, { objectMode: false });
}
