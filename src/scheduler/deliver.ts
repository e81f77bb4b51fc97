/** Sends stored alerts, and tries again under the same id. A failure here never changes a job's result. */

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Catalog } from '../catalog/catalog.js';
import { runName } from '../catalog/names.js';
import { claimDelivery, dueDeliveries, settleDelivery } from '../catalog/queries/alerts.js';
import type { Row } from '../catalog/schema.js';
import { iso } from '../common/wall-time.js';
import { receiverKey, singly } from './alerts.js';
import type { Receiver } from './schedule-schema.js';

const TIMEOUT_MS = 20_000;
const FIRST_RETRY_MS = 5000;
const LONGEST_RETRY_MS = 3_600_000;
/** About a day's worth. */
const MOST_TRIES = 32;
const MOST_AT_ONCE = 20;

export interface AlertMessage extends Pick<Row<'alerts'>, 'kind' | 'at' | 'job' | 'date'> {
  readonly id: string;
  readonly run: string | null;
  /** Under this name, since chat services show a webhook's `text`. */
  readonly text: string;
}

export function messageOf({ id, kind, at, job, date, run_id, message }: Row<'alerts'>): AlertMessage {
  return {
    id: `${id}-${Date.parse(at)}`,
    kind,
    at,
    job,
    date,
    run: run_id === null ? null : runName(run_id),
    text: message,
  };
}

async function post(address: string, alert: AlertMessage): Promise<void> {
  const headers = { 'content-type': 'application/json', 'idempotency-key': alert.id };
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const response = await fetch(address, {
    method: 'POST',
    headers,
    body: JSON.stringify(alert),
    redirect: 'manual',
    signal,
  });
  await response.body?.cancel();
  if (!response.ok) throw new Error(`the webhook answered ${response.status}`);
}

/** No shell is involved, and the alert's text goes on standard input, so it can never become a command. */
async function runCommand([program = '', ...rest]: readonly string[], cwd: string, alert: AlertMessage): Promise<void> {
  const child = spawn(program, rest, {
    cwd,
    stdio: ['pipe', 'ignore', 'ignore'],
    signal: AbortSignal.timeout(TIMEOUT_MS),
    killSignal: 'SIGKILL',
  });
  child.stdin.on('error', () => undefined).end(`${JSON.stringify(alert)}\n`);
  const [status, signal] = await once(child, 'exit');
  if (status !== 0) throw new Error(`the command ended with ${signal ?? status}`);
}

async function sendMail(
  { server, to, from, user, passwordVariable }: NonNullable<Receiver['mail']>,
  alert: AlertMessage,
): Promise<void> {
  const { createTransport } = await import('nodemailer');
  const { hostname: host, port, protocol } = new URL(server);
  const auth = user === undefined ? undefined : { user, pass: process.env[passwordVariable ?? ''] };
  const timeouts = { connectionTimeout: TIMEOUT_MS, greetingTimeout: TIMEOUT_MS, socketTimeout: TIMEOUT_MS };
  const secure = protocol === 'smtps:';
  // A password is never sent in the clear.
  const transport = createTransport({
    host,
    port: Number(port) || (secure ? 465 : 25),
    secure,
    auth,
    requireTLS: Boolean(auth),
    ...timeouts,
  });
  const subject = `jobstream: ${alert.text.split('\n')[0]?.slice(0, 150)}`;
  const mail = { from, to, subject, text: alert.text, messageId: `<${alert.id}@jobstream>` };
  const { rejected } = await transport
    .sendMail(mail)
    .catch((error: Error & { rejected?: string[]; response?: string }) => {
      throw error.rejected
        ? new Error(`the mail server refused ${error.rejected.join(', ')}: ${error.response}`)
        : error;
    });
  if (rejected.length > 0) throw new Error(`the mail server refused ${rejected.join(', ')}`);
}

/** Says what went wrong, without the address. */
async function send(receiver: Receiver | undefined, cwd: string, alert: AlertMessage): Promise<string | undefined> {
  try {
    if (!receiver) return 'its receiver is no longer in schedules.yaml';
    if (receiver.webhook) await post(receiver.webhook, alert);
    if (receiver.command) await runCommand(receiver.command, cwd, alert);
    if (receiver.mail) await sendMail(receiver.mail, alert);
    return undefined;
  } catch (error) {
    const { message, cause } = error as Error;
    return (cause instanceof Error ? cause.message : message).replaceAll(receiver?.webhook ?? '\0', 'the webhook');
  }
}

/** Gives the faults. */
export async function deliverAlerts(catalog: Catalog, receivers: readonly Receiver[], now: number): Promise<string[]> {
  const { db, root } = catalog;
  const sending = (await dueDeliveries(db, iso(now), MOST_AT_ONCE)).map(async (due) => {
    const { receiver: key, tries, ...alert } = due;
    // Counting the try first keeps a second server from sending it too, and a crash from losing it.
    if (!(await claimDelivery(db, due, iso(now + 2 * TIMEOUT_MS)))) return [];
    const fault = await send(
      [...receivers, ...singly(receivers)].find((receiver) => receiverKey(receiver) === key),
      root,
      messageOf(alert),
    );
    const again = fault !== undefined && tries + 1 < MOST_TRIES;
    await settleDelivery(db, due, {
      fault: fault ?? null,
      next_at: again ? iso(now + Math.min(FIRST_RETRY_MS * 2 ** tries, LONGEST_RETRY_MS)) : null,
    });
    return fault === undefined ? [] : [`Alert ${alert.id} was not delivered (try ${tries + 1}): ${fault}`];
  });
  return (await Promise.all(sending)).flat();
}
