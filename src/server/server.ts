/** The HTTP server: the declared routes, and the headers that every answer carries. */
import { type FastifyInstance, type FastifyReply, fastify } from 'fastify';
import { absent } from '../access/denial.js';
import { UserError } from '../common/errors.js';
import type { Session } from '../runner/session.js';
import type { Service } from '../scheduler/service.js';
import { Answerer } from './answer.js';
import { HttpError } from './faults.js';
import { keepIndexed } from './keep-indexed.js';
import { routesOf } from './routes.js';
import { isLoopback, type Tls } from './tls.js';

/** A page may load and call only this server, and runs no script or style that is written in it. */
const POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'font', 'connect', 'manifest'].map((kind) => `${kind}-src 'self'`),
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ');

const HEADERS = {
  'content-security-policy': POLICY,
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'referrer-policy': 'no-referrer',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'no-store',
};

/** Long enough for the largest upload on a slow line, and an end to a client that never finishes. */
const LONGEST_REQUEST_MS = 30 * 60_000;

export function createServer(session: Session, service: Service, tls?: Tls): FastifyInstance {
  const { server: settings } = session.site.settings;
  const answerer = new Answerer(session, service);
  const headers = tls ? { ...HEADERS, 'strict-transport-security': 'max-age=31536000' } : HEADERS;
  const malformed = ({ message, statusCode = 500 }: Error & { statusCode?: number }): Error | undefined =>
    statusCode < 500 ? new HttpError(statusCode, { code: 'BAD_REQUEST', message }) : undefined;
  const server = fastify({
    ...(tls && { https: tls }),
    forceCloseConnections: true,
    exposeHeadRoutes: false,
    requestTimeout: LONGEST_REQUEST_MS,
    // Only the proxy's own word on the address is taken, not what its client claims.
    trustProxy: settings.behindProxy && ((address, hop) => hop === 0 && isLoopback(address)),
    routerOptions: { maxParamLength: 300 },
    // Zowe sends the # of a name such as LIB(PAY#1) as it is.
    rewriteUrl: ({ url = '/' }) => url.replaceAll('#', '%23'),
    frameworkErrors: (error, request, reply) => {
      answerer.sendFault(request, (reply as FastifyReply).headers(headers), malformed(error) ?? error);
    },
  });
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', (_request, _body, done) => done(null));
  server.addHook('onRequest', async (_, reply) => void reply.headers(headers));
  server.setErrorHandler((error: Error, request, reply) =>
    answerer.sendFault(request, reply, malformed(error) ?? error),
  );
  server.setNotFoundHandler((request, reply) =>
    answerer.sendFault(request, reply, new UserError(absent(`${request.method} ${request.url.slice(0, 200)}`))),
  );
  for (const route of routesOf(settings))
    server.route({
      method: route.method,
      url: route.path,
      handler: (request, reply) => answerer.answer(route, request, reply),
    });
  keepIndexed(server, session);
  return server;
}
