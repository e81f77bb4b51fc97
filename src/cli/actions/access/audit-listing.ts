import { allEntries, eventListing } from '../../../access/listings.js';
import type { EventSearch } from '../../../catalog/queries/events.js';
import type { CommonFlags } from '../../arguments.js';
import { atSite } from '../../at-site.js';
import { jsonList, printAll, printReport } from '../../output.js';

export function audit(flags: CommonFlags & EventSearch & { limit?: number }): Promise<void> {
  const { limit = Number.POSITIVE_INFINITY } = flags;
  return atSite(flags, ({ catalog: { db } }) =>
    flags.json
      ? printAll(jsonList(allEntries(db, flags, limit), { between: ',\n' }))
      : printReport(eventListing(db, flags, limit)),
  );
}
