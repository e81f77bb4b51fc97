/** What the routes of sessions, users, access lists and the audit log answer. */
import * as z from 'zod';
import { RESULTS } from '../../access/audit-log.js';
import { ENTRY_KINDS, LEVELS } from '../../access/rights.js';
import { ROLES } from '../../access/roles.js';
import { day } from '../inputs.js';

export const session = z.object({
  user: z.string(),
  name: z.string(),
  roles: z.array(z.enum(ROLES)),
  mustChangePassword: z.boolean(),
  csrf: z.string().describe('With the cookie, send this as X-CSRF-Token in every request but GET.'),
  token: z.string().optional().describe('Only when a bearer token was asked for.'),
});

const textOrNull = z.string().nullable();
export const user = z.object({
  id: z.string(),
  name: z.string(),
  roles: z.array(z.enum(ROLES)),
  access: z.array(z.string()),
  state: z.enum(['ACTIVE', 'REVOKED']),
  revokeOn: day.nullable(),
  resumeOn: day.nullable(),
  lockedUntil: textOrNull,
  lastLogon: textOrNull,
  password: z.enum(['own', 'temporary', 'lapsed']),
  passwordChanged: textOrNull,
  passwordDays: z.int().nullable(),
  ssnEnd: z.string().nullable().describe('The last four digits of their own SSN.'),
});
export const userRecord = user.extend({
  history: z.array(z.object({ at: z.string(), by: z.string(), what: z.string(), comment: z.string().nullable() })),
});
export const newPassword = z.object({ id: z.string(), temporaryPassword: z.string() });

export const entries = z
  .array(z.strictObject({ kind: z.enum(ENTRY_KINDS), pattern: z.string().max(100), level: z.enum(LEVELS) }))
  .max(200);

export const accessList = z.object({ name: z.string(), description: z.string(), entries, users: z.array(z.string()) });

const auditEntry = z.object({
  id: z.int(),
  at: z.string(),
  user: z.string(),
  address: textOrNull,
  action: z.string(),
  object: textOrNull,
  result: z.enum(RESULTS),
  detail: z.string(),
  reason: textOrNull,
});
export const auditList = z.object({ entries: z.array(auditEntry), more: z.boolean() });
