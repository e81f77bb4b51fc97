/** The sort that a COPY, SORT or MERGE operator comes to, and for `check`, what any operator's sorts would warn of. */
import { collect } from '../../common/errors.js';
import { mapValues } from '../../common/objects.js';
import type { Foresight } from '../../job/plan/survey.js';
import type { Layouts } from '../../records/layout/layouts.js';
import type { Cards } from '../../sort/language/cards.js';
import { surveySort } from '../sort/sort-step.js';
import { joinNames, outfilNames, ownCards, statementsOf, xsumNames } from '../sort/statements.js';
import type { Operator } from './operators.js';
import { sortInputsOf } from './passes.js';
import { isHex, type Reading, Records } from './records.js';
import { hasOrder, orderByFields, statementsIn } from './through-sort.js';

const OWN = '//';

type CardsOf = (dd: string) => Cards | undefined;

export interface OperatorSort {
  readonly control: Cards;
  readonly cards: Readonly<Record<string, Cards | undefined>>;
  /** The step's DD for each of the sort's own. */
  readonly inputs: Readonly<Record<string, string>>;
  readonly outputs: Readonly<Record<string, string>>;
}

/** As SYNCTOOL names the DD that takes what SUM drops. */
export const xsumName = (operator: Operator): string => `${operator.names('USING')[0]}XSUM`;

export function sortOf(operator: Operator, using: Cards | undefined, cardsOf: CardsOf): OperatorSort {
  const control = using ?? ownCards('', operator.at.file);
  const statements = statementsOf(control);
  const joins = operator.has('JKFROM') ? joinNames(statements) : [];
  if (joins.length === 0) operator.need('FROM');
  const named = outfilNames(statements);
  const [main, ...others] = operator.names('TO').filter((name) => !named.includes(name));
  const own = [
    ...(operator.name === 'COPY' ? [' OPTION COPY'] : []),
    ...others.map((name) => ` OUTFIL FNAMES=${name}`),
  ];
  return {
    control,
    cards: {
      DFSPARM: ownCards(own.join('\n'), operator.at.file),
      ...Object.fromEntries(joins.map(({ control: name }) => [name, cardsOf(name)])),
    },
    inputs: Object.fromEntries(sortInputsOf(operator, statements)),
    outputs: Object.fromEntries([
      ...[...named, ...others].map((name) => [name, name]),
      ...(main ? [['SORTOUT', main]] : []),
      ...xsumNames(statements).map((name) => [name, xsumName(operator)]),
    ]),
  };
}

/** Nothing that a check finds depends on the date. */
const anyStep = (): Reading => ({
  request: { collate: 'ebcdic', date: '2000-01-01', time: '2000-01-01T00:00:00.000Z' },
  messages: [],
});

function foreseeOperator(operator: Operator, files: Foresight, cardsOf: CardsOf, layouts: Layouts): void {
  const using = cardsOf(`${operator.names('USING')[0]}CNTL`);
  const survey = ({ control, cards, inputs, outputs }: OperatorSort): ReturnType<typeof surveySort>['outputs'] => {
    const options = { control, cards: { SYMNAMES: cardsOf('SYMNAMES'), ...cards }, collate: 'ebcdic' as const };
    const found = surveySort(
      options,
      mapValues(inputs, (dd) => files.read(dd)),
      Object.keys(outputs),
      layouts,
    );
    // The statements that an operator makes for itself have no line of their own.
    files.warn(...found.warnings.map((each) => (each.at?.file === OWN ? { ...each, at: operator.at } : each)));
    return found.outputs;
  };
  if (/^(COPY|SORT|MERGE)$/.test(operator.name)) {
    const sort = sortOf(operator, using, cardsOf);
    for (const [name, shape] of Object.entries(survey(sort))) files.write(sort.outputs[name] ?? name, shape);
    return;
  }
  const source = { ...files.read(operator.need('FROM')), formatted: true };
  const isSorted = /^(SELECT|SPLICE|OCCUR|UNIQUE)$/.test(operator.name);
  const control = statementsIn(using, (name) => name !== 'OUTFIL');
  const order = hasOrder(control) ? '' : isSorted ? orderByFields(anyStep(), operator, source) : ' OPTION COPY';
  const { SORTOUT: shape = source } = survey({
    control,
    cards: { DFSPARM: ownCards(order, OWN) },
    inputs: { SORTIN: operator.need('FROM') },
    outputs: { SORTOUT: '' },
  });
  if (operator.has('LIST')) {
    const records = new Records(anyStep(), { ...source, ...shape });
    for (const operands of operator.all('ON').filter(isHex)) records.hexValue(operands);
    files.warn(...records.scope.context.notes.warnings);
  } else if (operator.name !== 'RESIZE' && !statementsOf(using).some(({ name }) => name === 'OUTFIL'))
    for (const dd of [...operator.names('TO'), ...operator.names('DISCARD')]) files.write(dd, shape);
}

export function foreseeOperators(
  operators: readonly Operator[],
  files: Foresight,
  cardsOf: CardsOf,
  layouts: Layouts,
): void {
  for (const operator of operators) collect([], () => foreseeOperator(operator, files, cardsOf, layouts));
}
