/** Keeps the search index up to date for as long as the server listens. */
import type { FastifyInstance } from 'fastify';
import type { Session } from '../runner/session.js';
import { isIndexBehind } from '../spool/build-index.js';
import { commandAside } from './aside.js';

const INDEX_LOOK_MS = 15_000;

export function keepIndexed(server: FastifyInstance, { catalog, notice }: Session): void {
  const closing = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  let looking: Promise<void> | undefined;
  let lastFault: string | undefined;
  const look = async (): Promise<void> => {
    try {
      if (await isIndexBehind(catalog)) await commandAside(catalog.root, ['spool', 'index'], closing.signal);
      lastFault = undefined;
    } catch (error) {
      const { message } = error as Error;
      if (message !== lastFault && !closing.signal.aborted) notice(`The search index is behind: ${message}`);
      lastFault = message;
    }
    timer = setTimeout(start, INDEX_LOOK_MS).unref();
  };
  const start = (): void => {
    looking = look();
  };
  server.addHook('onListen', async () => start());
  server.addHook('onClose', async () => {
    closing.abort();
    await looking;
    clearTimeout(timer);
  });
}
