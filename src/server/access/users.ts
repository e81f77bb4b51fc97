/** Maintaining users. Each change is audited in its own transaction, with the old and new values. */

import * as z from 'zod';
import { ROLES, SECURITY } from '../../access/roles.js';
import { listUsers, showUser } from '../../access/user-list.js';
import { addUser, changeUser, resetUser, revokeOrResume } from '../../access/users.js';
import { day, mayGiveReason, reason, shortText } from '../inputs.js';
import { type Route, route } from '../route.js';
import { newPassword, user, userRecord } from '../shapes/access.js';

const params = z.object({ id: z.string() });
const details = z.strictObject({
  name: shortText.optional(),
  roles: z.array(z.enum(ROLES)),
  access: z.array(shortText).optional().describe('The names of access lists.'),
  passwordDays: z.int().min(1).nullable().optional(),
  ssn: shortText.nullable().optional().describe('Their own, about which they may hand in no card.'),
  reason: reason.optional(),
});

export const USER_ROUTES: Route[] = [
  route({
    name: 'user.list',
    method: 'GET',
    path: '/api/users',
    summary: 'List the users',
    roles: SECURITY,
    returns: z.array(user),
    handle: ({ catalog }) => listUsers(catalog),
  }),
  route({
    name: 'user.show',
    method: 'GET',
    path: '/api/users/:id',
    summary: 'Show a user, with what has been done to them',
    roles: SECURITY,
    params,
    returns: userRecord,
    handle: ({ catalog, params }) => showUser(catalog, params.id),
  }),
  route({
    name: 'user.add',
    method: 'POST',
    path: '/api/users',
    summary: 'Add a user, and show their temporary password this once',
    roles: ['admin'],
    body: details.extend({ id: shortText }),
    returns: newPassword,
    handle: async ({ catalog, body }) => ({
      id: body.id.toUpperCase(),
      temporaryPassword: await addUser(catalog, body.id, body, { why: body.reason }),
    }),
  }),
  route({
    name: 'user.change',
    method: 'PATCH',
    path: '/api/users/:id',
    summary: "Change a user's name, roles, access lists, SSN or password interval",
    roles: ['admin'],
    params,
    body: details.partial(),
    returns: userRecord,
    async handle({ catalog, caller, params, body }) {
      await changeUser(catalog, params.id, body, { by: caller.id, why: body.reason });
      return showUser(catalog, params.id);
    },
  }),
  route({
    name: 'user.reset',
    method: 'POST',
    path: '/api/users/:id/reset',
    summary: 'Unlock a user, and show their new temporary password this once',
    roles: ['admin'],
    params,
    body: mayGiveReason,
    returns: newPassword,
    handle: async ({ catalog, caller, params, body }) => ({
      id: params.id.toUpperCase(),
      temporaryPassword: await resetUser(catalog, params.id, { by: caller.id, why: body.reason }),
    }),
  }),
  ...(['revoke', 'resume'] as const).map((verb) =>
    route({
      name: `user.${verb}`,
      method: 'POST',
      path: `/api/users/:id/${verb}`,
      summary: `${verb === 'revoke' ? 'Revoke' : 'Resume'} a user, now or on a future day`,
      roles: ['admin'],
      params,
      body: z.strictObject({ reason, on: day.optional() }),
      returns: userRecord,
      async handle({ catalog, caller, params, body }) {
        await revokeOrResume(catalog, params.id, verb, { by: caller.id, why: body.reason, on: body.on });
        return showUser(catalog, params.id);
      },
    }),
  ),
];
