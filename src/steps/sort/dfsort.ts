import { collect, isDiskFault, type Problem, UserError } from '../../common/errors.js';
import { count } from '../../common/wording.js';
import type { Foresight } from '../../job/plan/survey.js';
import type { RecordShape } from '../../program/step-request.js';
import type { Cards } from '../../sort/language/cards.js';
import { parseStatements } from '../../sort/language/syntax.js';
import { Abend } from '../files/abend.js';
import type { Source } from '../files/dd-inputs.js';
import type { DdStep } from '../files/dd-step.js';
import { sitePageOf } from '../files/placement.js';
import type { Utility } from '../utility.js';
import { isSortInput } from './input-names.js';
import { surveySort } from './sort-step.js';
import { outputTo, sortFiles, sortInput } from './sort-utility.js';
import { joinNames, operandsOf, outfilNames, ownCards, statementsOf, valuesOf, xsumNames } from './statements.js';

/** These tune a z/OS sort or route its messages, and only PARM can give them. `abendsOnError` reads ABEND and RC16. */
const ONLY_IN_PARM =
  /^(SIZE|CORE|MSG|MSGPRT|MSGDDN|FLAG|(NO)?LISTX?|(NO)?ABEND|BSAM|VSCORET?|DYNALLOC|CMP|BALN|OSCL|POLY|CRCX|PEER|INCORE?|RC16)\b/;

function parmCards(step: DdStep): { DFSPARM?: Cards; SYMNAMES?: Cards } {
  const parts = step.request.parm.match(/(?:"[^"]*"|\([^)]*\)|[^,])+/g) ?? [];
  const symbols = parts.flatMap((part) => /^(JP\d)"(.*)"$/.exec(part)?.slice(1).join(",C'").concat("'\n") ?? []);
  const options = parts.filter((part) => !/^JP\d"/.test(part) && !ONLY_IN_PARM.test(part));
  const before = (lines: readonly string[], cards: Cards | undefined): Cards | undefined =>
    lines.length === 0
      ? cards
      : {
          ...(cards ?? ownCards('')),
          text: lines.join('') + (cards?.text ?? ''),
          line: cards ? cards.line - lines.length : 1,
        };
  return {
    // The later of two options wins, so DFSPARM outranks PARM.
    DFSPARM: before(
      options.map((option) => ` OPTION ${option}\n`),
      step.cards('DFSPARM') ?? step.cards('$ORTPARM'),
    ),
    SYMNAMES: before(symbols, step.cards('SYMNAMES')),
  };
}

/** DFSORT's code would be the number of its message, which has none here. This is Syncsort's. */
const ABEND_ON_ERROR = 'U0016';

/** DFSPARM outranks PARM, which outranks SYSIN. */
function abendsOnError(step: DdStep): boolean {
  const debugging = (dd: string): string[] => {
    const cards = step.cards(dd);
    return cards ? operandsOf(parseStatements(cards, [], dd === 'DFSPARM'), 'DEBUG') : [];
  };
  const asked = [...debugging('SYSIN'), ...step.request.parm.split(','), ...debugging('DFSPARM')];
  return /^(ABEND|RC16=ABE)$/.test(asked.findLast((word) => /^((NO)?ABEND|RC16=ABE)$/.test(word)) ?? '');
}

async function sortAsCoded(step: DdStep): Promise<number> {
  const control = step.cards('SYSIN') ?? ownCards('', 'SYSIN');
  const cards: Record<string, Cards | undefined> = parmCards(step);
  step.print('SYSOUT', control.text.split('\n').filter(Boolean));
  const statements = statementsOf(control, cards.DFSPARM);
  const renamed = (name: string): string => valuesOf(statements, 'OPTION', name).at(-1) ?? name;
  const joins = joinNames(statements);
  for (const { control: name } of joins) cards[name] = step.cards(name);
  const merged = statements.some(({ name }) => name === 'MERGE')
    ? Object.keys(step.request.dds).filter((name) => /^SORTIN\d\d?$/.test(name))
    : [];
  const names = joins.length > 0 ? joins.map(({ input }) => input) : merged.length > 0 ? merged : [renamed('SORTIN')];
  const sources: Source[] = [];
  const variable = valuesOf(statements, 'RECORD', 'TYPE')[0]?.startsWith('V');
  for (const name of names) sources.push(await sortInput(step, name, renamed('SORTOUT'), variable));
  const inputs = Object.fromEntries(
    step.together(sources, sitePageOf(step.request)).map((each, index) => [names[index], each]),
  );
  const written = [renamed('SORTOUT'), ...outfilNames(statements), ...xsumNames(statements)].filter((name) =>
    step.has(name),
  );
  const outputs = Object.fromEntries(written.map((name) => [name, outputTo(step, name)]));
  const { rc, records } = await sortFiles(step, { control, cards, inputs, outputs });
  for (const name of names) step.count(name, records[name] ?? 0);
  const counts = Object.entries(records).map(
    ([name, amount]) => `${name.padEnd(9)}${count(amount, 'record')} ${names.includes(name) ? 'in' : 'out'}`,
  );
  step.print('SYSOUT', ['', ...step.messages.flatMap((message) => message.split('\n')), ...counts]);
  return rc;
}

export const SORT: Utility = {
  failure: 16,
  listing: 'SYSOUT',
  survey(cards, _, layouts, lacks) {
    const problems: Problem[] = [];
    const statements = collect(problems, () => statementsOf(cards('SYSIN'), cards('DFSPARM'))) ?? [];
    const writes = [
      'SORTOUT',
      ...outfilNames(statements),
      ...xsumNames(statements),
      ...valuesOf(statements, 'OPTION', 'SORTOUT'),
    ];
    const surveyed = (shapes: Readonly<Record<string, RecordShape>>): ReturnType<typeof surveySort> => {
      const joins = joinNames(statements);
      const isInput = (dd: string): boolean =>
        joins.length > 0 ? joins.some(({ input }) => input === dd) : isSortInput(dd);
      const others = ['SYMNAMES', 'DFSPARM', ...joins.map(({ control }) => control)].map((dd) => [dd, cards(dd)]);
      const inputs = Object.fromEntries(Object.entries(shapes).filter(([dd]) => isInput(dd)));
      return surveySort(
        { control: cards('SYSIN'), cards: Object.fromEntries(others), collate: 'ebcdic' },
        inputs,
        [...new Set(writes)],
        layouts,
      );
    };
    const foresee = (files: Foresight): void => {
      const { outputs, warnings } = surveyed(Object.fromEntries(files.dds.map((dd) => [dd, files.read(dd)])));
      files.warn(...warnings);
      for (const [dd, shape] of Object.entries(outputs)) files.write(dd, shape);
    };
    // Without its symbols, nothing tells what its names stand for.
    return { writes, problems, foresee, shapesFor: (shapes) => (lacks('SYMNAMES') ? {} : surveyed(shapes).outputs) };
  },
  async run(step) {
    const abend = (reason: string): Abend =>
      new Abend(
        ABEND_ON_ERROR,
        `the sort failed, and ABEND is given (z/OS would give its message's number as the code): ${reason}`,
      );
    const rc = await sortAsCoded(step).catch((error: unknown) => {
      const isOwn = error instanceof UserError && !isDiskFault(error);
      throw isOwn && abendsOnError(step) ? abend(error.message) : error;
    });
    if (rc >= 16 && abendsOnError(step)) throw abend(step.messages.join('\n'));
    return rc;
  },
};
