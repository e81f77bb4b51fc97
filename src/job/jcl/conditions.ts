/** Reads COND parameters and the conditions of IF statements. */
import type { Place } from '../../common/errors.js';
import { HIGHEST_CODE } from '../../common/return-codes.js';
import type { CodeTest, Comparator, Gate, IfTerm } from '../gate.js';
import type { DraftIf } from './drafts.js';
import { itemsOf, type Parameter, wholeNumber } from './parameters.js';
import { syntaxError } from './statements.js';

export type StepFinder = (reference: string, at: Place) => number[];

const MOST_TESTS = 8;
const COMPARATORS: readonly string[] = ['GT', 'GE', 'EQ', 'NE', 'LT', 'LE'];

function codeTest(test: Parameter, find?: StepFinder): CodeTest {
  const [code, comparator, step, extra] = itemsOf(test);
  if (!code || !comparator || extra || (step && !find))
    throw syntaxError(
      test.at,
      `${test.value} is not a test`,
      `Write (code,operator)${find ? ' or (code,operator,step)' : ''}.`,
    );
  if (!COMPARATORS.includes(comparator.value))
    throw syntaxError(comparator.at, `${comparator.value} is not an operator`, 'Use GT, GE, EQ, NE, LT or LE.');
  return {
    code: wholeNumber(code, HIGHEST_CODE, 'a return code'),
    comparator: comparator.value as Comparator,
    steps: step && find?.(step.value, step.at),
    text: test.value,
  };
}

/** Without `find` it reads a JOB statement's, which names no step. */
export function readCond(cond: Parameter | undefined, find?: StepFinder): Pick<Gate, 'tests' | 'when'> {
  if (!cond || cond.value === '') return { when: 'success' };
  const isMode = ({ value }: Parameter): boolean => find !== undefined && (value === 'EVEN' || value === 'ONLY');
  const items = itemsOf(cond).some((item) => item.items || isMode(item)) ? itemsOf(cond) : [cond];
  const [mode, second] = items.filter(isMode);
  if (second) throw syntaxError(second.at, 'COND takes EVEN or ONLY, once');
  if (items.length > MOST_TESTS) throw syntaxError(cond.at, `COND takes at most ${MOST_TESTS} tests`);
  return {
    tests: items.filter((item) => !isMode(item)).map((item) => codeTest(item, find)),
    when: !mode ? 'success' : mode.value === 'EVEN' ? 'always' : 'failure',
  };
}

/** The not sign reaches us as ¬, ^ or !, depending on how the member was transferred. */
const TOKEN = /[\w@#$.]+|[¬^!][=<>]|[<>]=|\S/g;
const SPELLINGS: Readonly<Record<string, string>> = {
  '>': 'GT',
  '<': 'LT',
  '=': 'EQ',
  '>=': 'GE',
  '<=': 'LE',
  '¬=': 'NE',
  '¬>': 'LE',
  '¬<': 'GE',
  NG: 'LE',
  NL: 'GE',
  '¬': 'NOT',
  '&': 'AND',
  '|': 'OR',
  '¦': 'OR',
};
/** Bounds the depth of the parser and of all that walks its result. */
const MOST_TOKENS = 500;

export function readIf({ condition, at }: DraftIf, find: StepFinder): IfTerm {
  const tokens = [...condition.text.matchAll(TOKEN)].map(({ 0: written, index }) => {
    const text = written.toUpperCase().replace(/^[!^]/, '¬');
    return {
      written,
      text: SPELLINGS[text] ?? text,
      at: { ...(condition.places[index] ?? at), length: written.length },
    };
  });
  if (tokens.length > MOST_TOKENS) throw syntaxError(at, 'this condition is too long');
  const take = (...wanted: readonly string[]): string | undefined =>
    wanted.includes(tokens[0]?.text ?? '') ? tokens.shift()?.text : undefined;
  const expect = (pattern: RegExp, wanted: string): (typeof tokens)[number] => {
    const token = tokens.shift();
    if (token && pattern.test(token.text)) return token;
    throw syntaxError(
      token?.at ?? at,
      `${token ? `${token.written} stands` : 'the condition ends'} where ${wanted} should be`,
    );
  };
  const negatedIf = (negated: boolean, operand: IfTerm): IfTerm => (negated ? { kind: 'not', operand } : operand);

  function test(): IfTerm {
    if (take('NOT')) return negatedIf(true, test());
    if (take('(')) {
      const inner = chain();
      expect(/^\)$/, 'a closing bracket');
      return inner;
    }
    const word = expect(/^((.+\.)?(RC|ABEND|ABENDCC)|.+\.RUN)$/, 'RC, ABEND, ABENDCC or STEP.RUN');
    const dot = word.text.lastIndexOf('.');
    const steps = dot < 0 ? undefined : find(word.text.slice(0, dot), word.at);
    const keyword = word.text.slice(dot + 1);
    if (keyword === 'RC') {
      const comparator = expect(/^(GT|GE|EQ|NE|LT|LE)$/, 'a comparison').text as Comparator;
      const { text, at: place } = expect(/^\d+$/, 'a return code');
      return {
        kind: 'rc',
        steps,
        comparator,
        code: wholeNumber({ value: text, source: text, at: place }, HIGHEST_CODE, 'a return code'),
      };
    }
    if (keyword === 'ABENDCC') {
      const differs = expect(/^(EQ|NE)$/, '= or ¬=').text === 'NE';
      const code = expect(/^(S[0-9A-F]{3}|U\d{4})$/, 'a code such as S0C7 or U0100').text;
      return negatedIf(differs, { kind: 'abend', steps, code });
    }
    const comparator = take('EQ', 'NE');
    const negated =
      comparator !== undefined && (expect(/^(TRUE|FALSE)$/, 'TRUE or FALSE').text === 'TRUE') !== (comparator === 'EQ');
    return negatedIf(negated, keyword === 'RUN' ? { kind: 'run', steps: steps ?? [] } : { kind: 'abend', steps });
  }

  /** AND and OR rank equally, from left to right. */
  function chain(): IfTerm {
    let left = test();
    for (let joiner = take('AND', 'OR'); joiner; joiner = take('AND', 'OR'))
      left = { kind: joiner === 'AND' ? 'and' : 'or', left, right: test() };
    return left;
  }

  const term = chain();
  if (tokens.length > 0) expect(/^$/, 'AND, OR or THEN');
  return term;
}
