import { expect, test } from 'vitest';
import { hashPassword, setPassword } from '../../src/access/passwords.js';
import { findUser } from '../../src/access/users.js';
import { actingAs } from '../../src/common/actor.js';
import { editDataset } from '../../src/runner/amend/edit-dataset.js';
import { startRun } from '../../src/runner/run/start-run.js';
import { routesOf } from '../../src/server/routes.js';
import { sql } from '../support/faults.js';
import { scheduledSite } from '../support/schedules.js';
import { client, PASSWORD, startServer, USERS } from '../support/server.js';
import { ANYONE, GUARDED_ROWS, OPEN_ROWS } from './route-table.js';

const ROWS = [...GUARDED_ROWS, ...OPEN_ROWS];
const IDS = { newcomer: 'NEWONE', operator: 'OPER', submitter: 'CLERK', auditor: 'AUDIT', admin: 'ADMIN' };
/** Users with a role and no access list. */
const OUTSIDERS = { operator: 'XOPER', submitter: 'XCLERK', auditor: 'XAUDIT' };
/** The site's job, data sets and cards. */
const SECRETS = /NIGHT|TOY\.[A-Z]+|AAAA|BBBB/g;

/** As the router does, it prefers the route with the fewest parameters. */
function routeFor(routes, request) {
  const fits = ({ method, path }) => new RegExp(`^${method} ${path.replace(/:\w+/g, '[^/?]+')}(\\?|$)`).test(request);
  return routes.filter(fits).sort((one, other) => one.path.split(':').length - other.path.split(':').length)[0];
}

/**
 * JOB00001 is a run of NIGHT that took DECK00001 and wrote TOY.BOOK and TOY.PLAIN. JOB00002 is held, DECK00002 waits,
 * NIGHT has a schedule, and TOY.LIB is a library. Both decks are CLERK's.
 */
async function servedNight() {
  const site = await scheduledSite(['job: NIGHT, cron: 0 22 * * *', 'name: NIGHT-2, job: NIGHT, after: [LOOK]']);
  const handIn = (card) => actingAs({ user: 'CLERK' }, () => site.submit('NIGHT', site.deck([card])));
  await handIn('AAAA0001');
  await site.run('NIGHT');
  await site.open((session) => startRun(session, { job: 'NIGHT', queue: { held: 'to be checked' } }));
  await handIn('BBBB0002');
  await site.load('TOY.LIB(AAAA)', ['AAAA'], { format: { lrecl: 4 } });
  await site.load('TOY.SPARE', ['AAAA'], { format: { lrecl: 4 } });
  const edit = { where: 'true', set: { 'COLUMNS(1-4)': 'BBBB' }, reason: 'a test' };
  await site.open((session) => editDataset(session, 'TOY.SPARE', edit, async () => {}));

  const outsiders = Object.entries(OUTSIDERS).map(([role, id]) => [id, { roles: [role], access: [] }]);
  const server = await startServer(site, { users: { ...USERS, NEWONE: USERS.OPER, ...Object.fromEntries(outsiders) } });
  const hash = await hashPassword(PASSWORD);
  await server.catalog.change(async (change) =>
    setPassword(change, (await findUser(change.db, 'NEWONE')).id, hash, true),
  );
  await server.service.scheduler.tick(Date.now());

  const { id: item } = (await site.json(['night'])).next.find(({ kind }) => kind === 'held');

  const renewed = {};
  const send = async (user, [request, , body]) => {
    // Healthy, with no initiator to start what the rows queue.
    server.service.lastTick = Date.now();
    const api = user ? (renewed[user] ?? (await server.as(user))) : server.nobody;
    const answer = await api.send(...request.replace('ITEM', item).split(' '), body);
    if (answer.json?.token) renewed[user] = client(server.address, { authorization: `Bearer ${answer.json.token}` });
    return answer;
  };
  return { site, send };
}

test('the table lists every route, and nothing else', () => {
  const routes = routesOf({ openMetrics: false });
  const listed = ROWS.map(([request]) => routeFor(routes, request)?.name ?? `no route for ${request}`);
  expect(new Set(listed)).toEqual(new Set(routes.map(({ name }) => name)));
  expect(new Set(routes.map(({ name }) => name)).size).toBe(routes.length);
});

test('each route lets in just the roles that the table gives it', async () => {
  const { send } = await servedNight();
  for (const row of ROWS) {
    const [request, admitted] = row;
    for (const who of ANYONE) {
      const { status, text } = await send(IDS[who], row);
      const isLetIn = status < 300 || (status === 409 && !request.startsWith('GET'));
      const expected = admitted.includes(who) ? 'let in' : who === 'nobody' ? 401 : 403;
      expect.soft(isLetIn ? 'let in' : status, `${request} as ${who}: ${text.slice(0, 200)}`).toBe(expected);
    }
  }
});

test('a role without an access list learns nothing and changes nothing by any route', async () => {
  const { site, send } = await servedNight();
  const changes = () => sql(site, 'select id from events where result is null');
  const before = changes();
  for (const row of GUARDED_ROWS) {
    const [request, admitted, body] = row;
    const sent = request + JSON.stringify(body);
    for (const role of admitted) {
      const { status, text } = await send(OUTSIDERS[role], row);
      const said = `${request} as ${role}: ${text.slice(0, 200)}`;
      // A refusal may repeat a name that it was sent.
      const learnt = (text.match(SECRETS) ?? []).filter((word) => status < 400 || !sent.includes(word));
      expect.soft(learnt, said).toEqual([]);
      expect.soft(status, said).toBeOneOf(request.startsWith('GET') ? [200, 400, 403, 404] : [400, 403, 404]);
    }
  }
  expect(changes()).toEqual(before);
});
