/**
 * Speaks PostgreSQL's protocol on a connection that the driver has opened. The driver waits for each statement before it
 * sends the next, and makes objects of every row. Here several go in one round trip, and rows stay where they arrived.
 */
import type { Duplex } from 'node:stream';
import { DatabaseFault } from '../../sql/database.js';
import { HEADER, messageCutter } from '../../sql/messages.js';

export type Bound = string | Buffer | null;

/** The fields of an error or a notice, by their letters: C is its SQLSTATE, M its message and D its detail. */
export type Complaint = Readonly<Record<string, string | undefined>>;

export class Reply {
  /** Each row lies in one of these, at an offset. There it is a count of columns, and then each one's length and text. */
  readonly buffers: Buffer[] = [];
  readonly offsets: number[] = [];
  /** By the number of the row that came next. */
  readonly notices = new Map<number, Complaint>();
  /** The rows that the last command changed. */
  count = 0;
  /** The portal has more rows. */
  isSuspended = false;
  error: Complaint | undefined;

  get length(): number {
    return this.offsets.length;
  }

  row(index: number): (string | null)[] {
    const bytes = this.buffers[index] as Buffer;
    let at = (this.offsets[index] as number) + 2;
    return Array.from({ length: bytes.readUInt16BE(at - 2) }, () => {
      const size = bytes.readInt32BE(at);
      at += 4 + Math.max(0, size);
      return size < 0 ? null : bytes.toString('utf8', at - size, at);
    });
  }

  rows(): (string | null)[][] {
    return this.offsets.map((_, index) => this.row(index));
  }
}

const [DATA_ROW, COMPLETE, SUSPENDED, ERROR, NOTICE, READY] = Buffer.from('DCsENZ');

function complaintIn(bytes: Buffer, start: number, end: number): Complaint {
  return Object.fromEntries(
    bytes
      .toString('utf8', start, end)
      .split('\0')
      .map((field) => [field.charAt(0), field.slice(1)]),
  );
}

export class Wire {
  private out = Buffer.allocUnsafe(1 << 16);
  private used = 0;
  private sent = 0;
  private reply = new Reply();
  private waiting: { resolve(reply: Reply): void; reject(error: Error): void } | undefined;
  private lost: DatabaseFault | undefined;

  constructor(private readonly stream: Duplex) {
    stream.removeAllListeners('data').on(
      'data',
      messageCutter((bytes, at, end) => this.hear(bytes, at, end)),
    );
    stream.on('close', () => {
      this.lost = new DatabaseFault(`the connection was lost${this.reply.error ? `: ${this.reply.error.M}` : ''}`);
      this.waiting?.reject(this.lost);
    });
  }

  parse(name: string, text: string): void {
    const start = this.begin('P', Buffer.byteLength(text) + name.length + 4);
    this.used += this.out.write(`${name}\0${text}\0\0\0`, this.used);
    this.end(start);
  }

  /** A Buffer goes as bytes, and a string as text. */
  bind(portal: string, name: string, values: readonly Bound[] = []): void {
    let room = portal.length + name.length + 8;
    for (const value of values) room += 6 + 3 * (value?.length ?? 0);
    const start = this.begin('B', room);
    const { out } = this;
    let at = this.used + out.write(`${portal}\0${name}\0`, this.used, 'latin1');
    at = out.writeUInt16BE(values.length, at);
    for (const value of values) at = out.writeUInt16BE(Number(Buffer.isBuffer(value)), at);
    at = out.writeUInt16BE(values.length, at);
    for (const value of values) {
      const size = value === null ? -1 : typeof value === 'string' ? out.write(value, at + 4) : value.copy(out, at + 4);
      at = out.writeInt32BE(size, at) + Math.max(0, size);
    }
    this.used = out.writeUInt16BE(0, at);
    this.end(start);
  }

  /** With 0, for all its rows. */
  execute(portal: string, most = 0): void {
    const start = this.begin('E', portal.length + 5);
    this.used = this.out.writeUInt32BE(most, this.used + this.out.write(`${portal}\0`, this.used, 'latin1'));
    this.end(start);
  }

  close(kind: 'P' | 'S', name: string): void {
    const start = this.begin('C', name.length + 2);
    this.used += this.out.write(`${kind}${name}\0`, this.used, 'latin1');
    this.end(start);
  }

  /** One statement that is not kept. */
  once(text: string, values?: readonly Bound[]): void {
    this.parse('', text);
    this.bind('', '', values);
    this.execute('');
  }

  /** All the rows of the COPY that has just been queued. */
  copy(lines: string): void {
    const start = this.begin('d', Buffer.byteLength(lines));
    this.used += this.out.write(lines, this.used);
    this.end(start);
    this.end(this.begin('c', 0));
  }

  /** Sends what is queued. The server passes over all that follows an error. One round trip is under way at a time. */
  send(): Promise<Reply> {
    this.end(this.begin('S', 0));
    const bytes = this.out.subarray(this.sent, this.used);
    this.sent = this.used;
    return new Promise((resolve, reject) => {
      if (this.lost) return reject(this.lost);
      this.waiting = { resolve, reject };
      this.stream.write(bytes);
    });
  }

  private begin(type: string, room: number): number {
    if (this.used + HEADER + room > this.out.length) {
      // What was sent may still be on its way out, so its buffer is left alone.
      const queued = this.out.subarray(this.sent, this.used);
      this.out = Buffer.allocUnsafe(Math.max(1 << 16, 2 * (queued.length + HEADER + room)));
      this.used = queued.copy(this.out);
      this.sent = 0;
    }
    this.out[this.used] = type.charCodeAt(0);
    this.used += HEADER;
    return this.used - 4;
  }

  private end(start: number): void {
    this.out.writeUInt32BE(this.used - start, start);
  }

  private hear(bytes: Buffer, at: number, end: number): void {
    const { reply } = this;
    const type = bytes[at];
    if (type === DATA_ROW) {
      reply.buffers.push(bytes);
      reply.offsets.push(at + HEADER);
    } else if (type === COMPLETE)
      reply.count =
        Number(bytes.toString('latin1', Math.max(at + HEADER, bytes.lastIndexOf(32, end - 1)), end - 1)) || 0;
    else if (type === SUSPENDED) reply.isSuspended = true;
    else if (type === ERROR) reply.error = complaintIn(bytes, at + HEADER, end);
    else if (type === NOTICE) reply.notices.set(reply.length, complaintIn(bytes, at + HEADER, end));
    else if (type === READY) {
      this.reply = new Reply();
      this.waiting?.resolve(reply);
    }
  }
}
