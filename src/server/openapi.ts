/** The OpenAPI document, made from the same declarations that the server checks requests by. */
import * as z from 'zod';
import { packageVersion } from '../common/package-files.js';
import { listOf } from '../common/wording.js';
import { cookieName } from './credentials.js';
import { type Route, route } from './route.js';
import { problem } from './shapes/parts.js';

type Schema = z.core.JSONSchema.BaseSchema;

const fault = problem.omit({ at: true }).extend({ problems: z.array(problem) });

function schemaOf(shape: z.ZodType, io: 'input' | 'output'): Schema {
  const { $schema: _, ...schema } = z.toJSONSchema(shape, { io, unrepresentable: 'any' });
  return schema;
}

function parametersOf({ path, params, query }: Route): object[] {
  const inPath = (params && schemaOf(params, 'input').properties) ?? {};
  const { properties: inQuery = {}, required = [] } = query ? schemaOf(query, 'input') : ({} as Schema);
  const parameter = (name: string, where: string, needed: boolean, schema: Schema | boolean): object => ({
    name,
    in: where,
    required: needed,
    description: typeof schema === 'object' ? schema.description : undefined,
    schema,
  });
  return [
    ...[...path.matchAll(/:(\w+)/g)].map(([, name = '']) =>
      parameter(name, 'path', true, inPath[name] ?? { type: 'string' }),
    ),
    ...Object.entries(inQuery).map(([name, schema]) => parameter(name, 'query', required.includes(name), schema)),
  ];
}

function requestBodyOf({ body, upload }: Route): object | undefined {
  if (upload) return { required: true, content: { 'application/octet-stream': {} } };
  if (!body) return undefined;
  return {
    required: !body.safeParse({}).success,
    content: { 'application/json': { schema: schemaOf(body, 'input') } },
  };
}

function successOf({ returns, status }: Route): object {
  if (returns === undefined) return { [status ?? 204]: { description: 'Done.' } };
  const content =
    typeof returns === 'string' ? { [returns]: {} } : { 'application/json': { schema: schemaOf(returns, 'output') } };
  return { [status ?? 200]: { description: 'Done.', content } };
}

function operationOf(declared: Route): object {
  const { name, summary, roles, method, basic } = declared;
  const cookie = method === 'GET' ? { cookie: [] } : { cookie: [], csrf: [] };
  return {
    operationId: name,
    tags: [name.split('.')[0]],
    summary,
    description:
      typeof roles === 'string'
        ? { anyone: 'Needs no logon.', self: 'For any user.' }[roles]
        : `Needs the role ${listOf(roles, 'or')}.`,
    security: roles === 'anyone' ? [] : [{ bearer: [] }, cookie, ...(basic ? [{ basic: [] }] : [])],
    parameters: parametersOf(declared),
    requestBody: requestBodyOf(declared),
    responses: { ...successOf(declared), default: { $ref: '#/components/responses/Fault' } },
  };
}

const FAULTS =
  '400 bad input; 401 no session; 403 forbidden; 404 absent, or outside your access; 409 refused in the present ' +
  'state; 413 too large; 429 too many logons; 503 the catalog or the disk cannot be used.';

function documentOf(routes: readonly Route[], cookie: string): object {
  const paths: Record<string, Record<string, object>> = {};
  // The console's files are not an API, and z/OSMF's routes are IBM's to describe.
  for (const each of routes.filter(({ path }) => /^\/(api\/|health$|metrics$)/.test(path))) {
    const path = each.path.replace(/:(\w+)/g, '{$1}');
    paths[path] = { ...paths[path], [each.method.toLowerCase()]: operationOf(each) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'jobstream', version: packageVersion(), description: 'The API that the console uses.' },
    paths,
    components: {
      responses: {
        Fault: { description: FAULTS, content: { 'application/json': { schema: schemaOf(fault, 'output') } } },
      },
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer', description: 'From POST /api/session with `"bearer": true`.' },
        basic: { type: 'http', scheme: 'basic' },
        cookie: { type: 'apiKey', in: 'cookie', name: cookie },
        csrf: { type: 'apiKey', in: 'header', name: 'X-CSRF-Token' },
      },
    },
  };
}

/** The routes, and one more that describes them. */
export function withOpenApi(routes: readonly Route[]): Route[] {
  const all: Route[] = [
    ...routes,
    route({
      name: 'openapi',
      method: 'GET',
      path: '/api/openapi.json',
      summary: 'Describe this API',
      roles: 'anyone',
      returns: 'application/json',
      handle: ({ request }) => documentOf(all, cookieName(request)),
    }),
  ];
  return all;
}
