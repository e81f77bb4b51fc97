/** Finds who is calling, from a cookie, a bearer token or Basic credentials, and limits how often an address may try. */
import { createHmac, randomBytes } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import type { Caller, Realm } from '../access/caller.js';
import { Denial, forbidden } from '../access/denial.js';
import { callerOfToken, logOn } from '../access/logon.js';
import { sha256 } from '../common/digest.js';
import { MINUTE } from '../common/wall-time.js';
import type { Route } from './route.js';

const MOST_REMEMBERED = 1000;

/** Browsers share cookies between ports, so two sites on one host would otherwise log each other off. */
export const cookieName = ({ socket }: FastifyRequest): string => `jobstream-${socket.localPort}`;
export const csrfTokenOf = (token: string): string => sha256(`csrf ${token}`);

function schemeOf(request: FastifyRequest, scheme: string): string | undefined {
  return new RegExp(`^${scheme} +(\\S+)$`, 'i').exec(request.headers.authorization ?? '')?.[1];
}

export function tokenOf(request: FastifyRequest): string | undefined {
  if (request.headers.authorization !== undefined) return schemeOf(request, 'Bearer');
  return new RegExp(`(?:^|; *)${cookieName(request)}=([\\w-]+)`).exec(request.headers.cookie ?? '')?.[1];
}

export class Credentials {
  /** Basic credentials come with every request, and hashing them each time would be slow. So they get a session too. */
  private readonly basicSessions = new Map<string, Promise<string>>();
  private readonly secret = randomBytes(32);
  private readonly tries = new Map<string, number>();
  private triesSince = 0;

  constructor(
    private readonly realm: Realm,
    private readonly logonsPerMinute: number,
  ) {}

  countLogon({ ip }: FastifyRequest): void {
    if (Math.abs(Date.now() - this.triesSince) >= MINUTE) {
      this.tries.clear();
      this.triesSince = Date.now();
    }
    const tries = (this.tries.get(ip) ?? 0) + 1;
    this.tries.set(ip, tries);
    if (tries <= this.logonsPerMinute) return;
    const problem = { code: 'TOO_MANY_LOGONS', message: 'too many logons from this address', remedy: 'Wait a minute.' };
    // Only the first is given an object, and so audited: a flood must not fill the log.
    throw new Denial('too-often', problem, tries === this.logonsPerMinute + 1 ? ip : undefined);
  }

  async identify(request: FastifyRequest, route: Route): Promise<Caller> {
    const basic = route.basic && schemeOf(request, 'Basic');
    const token = tokenOf(request);
    const keepAlive = request.headers['x-jobstream-poll'] === undefined;
    const caller = basic
      ? await this.byPassword(request, basic)
      : token && (await callerOfToken(this.realm, token, keepAlive));
    if (caller) return caller;
    throw new Denial('unknown-caller', { code: 'NOT_LOGGED_ON', message: 'you are not logged on', remedy: 'Log on.' });
  }

  /** A browser sends cookies and Basic credentials unasked, but another site's page cannot add a header. */
  refuseForgery(request: FastifyRequest): void {
    const { method, headers } = request;
    if (method === 'GET' || schemeOf(request, 'Bearer')) return;
    if (schemeOf(request, 'Basic')) {
      if (headers['x-csrf-zosmf-header'] !== undefined) return;
      throw forbidden('the X-CSRF-ZOSMF-HEADER header is missing', undefined, 'Send it, with any value.');
    }
    if (sha256(String(headers['x-csrf-token'])) === sha256(csrfTokenOf(tokenOf(request) ?? ''))) return;
    throw forbidden('the X-CSRF-Token header is missing or wrong', undefined, 'Load the page again.');
  }

  private async byPassword(request: FastifyRequest, encoded: string): Promise<Caller | undefined> {
    const key = createHmac('sha256', this.secret).update(`${request.ip} ${encoded}`).digest('hex');
    const earlier = await this.basicSessions.get(key)?.catch(() => undefined);
    const caller = earlier && (await callerOfToken(this.realm, earlier));
    if (caller) return caller;

    this.countLogon(request);
    const [id = '', ...password] = Buffer.from(encoded, 'base64').toString().split(':');
    const token = logOn(this.realm, id, password.join(':')).then((session) => session.token);
    if (this.basicSessions.size >= MOST_REMEMBERED) this.basicSessions.clear();
    this.basicSessions.set(key, token);
    return callerOfToken(this.realm, await token);
  }
}
