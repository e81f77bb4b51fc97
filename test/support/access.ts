import { onTestFinished, vi } from 'vitest';
import { auditEntries } from '../../src/access/audit-log.js';
import { Catalog } from '../../src/catalog/catalog.js';
import { startServer } from './server.js';
import { newSite } from './site.js';

export const MINUTE = 60_000;
export const HOUR = 3_600_000;
export const DAY = 86_400_000;

/** An empty site being served, whose clock stands at noon on 1 March 2030 until `pass` moves it. */
export async function servedSite({ settings = '', ...options } = {}) {
  let now = Date.parse('2030-03-01T12:00Z');
  const clock = vi.spyOn(Catalog.prototype, 'now').mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const site = await newSite({ 'jobstream.yaml': `server: { logonsPerMinute: 999, ${settings} }` });
  const server = await startServer(site, options);
  return {
    ...server,
    site,
    pass: (time) => (now += time),
    tryLogon: (user, password) => server.nobody.post('/api/session', { user, password, bearer: true }),
    /** Oldest first. */
    audited: async (filter = {}) => (await auditEntries(server.catalog.db, filter, 1000)).reverse(),
  };
}
