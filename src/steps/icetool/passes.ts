/** Where each operator takes records, as far as that can be told before it runs. */
import type { Pass } from '../../job/plan/survey.js';
import type { Layouts } from '../../records/layout/layouts.js';
import type { Cards } from '../../sort/language/cards.js';
import type { Statement } from '../../sort/language/syntax.js';
import { surveySort } from '../sort/sort-step.js';
import { joinNames, outfilNames, ownCards } from '../sort/statements.js';
import type { Operator } from './operators.js';
import { hasOrder } from './through-sort.js';

/** The DDs that an operator reads, by the names that its sort knows them by. */
export function sortInputsOf(operator: Operator, statements: readonly Statement[]): [known: string, dd: string][] {
  const joins = operator.has('JKFROM') ? joinNames(statements) : [];
  if (joins.length > 0) return joins.map(({ input }) => [input, input]);
  const known = (index: number): string =>
    operator.name === 'MERGE' ? `SORTIN${String(index + 1).padStart(2, '0')}` : 'SORTIN';
  return operator.names('FROM').map((dd, index) => [known(index), dd]);
}

interface Surveying {
  /** Those of its USING. */
  readonly statements: readonly Statement[];
  readonly writes: readonly string[];
  readonly layouts: Layouts;
  lacks(dd: string): boolean;
  cards(dd: string): Cards | undefined;
}

export function passOf(operator: Operator, { statements, writes, layouts, lacks, cards }: Surveying): Pass {
  const inputs = sortInputsOf(operator, statements);
  const named = outfilNames(statements);
  return {
    kind: 'records',
    reads: inputs.map(([, dd]) => dd),
    writes,
    shapesFor(shapes) {
      const control = operator.has('USING') ? cards(`${operator.need('USING')}CNTL`) : ownCards('');
      if (!control || (operator.has('USING') && lacks('SYMNAMES'))) return {};
      const others = ['SYMNAMES', ...joinNames(statements).map((join) => join.control)].map((dd) => [dd, cards(dd)]);
      const own = { ...Object.fromEntries(others), DFSPARM: ownCards(hasOrder(control) ? '' : ' OPTION COPY') };
      const given = Object.fromEntries(inputs.flatMap(([known, dd]) => (shapes[dd] ? [[known, shapes[dd]]] : [])));
      const { outputs } = surveySort({ control, cards: own, collate: 'ebcdic' }, given, ['SORTOUT', ...named], layouts);
      if (operator.name === 'RESIZE') return {};
      const taken = [...operator.names('TO'), ...operator.names('DISCARD')].map((dd) => [dd, outputs.SORTOUT]);
      return { ...Object.fromEntries(taken), ...outputs };
    },
  };
}
