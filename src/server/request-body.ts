/** Reads what a request sends. Nothing is read until the caller is known to be allowed. */
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { FastifyRequest } from 'fastify';
import type * as z from 'zod';
import { UserError } from '../common/errors.js';
import { listOf, withCommas } from '../common/wording.js';
import { HttpError } from './faults.js';

/** JSON is held in memory whole. A stranger gets only enough to log on. */
export const JSON_LIMITS = { user: 32 * 2 ** 20, stranger: 4096 };

export const isJson = ({ headers }: FastifyRequest): boolean =>
  /^application\/json\b/i.test(headers['content-type'] ?? '');

async function* piecesWithin(request: FastifyRequest, limit: number, remedy?: string): AsyncGenerator<Buffer> {
  const refuseOver = (bytes: number): void => {
    const message = `the request is larger than the limit of ${withCommas(limit)} bytes`;
    if (bytes > limit) throw new HttpError(413, { code: 'TOO_LARGE', message, remedy });
  };
  refuseOver(Number(request.headers['content-length'] ?? 0));
  let bytes = 0;
  try {
    // Left open, so that the refusal can still be sent.
    for await (const piece of request.raw.iterator({ destroyOnReturn: false })) {
      bytes += piece.length;
      refuseOver(bytes);
      yield piece;
    }
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError({ code: 'CUT_SHORT', message: 'the request ended early, and nothing of it was kept' });
  }
}

export async function saveBody(request: FastifyRequest, path: string, limit: number): Promise<void> {
  const remedy = 'Raise server.uploadLimit in jobstream.yaml, or use the command line.';
  await pipeline(piecesWithin(request, limit, remedy), createWriteStream(path));
}

/** Whatever its Content-Type, since Zowe sends none. No body at all is an empty object. */
export async function readJson(request: FastifyRequest, limit: number): Promise<unknown> {
  const pieces: Buffer[] = [];
  for await (const piece of piecesWithin(request, limit)) pieces.push(piece);
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(pieces)) || '{}');
  } catch {
    // The parser's own message quotes the text, which may be a password.
    throw new UserError({ code: 'BAD_REQUEST', message: 'the body is not JSON in UTF-8' });
  }
}

const KINDS: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
};

/** For a fault that its schema has no words of its own for. */
function inPlainWords(issue: z.core.$ZodRawIssue): string {
  const unit = { string: ' characters', array: ' entries' }[String(issue.origin)] ?? '';
  if (issue.code === 'invalid_type')
    return issue.input === undefined ? 'must be given' : `must be ${KINDS[issue.expected] ?? 'a set of named values'}`;
  if (issue.code === 'too_small')
    return unit && issue.minimum === 1 ? 'cannot be empty' : `must be at least ${issue.minimum}${unit}`;
  if (issue.code === 'too_big') return `can be at most ${issue.maximum}${unit}`;
  if (issue.code === 'invalid_value') return `must be ${listOf(issue.values.map(String), 'or')}`;
  return issue.code === 'unrecognized_keys'
    ? `has no place for ${listOf(issue.keys, 'or')}`
    : 'is not in the right form';
}

export function parseInput<T>(part: string, schema: z.ZodType<T>, given: unknown): T {
  const { success, data, error } = schema.safeParse(given, { error: inPlainWords });
  if (success) return data;
  throw new UserError(
    error.issues.map(({ path, message }) => ({
      code: 'BAD_REQUEST',
      message: `${path.join('.') || part}: ${message}`,
    })),
  );
}
