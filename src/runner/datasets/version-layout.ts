/** The layout that a version was written by, whatever has become of its copybook since. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { attributesOf } from '../../catalog/attributes.js';
import type { Catalog } from '../../catalog/catalog.js';
import { versionName } from '../../catalog/names.js';
import { digestsOfLayout, stepsThatKnew, textWithDigest } from '../../catalog/queries/layouts.js';
import type { Database, Version } from '../../catalog/schema.js';
import { sha256 } from '../../common/digest.js';
import { collect, Refusal } from '../../common/errors.js';
import { packageRoot } from '../../common/package-files.js';
import { layoutNameOf } from '../../records/layout/kept-layout.js';
import { isKept, type LaidOut } from '../../records/layout/layout-rules.js';
import type { Layouts } from '../../records/layout/layouts.js';
import { type HeldFile, heldFile } from '../step/held-files.js';

/** What a step of format 1 recorded of its layouts. */
interface StepLayouts {
  readonly layouts?: Readonly<Record<string, string>>;
  readonly copybooks?: string;
}

async function intactText(db: Database, digest: string, what: string): Promise<string> {
  const text = await textWithDigest(db, digest);
  if (text !== undefined && sha256(text) === digest) return text;
  throw new Refusal({
    code: 'LAYOUT_DAMAGED',
    message: `the layout that the catalog kept for ${what} ${text === undefined ? 'is missing' : 'has been altered'}`,
    remedy: 'Run `jobstream verify`. Until the site is restored, `dataset show` and `export` take --layout.',
  });
}

let released: Parameters<Layouts['withTexts']>[0] | undefined;

/** The shipped copybook as it was in the release that wrote format 1, if it suits the version's records. */
function releasedText(layouts: Layouts, version: Version, name: string): string | undefined {
  released ??= JSON.parse(readFileSync(join(packageRoot, 'layouts/format-1.json'), 'utf8'));
  if (!layouts.isShipped(name) || !released?.some((each) => each.name === name)) return undefined;
  const layout = layouts.withTexts(released).get(name);
  return version.recfm === 'VB' || layout.length <= version.lrecl ? layouts.keep(name, layout.text) : undefined;
}

async function keptWithRun(
  db: Database,
  layouts: Layouts,
  version: Version,
  name: string,
): Promise<string | undefined> {
  // A copybook that is noted @carry has changed, so today's is the worst guess at what an import was made by.
  const isCarried = layouts.today(name)?.root.carries === true;
  const shipped = isCarried && version.step_id === null ? releasedText(layouts, version, name) : undefined;
  if (shipped) return shipped;
  for (const details of await stepsThatKnew(db, version, { orReaders: isCarried })) {
    const { layouts: digests, copybooks }: StepLayouts = JSON.parse(details).given ?? {};
    const digest = digests?.[name];
    if (!digest || !copybooks) continue;
    if (layouts.today(name)?.digest === digest) return name;
    const recorded = JSON.parse(await intactText(db, copybooks, versionName(version)));
    // Only the copybooks of its own folder were kept, so the digest must say whether any other is still the same.
    const layout = collect([], () => layouts.withTexts(recorded).get(name));
    if (layout?.digest === digest) return layouts.keep(name, layout.text);
  }
  return undefined;
}

/** Gives the reference by which `layouts` then knows it. Undefined if the catalog kept none. */
export async function ownLayoutOf(db: Database, layouts: Layouts, version: Version): Promise<string | undefined> {
  const { layout: name, layout_sha256: digest } = version;
  if (name === null || attributesOf(version).layoutAssumed) return undefined;
  if (digest === null) return keptWithRun(db, layouts, version, name);
  return layouts.referenceTo(name, digest) ?? layouts.keep(name, await intactText(db, digest, versionName(version)));
}

/** As a step is given it: by its own layout, or where it kept none, by the name that it recorded. */
export async function heldForSteps(
  catalog: Catalog,
  db: Database,
  layouts: Layouts,
  version: Version,
): Promise<HeldFile> {
  const layout = await ownLayoutOf(db, layouts, version);
  const file = heldFile(catalog, version);
  if (layout === undefined) return version.layout === null ? file : { ...file, layoutAssumed: true };
  const own = { ...file, layout };
  if (!isKept(layout) || !layouts.today(layout)?.root.carries) return own;
  return { ...own, carry: await (await import('./carry.js')).carryOf(db, layouts, own) };
}

/** Makes known every text of these layouts that a version has kept, since a program may have been written for any. */
export async function learnOtherTexts(db: Database, layouts: Layouts, all: readonly LaidOut[]): Promise<void> {
  for (const name of new Set(all.flatMap(({ layout }) => (layout === undefined ? [] : layoutNameOf(layout))))) {
    for (const digest of await digestsOfLayout(db, name)) {
      const text = layouts.referenceTo(name, digest) ? undefined : await textWithDigest(db, digest);
      // One that is damaged is reported to whoever reads a version by it.
      if (text !== undefined && sha256(text) === digest) layouts.keep(name, text);
    }
  }
}
