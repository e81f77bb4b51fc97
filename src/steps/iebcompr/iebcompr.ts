/** IEBCOMPR compares two data sets, or two libraries, record by record. It ends with 8 if they differ. */

import { collect, type Problem } from '../../common/errors.js';
import { count } from '../../common/wording.js';
import { bytesIn } from '../../records/files/cursor.js';
import type { Cards } from '../../sort/language/cards.js';
import { readControl } from '../files/control-cards.js';
import type { Source } from '../files/dd-inputs.js';
import type { DdStep } from '../files/dd-step.js';
import { alike } from '../files/known-columns.js';
import { membersIn } from '../files/libraries.js';
import { describeFormat, formatFault, readerOf } from '../files/record-files.js';
import type { Utility } from '../utility.js';

const UNEQUAL = 8;
/** IEBCOMPR gives up after so many unequal records in a row. */
const MOST_IN_A_ROW = 10;

function comparesLibraries(cards: Cards | undefined): boolean {
  const settings = readControl(cards, 'IEBCOMPR', { COMPARE: 'TYPORG', LABELS: 'DATA' }).flatMap(
    (each) => each.settings,
  );
  return settings.some(({ name, value }) => name === 'TYPORG' && value.source === 'PO');
}

function compare(step: DdStep, ...sources: [Source, Source]): number {
  const [one, other] = step.together(alike(sources)) as [Source, Source];
  if (one.format.recfm !== other.format.recfm || (one.format.recfm === 'FB' && one.format.lrecl !== other.format.lrecl))
    throw formatFault(
      `${one.label} is ${describeFormat(one.format)}, and ${other.label} is ${describeFormat(other.format)}`,
      'Only records of one format can be compared.',
    );
  const left = readerOf(one);
  const right = readerOf(other);
  let rc = 0;
  let inARow = 0;
  while (inARow < MOST_IN_A_ROW) {
    const hasLeft = left.next();
    const hasRight = right.next();
    if (hasLeft !== hasRight) {
      step.print('SYSPRINT', [
        `${(hasLeft ? one : other).label} has more records than ${(hasLeft ? other : one).label}`,
      ]);
      rc = UNEQUAL;
    }
    if (!hasLeft || !hasRight) break;
    inARow = bytesIn(left).equals(bytesIn(right)) ? 0 : inARow + 1;
    if (inARow === 0) continue;
    rc = UNEQUAL;
    step.print('SYSPRINT', [
      `Record ${left.count} differs:`,
      ...[left, right].map((each) => `  ${each.label}  ${bytesIn(each).toString('hex').toUpperCase()}`),
    ]);
  }
  left.close();
  right.close();
  if (rc === 0) step.print('SYSPRINT', [`${one.label} and ${other.label} are equal: ${count(left.count, 'record')}`]);
  return rc;
}

export const IEBCOMPR: Utility = {
  failure: 12,
  listing: 'SYSPRINT',
  survey(cards) {
    const problems: Problem[] = [];
    collect(problems, () => comparesLibraries(cards('SYSIN')));
    return { writes: [], problems };
  },
  run(step) {
    if (!comparesLibraries(step.cards('SYSIN'))) return compare(step, step.source('SYSUT1'), step.source('SYSUT2'));
    const one = membersIn(step, 'SYSUT1');
    const other = membersIn(step, 'SYSUT2');
    const [fewer, more] = one.size <= other.size ? [one, other] : [other, one];
    const codes = [...fewer].map(([member, { name }]) => {
      const twin = more.get(member);
      if (twin) return compare(step, step.source(step.allocate(name)), step.source(step.allocate(twin.name)));
      step.print('SYSPRINT', [`${member} is in only one of the libraries`]);
      return UNEQUAL;
    });
    return Math.max(0, ...codes);
  },
};
