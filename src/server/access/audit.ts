/** The audit log and the two listings. */

import { Readable } from 'node:stream';
import * as z from 'zod';
import { auditEntries, RESULTS } from '../../access/audit-log.js';
import { eventListing, userListing } from '../../access/listings.js';
import { SECURITY } from '../../access/roles.js';
import { listUsers } from '../../access/user-list.js';
import { kindsOfEvent } from '../../catalog/queries/events.js';
import { nameDownload } from '../download.js';
import { day, filterText } from '../inputs.js';
import { type Call, type Route, route } from '../route.js';
import { auditList } from '../shapes/access.js';

const filter = z
  .strictObject({
    from: day,
    to: day,
    user: filterText,
    action: filterText.describe('An action, or the part of one before its dot.'),
    object: filterText.describe('An object, or how its name begins.'),
    result: z.enum(RESULTS),
    before: z.coerce.number().pipe(z.int32().min(1)).describe('Only entries before the one with this id.'),
  })
  .partial();

async function download({ audit, reply }: Call, name: string, pages: AsyncIterable<string>): Promise<Readable> {
  await audit({ object: `${name.toUpperCase()} LISTING` });
  nameDownload(reply, `${name}-listing.txt`, 'text/plain; charset=utf-8');
  return Readable.from(pages);
}

export const AUDIT_ROUTES: Route[] = [
  route({
    name: 'audit.list',
    method: 'GET',
    path: '/api/audit',
    summary: 'List the audit log, newest first',
    roles: SECURITY,
    query: filter.extend({ limit: z.coerce.number().int().min(1).max(1000).default(100) }),
    returns: auditList,
    async handle({ db, query, audit, caller }) {
      await audit({ object: 'AUDIT LISTING' });
      const entries = await auditEntries(db, { ...query, reader: caller }, query.limit + 1);
      return { entries: entries.slice(0, query.limit), more: entries.length > query.limit };
    },
  }),
  route({
    name: 'audit.actions',
    method: 'GET',
    path: '/api/audit/actions',
    summary: 'Name the actions that the audit log holds',
    roles: SECURITY,
    returns: z.array(z.string()),
    handle: ({ db }) => kindsOfEvent(db),
  }),
  route({
    name: 'audit.print',
    method: 'GET',
    path: '/api/audit/listing',
    summary: 'Print the audit log in 132 columns',
    roles: SECURITY,
    query: filter,
    returns: 'text/plain',
    handle: (call) => download(call, 'audit', eventListing(call.db, { ...call.query, reader: call.caller })),
  }),
  route({
    name: 'user.print',
    method: 'GET',
    path: '/api/audit/users',
    summary: 'Print the users in 132 columns',
    roles: SECURITY,
    returns: 'text/plain',
    handle: async (call) => download(call, 'user', userListing(await listUsers(call.catalog))),
  }),
];
