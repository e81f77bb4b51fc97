/** Maintaining access lists. */

import * as z from 'zod';
import { addAccessList, changeAccessList, deleteAccessList, listAccessLists } from '../../access/access-lists.js';
import { SECURITY } from '../../access/roles.js';
import { mayGiveReason, reason, shortText } from '../inputs.js';
import { type Route, route } from '../route.js';
import { accessList, entries } from '../shapes/access.js';

const params = z.object({ name: z.string() });
const content = z.strictObject({ description: shortText, entries, reason }).partial();

export const ACCESS_LIST_ROUTES: Route[] = [
  route({
    name: 'access.list',
    method: 'GET',
    path: '/api/access-lists',
    summary: 'List the access lists, with their entries and users',
    roles: SECURITY,
    returns: z.array(accessList),
    handle: ({ db }) => listAccessLists(db),
  }),
  route({
    name: 'access.add',
    method: 'POST',
    path: '/api/access-lists',
    summary: 'Add an access list, or copy one',
    roles: ['admin'],
    body: content.extend({
      name: shortText,
      copy: shortText.optional().describe('A list whose entries it starts with.'),
    }),
    returns: accessList,
    handle: ({ catalog, body }) => addAccessList(catalog, body, body.reason),
  }),
  route({
    name: 'access.change',
    method: 'PATCH',
    path: '/api/access-lists/:name',
    summary: "Replace an access list's entries or description, for all its users",
    roles: ['admin'],
    params,
    body: content,
    returns: accessList,
    handle: ({ catalog, params, body: { description, entries, reason } }) =>
      changeAccessList(catalog, params.name, { description, entries: (present) => entries ?? present }, reason),
  }),
  route({
    name: 'access.delete',
    method: 'DELETE',
    path: '/api/access-lists/:name',
    summary: 'Delete an access list that no user holds',
    roles: ['admin'],
    params,
    body: mayGiveReason,
    handle: ({ catalog, params, body }) => deleteAccessList(catalog, params.name, body.reason),
  }),
];
