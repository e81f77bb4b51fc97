import { onTestFinished } from 'vitest';
import { addAccessList } from '../../src/access/access-lists.js';
import { hashPassword, scryptCost, setPassword } from '../../src/access/passwords.js';
import { addUser, findUser, SCHEDULER } from '../../src/access/users.js';
import { actingAs } from '../../src/common/actor.js';
import { Service } from '../../src/scheduler/service.js';
import { createServer } from '../../src/server/server.js';

// A real hash takes a quarter of a second, and proves no more.
Object.assign(scryptCost, { N: 16, p: 1 });

export const PASSWORD = 'granite lantern mosaic 47';

/** One sample user of each role, with access to everything. */
export const USERS = {
  OPER: { roles: ['operator'] },
  CLERK: { roles: ['submitter'] },
  AUDIT: { roles: ['auditor'] },
  ADMIN: { roles: ['admin'], access: [] },
};

/** Adds users whose password is PASSWORD. `may` gives one a list of their own: `['JOB NIGHT UPDATE']`. */
export async function addUsers(catalog, users = USERS) {
  for (const [id, { may, ...details }] of Object.entries(users)) {
    const entries = may?.map((text) => text.split(' ')).map(([kind, pattern, level]) => ({ kind, pattern, level }));
    if (may) await addAccessList(catalog, { name: id, entries });
    await addUser(catalog, id, { name: `Sample ${details.roles[0]}`, access: [may ? id : 'ALL'], ...details });
    const hash = await hashPassword(PASSWORD);
    await catalog.change(async (change) => setPassword(change, (await findUser(change.db, id)).id, hash, false));
  }
}

/** Calls the server with these headers. A plain object is sent as JSON. Gives `{ status, headers, text, json }`. */
export function client(address, always = {}) {
  const send = async (method, path, body, more = {}) => {
    const isJson = body?.constructor === Object;
    const response = await fetch(address + path, {
      method,
      headers: { ...(isJson && { 'content-type': 'application/json' }), ...always, ...more },
      body: isJson ? JSON.stringify(body) : body,
      duplex: 'half',
    });
    const { status, headers } = response;
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    return {
      status,
      headers,
      bytes,
      text,
      json: /json/.test(headers.get('content-type')) ? JSON.parse(text) : undefined,
    };
  };
  const sending = (method) => (path, body, more) => send(method, path, body, more);
  return {
    send,
    get: (path, more) => send('GET', path, undefined, more),
    post: sending('POST'),
    put: sending('PUT'),
    patch: sending('PATCH'),
    delete: sending('DELETE'),
  };
}

/**
 * Serves a site from this process, on a free port of the loopback address, until the test ends. With `shared`, until
 * `stop` is called. With `scheduler`, queued runs are carried out.
 */
export async function startServer(site, { users = USERS, scheduler = false, shared = false } = {}) {
  let started: (parts: object) => void;
  let release: (value?: unknown) => void;
  const ready = new Promise((resolve) => (started = resolve));
  const ended = site.open(async (session) => {
    await addUsers(session.catalog, users);
    const service = new Service(session);
    const server = createServer(session, service);
    const address = await server.listen({ port: 0, host: '127.0.0.1' });
    const running = scheduler && actingAs({ user: SCHEDULER }, () => service.run());
    await new Promise((resolve) => {
      release = resolve;
      started({ address, service, catalog: session.catalog });
    });
    service.stopNow();
    await Promise.all([running, server.close()]);
  });
  const { address, ...parts } = await Promise.race([ready, ended]);
  const stop = () => {
    release();
    return ended;
  };
  if (!shared) onTestFinished(stop);

  const nobody = client(address);
  const logOn = async (user, password = PASSWORD) => {
    const { json, text } = await nobody.post('/api/session', { user, password, bearer: true });
    if (!json.token) throw new Error(text);
    return client(address, { authorization: `Bearer ${json.token}` });
  };
  const sessions = {};
  /** A client that is logged on as this user, once for all its callers. */
  const as = (user) => (sessions[user] ??= logOn(user));
  return { address, ...parts, nobody, logOn, as, stop };
}

/** A client that sends what the Zowe CLI does with every request. */
export function basicClient({ address }, user = 'OPER', password = PASSWORD) {
  const authorization = `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
  return client(address, { authorization, 'x-csrf-zosmf-header': 'true' });
}
