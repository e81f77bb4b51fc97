/** Answers one request by its route's declaration: who is calling, whether they may, the input, the work, the audit. */
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { recordRequest } from '../access/audit-log.js';
import type { Caller, Realm } from '../access/caller.js';
import { Denial, forbidden, hidden } from '../access/denial.js';
import { NOBODY } from '../access/logon.js';
import type { Kind, Level } from '../access/rights.js';
import { actingAs } from '../common/actor.js';
import { printable } from '../common/errors.js';
import { listOf } from '../common/wording.js';
import { type Session, withSession } from '../runner/session.js';
import type { Service } from '../scheduler/service.js';
import { Credentials } from './credentials.js';
import { faultBody, faultOf, OWN_FAULT } from './faults.js';
import { JSON_LIMITS, parseInput, readJson, saveBody } from './request-body.js';
import type { AuditNote, Call, Route } from './route.js';

/** Paging through a report, or following a log, is one read. */
const SAME_READ_MS = 10 * 60_000;
const LONGEST_OBJECT = 200;

function refuseRole(caller: Caller, { roles, summary }: Route): void {
  if (typeof roles === 'string') return;
  if (caller.mustChangePassword) {
    const remedy = 'Log on to the console and change it, or use `jobstream user password`.';
    throw new Denial('forbidden', {
      code: 'PASSWORD_CHANGE_NEEDED',
      message: 'your password must be changed first',
      remedy,
    });
  }
  if (!caller.has(...roles)) throw forbidden(`this needs the role ${listOf(roles, 'or')}: ${summary}`);
}

function checkRight(caller: Caller | undefined, level: Level, kind: Kind, name: string, object = name): void {
  if (!caller?.may('READ', kind, name)) throw hidden(object);
  if (!caller.may(level, kind, name)) throw forbidden(`this needs ${level} access to the ${kind} ${name}`, object);
}

export class Answerer {
  private readonly realm: Realm;
  private readonly credentials: Credentials;
  private readonly reads = new Set<string>();
  private readsSince = 0;

  constructor(
    private readonly session: Session,
    private readonly service: Service,
  ) {
    const { passwordExpiry, ownDecks, logonsPerMinute } = session.site.settings.server;
    this.realm = { catalog: session.catalog, passwordExpiry, ownDecks };
    this.credentials = new Credentials(this.realm, logonsPerMinute);
  }

  async answer(route: Route, request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    let caller: Caller | undefined;
    let answer: unknown;
    const notes: AuditNote[] = [];
    const as = <T>(work: () => T): T => actingAs({ user: caller?.id ?? NOBODY, address: request.ip }, work);
    try {
      if (route.roles !== 'anyone') {
        caller = await as(() => this.credentials.identify(request, route));
        this.credentials.refuseForgery(request);
        refuseRole(caller, route);
      }
      const write = (note: AuditNote): Promise<void> => as(() => this.audit(route, request, caller, note));
      const audit = async (note: AuditNote): Promise<void> => {
        notes.push(note);
        if (route.method !== 'GET') await write(note);
      };
      if (route.status) reply.code(route.status);
      answer = await as(() => this.handle(route, { request, reply, caller, audit }));
      if (route.method === 'GET') for (const note of notes) await write(note);
      return (answer === undefined && reply.statusCode === 200 ? reply.code(204) : reply).send(answer);
    } catch (error) {
      if (answer instanceof Readable) answer.destroy();
      const told = await as(() => this.auditFault(route, request, caller, error, notes)).then(
        () => error,
        (unwritten: unknown) => unwritten,
      );
      return this.sendFault(request, reply, told);
    }
  }

  sendFault(request: FastifyRequest, reply: FastifyReply, error: unknown): FastifyReply {
    const fault = faultOf(error) ?? OWN_FAULT;
    if (fault === OWN_FAULT)
      this.session.notice(
        `A fault in answering ${request.method} ${request.routeOptions.url}: ${(error as Error).stack}`,
      );
    if (fault.status === 429) reply.header('retry-after', 60);
    // What is left of the body is let go by, so that a client which is still sending gets to read the answer.
    request.raw.resume();
    reply.removeHeader('content-disposition').removeHeader('content-length');
    return reply.code(fault.status).type('application/json').send(faultBody(request.url, fault));
  }

