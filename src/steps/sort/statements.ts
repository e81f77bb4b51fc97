/** What a sort's statements say of its DDs and options, read before the sort is planned. */
import type { Problem } from '../../common/errors.js';
import { UserError } from '../../common/errors.js';
import type { Cards } from '../../sort/language/cards.js';
import type { Statement } from '../../sort/language/syntax.js';
import { parseStatements } from '../../sort/language/syntax.js';
import { XSUM_OUTPUT } from '../../sort/plan/pass.js';
import { listed } from '../files/control-cards.js';

export const ownCards = (text: string, file = 'PARM'): Cards => ({ text, file, line: 1, column: 1 });

/** Any cards after the first are DFSPARM's, where options may stand alone. */
export function statementsOf(...all: readonly (Cards | undefined)[]): Statement[] {
  const problems: Problem[] = [];
  const statements = all.flatMap((cards) => (cards ? parseStatements(cards, problems, cards !== all[0]) : []));
  if (problems.length > 0) throw new UserError(problems);
  return statements;
}

export function valuesOf(statements: readonly Statement[], name: string, keyword: string): string[] {
  return statements
    .flatMap((statement) => (statement.name === name ? statement.operands : []))
    .flatMap((operand) => (operand.kind === 'setting' && operand.name === keyword ? listed(operand.value) : []))
    .map(({ source }) => source.toUpperCase());
}

/** Those of the statements with these names, in upper case and in the order written. */
export function operandsOf(statements: readonly Statement[], ...names: readonly string[]): string[] {
  return statements
    .flatMap(({ name, operands }) => (names.includes(name) ? operands : []))
    .map((each) => (each.kind === 'setting' ? `${each.name}=${each.value.source}` : each.source).toUpperCase());
}

/** The DDs that OUTFIL statements name. */
export function outfilNames(statements: readonly Statement[], prefix = 'SORT'): string[] {
  const numbered = valuesOf(statements, 'OUTFIL', 'FILES').map(
    (suffix) => prefix + (suffix === 'OUT' ? suffix : `OF${suffix}`),
  );
  return [...valuesOf(statements, 'OUTFIL', 'FNAMES'), ...numbered];
}

/** The outputs whose records start with a carriage control character. */
export function reportNames(statements: readonly Statement[]): string[] {
  return statements.flatMap((statement) => {
    const words = statement.name === 'OUTFIL' ? statement.operands.map(({ source }) => source.toUpperCase()) : [];
    if (words.includes('REMOVECC') || !words.some((word) => /^(HEADER|TRAILER|SECTIONS|LINES|NODETAIL)/.test(word)))
      return [];
    const names = outfilNames([statement]);
    return names.length > 0 ? names : 'SORTOUT';
  });
}

/** The inputs of a join and the DDs of their own statements, or nothing where there is no join. */
export function joinNames(statements: readonly Statement[]): { input: string; control: string }[] {
  return statements
    .filter(({ name }) => name === 'JOINKEYS')
    .map((statement) => {
      const [f1, f2, file, files, task] = ['F1', 'F2', 'FILE', 'FILES', 'TASKID'].map(
        (keyword) => valuesOf([statement], 'JOINKEYS', keyword)[0],
      );
      const side = f1 ? 'F1' : f2 ? 'F2' : (file ?? files);
      return { input: f1 ?? f2 ?? `SORTJN${side}`, control: `${task ?? 'JN'}${side}CNTL` };
    });
}

export const lastOption = (statements: readonly Statement[], ...words: readonly string[]): string | undefined =>
  operandsOf(statements, 'OPTION').findLast((word) => words.includes(word));

/** SORTXSUM, where SUM is to write the records that it drops. */
export const xsumNames = (statements: readonly Statement[]): string[] =>
  operandsOf(statements, 'SUM').includes('XSUM') ? [XSUM_OUTPUT] : [];
