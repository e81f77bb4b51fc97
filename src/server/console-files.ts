/** The console's files. */

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { absent } from '../access/denial.js';
import { UserError } from '../common/errors.js';
import { packageRoot } from '../common/package-files.js';
import { type Call, type Route, route } from './route.js';

const FILE_TYPES = new Map([
  ['index.html', 'text/html; charset=utf-8'],
  ['console.js', 'text/javascript; charset=utf-8'],
  ['console.css', 'text/css; charset=utf-8'],
  ['icon.svg', 'image/svg+xml'],
]);

function send({ reply }: Pick<Call, 'reply'>, name: string): Promise<Buffer> {
  const type = FILE_TYPES.get(name);
  if (!type) throw new UserError(absent(name));
  reply.type(type);
  return readFile(join(packageRoot, 'dist/console', name));
}

export const CONSOLE_ROUTES: Route[] = [
  route({
    name: 'console',
    method: 'GET',
    path: '/',
    summary: 'Give the console',
    roles: 'anyone',
    returns: 'text/html',
    handle: (call) => send(call, 'index.html'),
  }),
  route({
    name: 'console.file',
    method: 'GET',
    path: '/console/:file',
    summary: "Give the console's script, style sheet or icon",
    roles: 'anyone',
    params: z.object({ file: z.string() }),
    returns: '*/*',
    handle: (call) => send(call, call.params.file),
  }),
];
