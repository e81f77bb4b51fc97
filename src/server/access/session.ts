/** Logging on and off, and changing one's password. */
import * as z from 'zod';
import type { Caller } from '../../access/caller.js';
import { forbidden } from '../../access/denial.js';
import { changePassword, logOff, logOn } from '../../access/logon.js';
import { hasUsers } from '../../catalog/queries/users.js';
import { cookieName, csrfTokenOf, tokenOf } from '../credentials.js';
import { isJson } from '../request-body.js';
import { type Call, type Route, route } from '../route.js';
import { session } from '../shapes/access.js';

function describe({ id, name, roles, mustChangePassword }: Caller, token: string): z.infer<typeof session> {
  return { user: id, name, roles: [...roles], mustChangePassword, csrf: csrfTokenOf(token) };
}

function setCookie({ request, reply }: Pick<Call, 'request' | 'reply'>, token: string): void {
  const flags = `${request.protocol === 'https' ? '; Secure' : ''}${token ? '' : '; Max-Age=0'}`;
  reply.header('set-cookie', `${cookieName(request)}=${token}; Path=/; HttpOnly; SameSite=Strict${flags}`);
}

async function startSession(
  call: Omit<Call, 'caller'>,
  id: string,
  password: string,
  bearer: boolean,
): Promise<object> {
  const { caller, token } = await logOn(call.realm, id, password);
  if (!bearer) setCookie(call, token);
  return { ...describe(caller, token), ...(bearer && { token }) };
}

export const SESSION_ROUTES: Route[] = [
  route({
    name: 'setup',
    method: 'GET',
    path: '/api/setup',
    summary: 'Say whether the site has any user yet',
    roles: 'anyone',
    returns: z.object({ hasUsers: z.boolean() }),
    handle: async ({ db }) => ({ hasUsers: await hasUsers(db) }),
  }),
  route({
    name: 'logon',
    method: 'POST',
    path: '/api/session',
    summary: 'Log on',
    roles: 'anyone',
    body: z.strictObject({
      user: z.string(),
      password: z.string(),
      bearer: z.boolean().default(false).describe('Give a token in the answer, and set no cookie.'),
    }),
    returns: session,
    handle(call) {
      // Another site's page can post a form here, but cannot call it JSON.
      if (!isJson(call.request))
        throw forbidden('a logon must be sent as application/json', undefined, 'Set the Content-Type header.');
      call.countLogon();
      return startSession(call, call.body.user.trim(), call.body.password, call.body.bearer);
    },
  }),
  route({
    name: 'session',
    method: 'GET',
    path: '/api/session',
    summary: 'Say who is logged on',
    roles: 'self',
    returns: session,
    handle: ({ caller, request }) => describe(caller, tokenOf(request) ?? ''),
  }),
  route({
    name: 'logoff',
    method: 'DELETE',
    path: '/api/session',
    summary: 'Log off',
    roles: 'self',
    async handle(call) {
      await logOff(call.realm, tokenOf(call.request) ?? '');
      setCookie(call, '');
    },
  }),
  route({
    name: 'password.change',
    method: 'POST',
    path: '/api/session/password',
    summary: 'Change your password, end all your sessions and start a new one',
    roles: 'self',
    body: z.strictObject({ old: z.string(), new: z.string() }),
    returns: session,
    async handle(call) {
      const { realm, caller, body, request } = call;
      call.countLogon();
      await changePassword(realm, caller.user, body.old, body.new);
      return startSession(call, caller.id, body.new, request.headers.authorization !== undefined);
    },
  }),
];
