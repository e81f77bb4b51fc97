import { UserError } from '../../common/errors.js';
import { didYouMean, listOf, wrapWords } from '../../common/wording.js';
import type { CommonFlags } from '../arguments.js';
import { CODE_ENTRIES, entryFor, usualSpelling } from '../codes/entries.js';
import { print, printJson } from '../output.js';

const WIDTH = 78;

const indented = (text: string): string[] => wrapWords(text, WIDTH).map((line) => `  ${line}`);

function unknown(written: string): UserError {
  const code = usualSpelling(written);
  const codes = CODE_ENTRIES.map((entry) => entry.code);
  const holding = code.length > 2 ? codes.filter((each) => each.includes(code)) : [];
  const nearest = holding.length > 0 ? `Did you mean ${listOf(holding, 'or')}?` : didYouMean(code, codes);
  return new UserError({
    code: 'UNKNOWN_CODE',
    message: `there is no code ${written}`,
    remedy: nearest ?? '`jobstream explain` lists them all.',
  });
}

function listing(): string[] {
  const topics = [...new Set(CODE_ENTRIES.map(({ topic }) => topic))];
  const codesOf = (topic: string): string[] => CODE_ENTRIES.flatMap((each) => (each.topic === topic ? each.code : []));
  return [
    ...topics.flatMap((topic) => [`${topic}:`, ...indented(codesOf(topic).join(' ')), '']),
    '`jobstream explain CODE` says what one means, and what to do.',
  ];
}

export function explain(written: string | undefined, { json }: CommonFlags): void {
  const entry = written === undefined ? undefined : entryFor(written);
  if (written !== undefined && !entry) throw unknown(written);
  if (json) printJson(entry ?? CODE_ENTRIES);
  else print(...(entry ? [entry.code, ...indented(entry.text)] : listing()));
}