  private async handle(
    route: Route,
    given: Pick<Call<0, 0, 0, Caller | undefined>, 'request' | 'reply' | 'caller' | 'audit'>,
  ): Promise<unknown> {
    const { request, caller, audit } = given;
    const { site, catalog, notice } = this.session;
    const body =
      route.body &&
      (await readJson(
        request,
        caller ? Math.min(JSON_LIMITS.user, site.settings.server.uploadLimit) : JSON_LIMITS.stranger,
      ));
    let folder: string | undefined;
    try {
      return await route.handle({
        ...given,
        params: route.params && parseInput('path', route.params, request.params),
        query: route.query && parseInput('query', route.query, request.query),
        body: route.body && parseInput('body', route.body, body),
        site,
        catalog,
        db: catalog.db,
        realm: this.realm,
        service: this.service,
        check: (...right) => checkRight(caller, ...right),
        permit: async (level, kind, name, note) => {
          checkRight(caller, level, kind, name, note?.object);
          await audit({ ...note, object: note?.object ?? name });
        },
        open: (work) => withSession({ site: site.root, notice }, work),
        countLogon: () => this.credentials.countLogon(request),
        upload: async (name) => {
          folder ??= await mkdtemp(join(tmpdir(), 'jobstream-upload-'));
          const path = join(folder, name.replace(/[/\\\p{Cc}]|^\.*$/gu, '_').slice(-60));
          await saveBody(request, path, site.settings.server.uploadLimit);
          return path;
        },
      });
    } finally {
      if (folder) await rm(folder, { recursive: true, force: true });
    }
  }

  private async audit(
    route: Route,
    request: FastifyRequest,
    caller: Caller | undefined,
    note: AuditNote,
  ): Promise<void> {
    if (Math.abs(Date.now() - this.readsSince) >= SAME_READ_MS) {
      this.reads.clear();
      this.readsSince = Date.now();
    }
    const read = JSON.stringify([caller?.id, request.ip, route.name, note]);
    if (this.reads.has(read)) return;
    const { detail: summary = '', failed, ...more } = note;
    await recordRequest(this.session.catalog, {
      ...more,
      kind: route.name,
      summary,
      result: failed ? 'failed' : 'allowed',
    });
    if (route.method === 'GET') this.reads.add(read);
  }

  /** A logon audits its own failures, and a stranger's other requests are not worth a write to the disk. */
  private async auditFault(
    route: Route,
    request: FastifyRequest,
    caller: Caller | undefined,
    error: unknown,
    notes: readonly AuditNote[],
  ): Promise<void> {
    const noted = notes.at(-1) ?? {};
    const denial = error instanceof Denial ? error : undefined;
    const [problem] = (faultOf(error) ?? OWN_FAULT).problems;
    // Only the code is kept, since the message may quote a record.
    for (const note of route.method === 'GET' && !denial ? notes : []) {
      const detail = [`refused: ${problem?.code}`, note.detail].filter(Boolean).join('; ');
      await this.audit(route, request, caller, { ...note, detail, failed: true });
    }
    const worthIt = denial?.kind === 'too-often' ? denial.object : caller && (denial || route.method !== 'GET');
    if (!worthIt) return;
    const object = denial?.object ?? noted.object ?? Object.values(request.params ?? {}).join(' ');
    await recordRequest(this.session.catalog, {
      kind: route.name,
      object: printable(object).slice(0, LONGEST_OBJECT) || undefined,
      run: noted.run,
      result: denial ? 'denied' : 'failed',
      // The message about a bad request may quote it, and the body of these may hold a password.
      summary:
        denial?.kind === 'hidden'
          ? 'outside their access'
          : ((route.roles === 'self' ? problem?.code : problem?.message.slice(0, 1000)) ?? ''),
    });
  }
}
