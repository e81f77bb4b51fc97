import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest';
import { postgresPrograms, startPostgres } from '../../scripts/throwaway-postgres.mjs';
import { Catalog } from '../../src/catalog/catalog.js';
import { verifySite } from '../../src/catalog/files/verify.js';
import { packageRoot } from '../../src/common/package-files.js';
import { loadRun } from '../../src/runner/history/run-record.js';
import { startRun } from '../../src/runner/run/start-run.js';
import { isInstalled, scratchFolder } from './command.js';
import { moveToPostgres } from './postgres.js';
import { siteAt } from './site.js';
import { TOY } from './toy-site.js';

export const HAS_POSTGRES = isInstalled('PostgreSQL', postgresPrograms() !== undefined);

/** Starts a cluster for the tests of a suite. The object is filled in before the first of them. */
export function ownCluster() {
  const cluster = {};
  beforeAll(async () => {
    Object.assign(cluster, await startPostgres());
    vi.stubEnv('JOBSTREAM_DATABASE_PASSWORD', cluster.password);
  });
  afterAll(() => cluster.stop?.());
  return cluster;
}

/** Each look is a query, so they are made less often than `until` makes them. */
export const eventually = (condition) => vi.waitUntil(condition, { timeout: 100_000, interval: 100 });

const asHost = (name, more = {}) => ({
  NODE_OPTIONS: `--require ${join(packageRoot, 'test/support/other-host.cjs')}`,
  HOST_NAME: name,
  ...more,
});

/** A toy site in PostgreSQL, with a short lease. */
export async function sharedSite({ url }, files = {}) {
  const site = siteAt(scratchFolder({ 'jobstream.yaml': 'lease: 3s', ...TOY, ...files }));
  await moveToPostgres(site.root, url);
  const catalog = await Catalog.open(site.root, 3000);
  onTestFinished(catalog.close);
  const record = (id) => catalog.read((db) => loadRun(db, id));
  return {
    ...site,
    catalog,
    record,
    queue: (job, { cards, set, ...more } = {}) =>
      site.open((session) => {
        const inputs = cards && { CARDS: site.deck(cards) };
        return startRun(session, { job, date: '1977-03-01', inputs, params: set, queue: {}, ...more });
      }),
    reaches: (id, status) => eventually(async () => (await record(id)).run.status === status),
    findings: async () => (await verifySite(catalog)).findings,
    /** A real worker or server, as another host. */
    start(host, args = ['worker'], env = {}) {
      const ended = site.command(args, { env: asHost(host, env) });
      onTestFinished(async () => {
        ended.child.kill('SIGKILL');
        await ended;
      });
      const log = () => ended.sofar().stderr;
      const says = (text) => eventually(() => log().includes(text));
      return { host, ended, log, says, kill: (signal) => ended.child.kill(signal) };
    },
  };
}

/**
 * A network in front of a cluster. While `cut`, it holds back all that is sent. `dropAtCommit` ends the connection of
 * the next commit, 'before' or 'after' the server has heard it.
 */
export async function network({ url, port }) {
  const sockets = new Set();
  const link = { dropAtCommit: undefined };
  let isCut = false;
  const server = createServer((client) => {
    const database = connect(port, '127.0.0.1');
    for (const [from, to] of [
      [client, database],
      [database, client],
    ]) {
      sockets.add(from);
      from.setNoDelay().on('error', () => undefined);
      from.on('close', () => to.end());
      from.on('data', (piece) => {
        const drop = from === client && piece.includes('commit\0') && link.dropAtCommit;
        if (drop !== 'before') to.write(piece);
        if (!drop) return;
        link.dropAtCommit = undefined;
        client.destroy();
      });
      if (isCut) from.pause();
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  const own = server.address().port;
  return Object.assign(link, {
    port: own,
    url: url.replace(`:${port}/`, `:${own}/`),
    cut(state) {
      isCut = state;
      for (const socket of sockets) state ? socket.pause() : socket.resume();
    },
  });
}
