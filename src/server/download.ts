/** Sends a file that is first made whole, so that a fault in making it is an error and never a short download. */
import { createReadStream, type ReadStream } from 'node:fs';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FastifyReply } from 'fastify';

export function nameDownload(reply: FastifyReply, name: string, type: string): void {
  reply.type(type).header('content-disposition', `attachment; filename="${name.replace(/[^\w.@#$-]+/g, '_')}"`);
}

export async function download(
  reply: FastifyReply,
  { name, type }: { name: string; type: string },
  write: (path: string) => Promise<unknown>,
): Promise<ReadStream> {
  const folder = await mkdtemp(join(tmpdir(), 'jobstream-download-'));
  try {
    const path = join(folder, 'file');
    await write(path);
    const { size } = await stat(path);
    const stream = createReadStream(path);
    // Once it is open it needs no name, so nothing is left behind however the download ends.
    await new Promise((resolve, reject) => stream.once('open', resolve).once('error', reject));
    nameDownload(reply.header('content-length', size), name, type);
    return stream;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
