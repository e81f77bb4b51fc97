/** Reads a postgres:// URL. No message repeats it or any value in it, since it may be refused for holding a password. */
import { readFileSync } from 'node:fs';
import type { PoolConfig } from 'pg';
import { thisUser } from '../../../common/actor.js';
import { explainFileError, UserError } from '../../../common/errors.js';
import { PASSWORD_VARIABLE } from '../password-variable.js';

export interface Address {
  /** In full, for messages. */
  readonly shown: string;
  readonly schema: string;
  readonly connection: PoolConfig;
}

const OPTIONS = ['schema', 'sslmode', 'sslrootcert'];
const LONGEST_CONNECT_MS = 30_000;
const FIRST_KEEPALIVE_MS = 10_000;

function refuse(message: string, remedy = 'Write it like postgres://USER@HOST:5432/DATABASE.'): never {
  throw new UserError({ code: 'BAD_DATABASE', message: `the database's URL ${message}`, remedy });
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return refuse('has a % that starts no escape');
  }
}

function tlsOf({ searchParams }: URL): PoolConfig['ssl'] {
  const authority = searchParams.get('sslrootcert');
  const mode = searchParams.get('sslmode') ?? (authority === null ? 'disable' : 'verify-full');
  if (mode === 'disable') return false;
  if (mode !== 'verify-full' && mode !== 'require')
    refuse('has an sslmode that is not supported', 'Use verify-full, or disable.');
  try {
    return authority === null ? true : { ca: readFileSync(authority) };
  } catch (error) {
    throw explainFileError(error);
  }
}

export function parseAddress(text: string): Address {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^postgres(ql)?:$/.test(url.protocol)) return refuse('is not a PostgreSQL URL');
  const options = [...url.searchParams.keys()];
  // A password with / or # in it ends the host early, and the @ then turns up further on.
  if (url.password || options.includes('password') || `${url.pathname}${url.search}${url.hash}`.includes('@'))
    refuse('holds a password, which would be stored', `Leave it out, and set ${PASSWORD_VARIABLE} on every host.`);
  if (url.hash || options.some((name) => !OPTIONS.includes(name)))
    refuse('has an option that is not known', `It may have ${OPTIONS.join(', ')}.`);
  const host = decoded(url.hostname).replace(/^\[|\]$/g, '');
  const database = decoded(url.pathname.slice(1));
  if (!host || !database) refuse(`names no ${host ? 'database' : 'host'}`);
  const schema = url.searchParams.get('schema') ?? 'jobstream';
  if (!/^(?!pg_)[a-z_][a-z0-9_]{0,49}$/.test(schema))
    refuse('has a schema that is not a plain name', 'Use up to 50 small letters, digits and _.');

  const user = decoded(url.username) || process.env.PGUSER || thisUser();
  const port = Number(url.port || 5432);
  const password = (): string =>
    process.env[PASSWORD_VARIABLE] ||
    process.env.PGPASSWORD ||
    refuse('leads to a server that wants a password', `Set ${PASSWORD_VARIABLE}.`);
  return {
    shown: `postgres://${user}@${url.hostname}:${port}/${database}${schema === 'jobstream' ? '' : `?schema=${schema}`}`,
    schema,
    connection: {
      ...{ host, port, user, database, password, ssl: tlsOf(url) },
      application_name: 'jobstream',
      connectionTimeoutMillis: LONGEST_CONNECT_MS,
      keepAlive: true,
      keepAliveInitialDelayMillis: FIRST_KEEPALIVE_MS,
    },
  };
}
