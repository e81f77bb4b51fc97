/** A site, open for work. Opening it first puts right whatever a dead process left behind. */
import { Catalog } from '../catalog/catalog.js';
import { explainStorageError } from '../catalog/database/faults.js';
import { Lease } from '../catalog/lease.js';
import { StepHost } from './host/step-host.js';
import { Programs } from './jobs/programs.js';
import { openSite, type Site } from './open-site.js';
import { giveUp, recover } from './repair/recovery.js';

export interface SessionOptions {
  /** The site's folder. By default JOBSTREAM_SITE, or found upward from the working folder. */
  readonly site?: string;
  /** Hears what is about to be done, what is being waited for, and how a long sort is getting on. */
  readonly notice?: (line: string) => void;
  /** Cancels the work. */
  readonly signal?: AbortSignal;
}

export interface Session {
  readonly site: Site;
  readonly catalog: Catalog;
  readonly host: StepHost;
  readonly programs: Programs;
  readonly notice: (line: string) => void;
  readonly signal: AbortSignal;
  /** Does what Ctrl-C would. */
  readonly cancel: () => void;
}

export async function withSession<T>(
  { site: named, notice = () => undefined, signal }: SessionOptions,
  work: (session: Session) => Promise<T>,
  host: StepHost = new StepHost(),
): Promise<T> {
  let catalog: Catalog | undefined;
  const stop = new AbortController();
  const passOn = (): void => stop.abort(signal?.reason);
  if (signal?.aborted) passOn();
  signal?.addEventListener('abort', passOn);
  try {
    const site = openSite(named);
    site.layouts.onReading = (name) => host.hint({ kind: 'layout', name, layouts: site.layoutFiles });
    catalog = await Catalog.open(site.root, site.settings.lease);
    await recover(catalog);
    return await work({
      site,
      catalog,
      host,
      programs: new Programs(site, host, stop.signal),
      notice,
      signal: stop.signal,
      cancel: () => stop.abort(),
    });
  } catch (error) {
    throw explainStorageError(error);
  } finally {
    signal?.removeEventListener('abort', passOn);
    await Promise.all([host.stop(), catalog?.close()]);
  }
}

/** Holds a lease for the length of some work. `purpose` tells others what they are waiting for. */
export async function withLease<T>(session: Session, purpose: string, work: (lease: Lease) => Promise<T>): Promise<T> {
  return underLease(session, await Lease.take(session.catalog, purpose), work);
}

/** Does some work under a lease that is already taken, and then lets it go. */
export async function underLease<T>(
  { host, notice, cancel }: Session,
  lease: Lease,
  work: (lease: Lease) => Promise<T>,
): Promise<T> {
  lease.watchForCancel(cancel);
  try {
    return await work(lease);
  } finally {
    lease.stopRenewing();
    await host.stop();
    // What the work did stands whether or not this succeeds, and the next command will finish it.
    await giveUp(lease).catch((error: unknown) =>
      notice(`Tidying up was put off: ${(explainStorageError(error) as Error).message}`),
    );
  }
}
