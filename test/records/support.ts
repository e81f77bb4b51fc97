import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../src/common/errors.js';
import { convertFile } from '../../src/records/convert/convert-file.js';
import { importFile } from '../../src/records/convert/import-file.js';
import { parseLayout } from '../../src/records/layout/layout.js';
import { scratchFolder } from '../support/command.js';

export const SEED = 19770301;

export const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

/** Entries, one to a line, under an 01 and in the standard columns. */
export function layoutOf(entries) {
  const lines = entries.trim().split('\n');
  const root = /^0?1 /.test(lines[0]) ? [] : ['01 REC.'];
  return parseLayout([...root, ...lines].map((line) => `       ${line.trim()}`).join('\n'), 'sample');
}

export const fieldOf = (clauses) => layoutOf(`05 F ${clauses}.`).field('F');

/** Converts `content` as a file of this name. Gives the output as bytes, text and JSON rows, and the notes. */
export async function convert(content, { name = 'data', as = 'jsonl', format = {}, ...options } = {}) {
  const path = join(scratchFolder({ [name]: content }), name);
  const pieces = [];
  const notes = [];
  const onNote = (note) => notes.push(note);
  for await (const piece of convertFile(path, { shownAs: name, as, format, onNote, ...options })) pieces.push(piece);
  const bytes = Buffer.concat(pieces);
  const text = bytes.toString();
  const rows =
    as === 'jsonl'
      ? text
          .split('\n')
          .filter(Boolean)
          .map((line) => JSON.parse(line))
      : undefined;
  return { bytes, text, rows, notes };
}

/** Imports `content`, and gives the result with the stored records as Latin-1 strings. */
export async function imported(content, { name = 'deck.txt', format = {}, ...options } = {}) {
  const folder = scratchFolder({ [name]: content });
  const target = join(folder, 'stored');
  const result = await importFile(join(folder, name), target, { shownAs: name, format, ...options });
  const bytes = readFileSync(target);
  const cards = bytes.toString('latin1').match(new RegExp(`.{${result.format.lrecl}}`, 'gs')) ?? [];
  return { ...result, bytes, cards };
}

/** The UserError that an action must end in. */
export async function refusal(action) {
  try {
    await (typeof action === 'function' ? action() : action);
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
  throw new Error('it was not refused');
}

/** Records behind descriptor words; or, given such records, a block. */
export function described(...records) {
  return Buffer.concat(
    records.flatMap((record) => [
      Buffer.of((record.length + 4) >> 8, (record.length + 4) & 255, 0, 0),
      Buffer.from(record),
    ]),
  );
}
