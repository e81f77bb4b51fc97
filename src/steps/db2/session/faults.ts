/** Gives PostgreSQL's errors the codes that Db2 has for them. */
import { DatabaseFault } from '../../sql/database.js';
import { SqlError } from '../sqlcodes.js';
import { OWN_STATE } from '../translation/routines.js';
import type { Complaint } from './wire.js';

/** What a statement was doing, where the code depends on that. */
export interface Doing {
  readonly kind: string;
  /** PostgreSQL's name for the table that it changes. */
  readonly table?: string;
}

const CODES: Readonly<Record<string, number>> = {
  21000: -811,
  22001: -404,
  22003: -802,
  22007: -180,
  22008: -183,
  '2200H': -359,
  22011: -138,
  22012: -802,
  22019: -130,
  22025: -130,
  '2201E': -802,
  '2201F': -802,
  23502: -407,
  23505: -803,
  23514: -545,
  '2BP01': -478,
  '40P01': -911,
  42501: -551,
  42701: -612,
  42703: -205,
  42704: -204,
  42710: -601,
  42803: -122,
  42830: -573,
  '428C9': -798,
  '42P01': -204,
  '3F000': -204,
  '42P07': -601,
  '42P16': -624,
  44000: -161,
  54001: -101,
  55006: -910,
  '55P03': -911,
};

/** By the kind of statement, and then by SQLSTATE. */
const PARTICULAR: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  definition: { 23505: -603, 23514: -544, 23503: -667 },
  insert: { 23503: -530, 55000: -150, '0A000': -150 },
  update: { 55000: -150, '0A000': -150 },
  delete: { 23503: -532, 23001: -532, 55000: -150 },
  merge: { 21000: -788 },
  query: { 55000: -845 },
};

/** One with no code of Db2's ends the step, since a program might take it for another and go on. */
export function faultOf(
  { C: state = '', M: message = '', D: detail = '', t: table, c: column, n: constraint }: Complaint,
  doing?: Doing,
): Error {
  if (state === OWN_STATE) return new SqlError(Number(message), detail);
  const ofKeys = /^(23001|23503)$/.test(state) ? (table === doing?.table ? -530 : -531) : undefined;
  const code = doing && (PARTICULAR[doing.kind]?.[state] ?? ofKeys ?? CODES[state]);
  if (!code) return new DatabaseFault([message, detail].filter(Boolean).join('\n'), { isRefusal: true });
  return new SqlError(code, (column ?? constraint)?.toUpperCase() ?? message, state === '22012' ? state : undefined);
}
