/** Stores alerts, each once, in the transaction that finds the cause. Delivering them is a separate matter. */
import { addAlert } from '../catalog/queries/alerts.js';
import type { Database } from '../catalog/schema.js';
import { sha256, shortDigest } from '../common/digest.js';
import { iso } from '../common/wall-time.js';
import type { AlertKind, Receiver } from './schedule-schema.js';

export interface Alert {
  readonly kind: AlertKind;
  /** With the kind, what makes it this alert and no other. */
  readonly about: string;
  readonly message: string;
  readonly job?: string;
  readonly date?: string;
  readonly run?: number;
  /** Whether it needs attention until it is acknowledged. */
  readonly staysOpen?: boolean;
}

/** An address may hold a secret, so the catalog has only its digest. */
export const receiverKey = ({ webhook, command, mail }: Receiver): string =>
  shortDigest(sha256(JSON.stringify([webhook, command, mail?.to])));

export const subjectOf = ({ kind, about }: { readonly kind: string; readonly about: string }): string =>
  `${kind} ${about}`;

/** Nothing else in the catalog shows that these need attention. */
const OPEN_KINDS: readonly AlertKind[] = ['deck', 'late', 'deadline', 'overlong'];

/** Each addressee of a mail is a receiver apart, so that one who refuses it is tried again and the others are not. */
export function singly(receivers: readonly Receiver[]): Receiver[] {
  return receivers.flatMap((receiver) => {
    const { mail } = receiver;
    const addresses =
      mail && !mail.to.includes(':')
        ? mail.to
            .match(/(?:"[^"]*"|[^,;])+/g)
            ?.map((to) => to.trim())
            .filter(Boolean)
        : undefined;
    return mail && addresses && addresses.length > 1
      ? addresses.map((to) => ({ ...receiver, mail: { ...mail, to } }))
      : receiver;
  });
}

export async function raise(
  db: Database,
  receivers: readonly Receiver[],
  now: number,
  { kind, about, run, staysOpen = OPEN_KINDS.includes(kind), ...alert }: Alert,
): Promise<void> {
  const keys = new Set(
    singly(receivers)
      .filter(({ on }) => on?.includes(kind) ?? true)
      .map(receiverKey),
  );
  await addAlert(
    db,
    { ...alert, kind, subject: subjectOf({ kind, about }), run_id: run, is_open: staysOpen ? 1 : null, at: iso(now) },
    keys,
  );
}
