/** Db2's precompiler. It checks the statements and copies in what they INCLUDE. The compiler then does the rest. */
import { collect, type Problem, UserError } from '../../../common/errors.js';
import type { DdStep } from '../../files/dd-step.js';
import { memberOf } from '../../files/libraries.js';
import { linesOfRecords } from '../../files/record-files.js';
import type { Utility } from '../../utility.js';
import { parse, review } from '../language/parse.js';
import { readSqlOptions } from '../options.js';
import { punch } from '../punch.js';
import { type Block, blocksIn, withoutBlocks } from './blocks.js';

const CODE_STARTS = 7;
const CODE_ENDS = 72;
const DEEPEST_INCLUDE = 10;

const blocksOn = (lines: readonly string[], file: string): Block[] =>
  blocksIn(
    lines.map((line) => (/^.{6}[*/]/.test(line) ? '' : line.slice(CODE_STARTS, CODE_ENDS))),
    file,
    (row) => lines[row]?.[CODE_STARTS - 1] === '-',
  );

/** What is wrong with the statements of a source, as far as each shows by itself. */
export function reviewSource({ text, file, line }: { text: string; file: string; line: number }): Problem[] {
  const problems: Problem[] = [];
  for (const block of collect(problems, () => blocksOn(text.split('\n'), file)) ?? []) {
    const at = { ...block.at, line: (block.at.line ?? 1) + line - 1 };
    if (!block.included) review(problems, at, () => parse(block.text.replace(/(GO\s*TO\s*):/i, '$1')));
  }
  return problems;
}

function expanded(step: DdStep, lines: readonly string[], file: string, depth: number): string[] {
  const includes = blocksOn(lines, file).filter(({ included }) => included && included !== 'SQLCA');
  const result = withoutBlocks(lines, includes, CODE_STARTS, () => '').map((line) => [line]);
  for (const { included = '', at, pieces } of includes) {
    const member = depth < DEEPEST_INCLUDE ? memberOf(step, 'SYSLIB', included) : undefined;
    if (!member)
      throw new UserError({ code: 'BAD_SQL', at, message: `no library of SYSLIB has the member ${included}` });
    result[pieces[0]?.row ?? 0]?.push(...expanded(step, member.lines, member.name, depth + 1));
  }
  return result.flat();
}

export const DSNHPC: Utility = {
  failure: 8,
  listing: 'SYSPRINT',
  survey(cards, parm) {
    const source = cards('SYSIN');
    const problems = source ? reviewSource(source) : [];
    collect(problems, () => readSqlOptions(parm));
    return { writes: ['SYSCIN', 'DBRMLIB'], problems };
  },
  run(step) {
    const source = step.source('SYSIN');
    const file = source.entry?.name ?? 'SYSIN';
    const lines = [...linesOfRecords(source)];
    const problems = reviewSource({ text: lines.join('\n'), file, line: 1 });
    if (problems.length > 0) throw new UserError(problems);
    const kept = step.request.parm.toUpperCase().match(/\b(DATE|TIME|DEC)\([^)]*\)/g) ?? [];
    readSqlOptions(step.request.parm);
    const options = kept.length > 0 ? [`       CBL SQL('${kept.join(' ')}')`] : [];
    punch(
      step,
      'SYSCIN',
      [...options, ...expanded(step, lines, file, 0)].map((line) => line.slice(0, CODE_ENDS)),
    );
    writeDbrm(step);
    step.print('SYSPRINT', [`The SQL of ${file} has no errors.`]);
    return 0;
  },
};

/** BIND does not read it, but jobs copy and delete it. */
export function writeDbrm(step: DdStep): void {
  const [part] = step.has('DBRMLIB') ? step.dd('DBRMLIB').parts : [];
  if (part?.kind === 'dataset' && step.entryOf('DBRMLIB')?.organization !== 'library')
    punch(step, 'DBRMLIB', ['DBRM: the statements of this program are in its load module.']);
}
