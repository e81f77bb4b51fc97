/** Places and lifts legal holds. Nothing that one covers can expire. */

import type { Catalog } from '../../catalog/catalog.js';
import { parseNumbered, runName } from '../../catalog/names.js';
import { holdsInForce } from '../../catalog/queries/retention.js';
import { UserError } from '../../common/errors.js';
import { suggest } from '../../common/wording.js';

/** A run may be given by its number alone. */
function patternOf(text: string): string {
  const run = parseNumbered('JOB', text);
  return run === undefined ? text.toUpperCase() : runName(run);
}

export async function placeHold(catalog: Catalog, text: string, why: string): Promise<string> {
  const pattern = patternOf(text);
  if (!/^[\w@#$.*%?-]+$/.test(pattern) || /\.G\d{4,}V\d\d|@\d+$/.test(pattern)) {
    const remedy = 'Give a run, a job or a data set without its generation, or a pattern with *.';
    throw new UserError({ code: 'BAD_HOLD', message: `a hold on ${text} would cover nothing`, remedy });
  }
  await catalog.change(async (change) => {
    await change.insert('holds', { pattern, why, who: change.who, placed_at: change.at });
    await change.log({ kind: 'hold', why, summary: `placed a legal hold on ${pattern}` });
  });
  return pattern;
}

export function liftHold(catalog: Catalog, text: string, why: string): Promise<string> {
  const pattern = patternOf(text);
  return catalog.change(async (change) => {
    const holds = await holdsInForce(change.db);
    const lifted = holds.filter((hold) => hold.pattern === pattern);
    if (lifted.length === 0) {
      const remedy = suggest(
        pattern,
        holds.map((hold) => hold.pattern),
      );
      throw new UserError({ code: 'HOLD_NOT_FOUND', message: `there is no legal hold on ${pattern}`, remedy });
    }
    for (const { id } of lifted) await change.update('holds', id, { lifted_at: change.at });
    await change.log({ kind: 'lift-hold', why, summary: `lifted the legal hold on ${pattern}` });
    return pattern;
  });
}
