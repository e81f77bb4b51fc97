/** Cuts what a PostgreSQL server sends into its messages, which stay where they arrived. */

/** A message is its type, its length in four bytes that count themselves, and its content. */
export const HEADER = 5;

/** Gives what takes each piece as it comes. `hear` is told of each whole message, from its type on. */
export function messageCutter(hear: (bytes: Buffer, at: number, end: number) => void): (piece: Buffer) => void {
  let held: Buffer[] = [];
  let lacking = 0;
  return (piece) => {
    held.push(piece);
    lacking -= piece.length;
    if (lacking > 0) return;
    const bytes = held.length === 1 ? piece : Buffer.concat(held);
    let at = 0;
    for (;;) {
      const end = at + HEADER > bytes.length ? at + HEADER : at + 1 + bytes.readUInt32BE(at + 1);
      lacking = end - bytes.length;
      if (lacking > 0) break;
      hear(bytes, at, end);
      at = end;
    }
    held = at < bytes.length ? [bytes.subarray(at)] : [];
  };
}
