/** Gives a step its secrets, and keeps them out of all that it leaves. */
import { closeSync, openSync, writeSync } from 'node:fs';
import { collect, type Problem, UserError } from '../../common/errors.js';
import { formsOf, patternOf, SHORTEST_TELLING } from '../../common/secrets/forms.js';
import { codePage } from '../../records/codecs/code-pages.js';
import { piecesOf } from '../../records/files/byte-reader.js';
import type { DataPath } from '../../records/files/extents.js';
import { readSecret } from '../../site/secret-source.js';
import { readableSecretsOf, unknownSecrets } from '../../site/secrets.js';
import { ABENDS, abended } from '../../steps/files/abend.js';
import { printingIn, printPath, sizeOf } from '../../steps/files/printing.js';
import type { StepEnding } from '../../steps/files/request.js';
import type { Site } from '../open-site.js';

function* placesOf(wanted: Buffer, path: DataPath): Generator<number> {
  let carried = Buffer.alloc(0);
  let start = 0;
  for (const piece of piecesOf(path)) {
    const bytes = Buffer.concat([carried, piece]);
    for (let at = bytes.indexOf(wanted); at >= 0; at = bytes.indexOf(wanted, at + 1)) yield start + at;
    carried = bytes.subarray(Math.max(0, bytes.length - wanted.length + 1));
    start += bytes.length - carried.length;
  }
}

function holds(wanted: Buffer, path: DataPath): boolean {
  for (const _ of placesOf(wanted, path)) return true;
  return false;
}

/** In UTF-8, in a data set's code page and in a national field. Each costs a pass, so none comes twice. */
function storedForms(secret: string, encoding: string): Buffer[] {
  const page = codePage(encoding);
  const forms = formsOf(secret).flatMap((form) => [
    Buffer.from(form),
    Buffer.from(collect([], () => page.encode(form)) ?? form),
    Buffer.from(form, 'utf16le').swap16(),
  ]);
  return forms.filter((form, index) => forms.findIndex((other) => other.equals(form)) === index);
}

/** In place, so that lines and pages stay where they are. Gives whether it was there. */
function starOut(text: string, path: string): boolean {
  const wanted = Buffer.from(text);
  const places = [...placesOf(wanted, path)];
  if (places.length === 0) return false;
  const stars = wanted.map((byte) => (byte === 0x0a ? byte : 0x2a));
  const file = openSync(path, 'r+');
  try {
    for (const at of places) writeSync(file, stars, 0, stars.length, at);
  } finally {
    closeSync(file);
  }
  return true;
}

/** Throws a UserError unless all can be had. */
export function readSecrets({ root, settings }: Site, names: readonly string[]): Record<string, string> {
  const problems: Problem[] = unknownSecrets(settings, names);
  const given = Object.entries(settings.secrets).filter(([name]) => names.includes(name));
  const values = given.map(([name, source]) => [name, collect(problems, () => readSecret(root, source))]);
  if (problems.length > 0) throw new UserError(problems);
  return Object.fromEntries(values);
}

export class SecretGuard {
  private readonly hidden: RegExp | undefined;

  constructor(
    { root, settings }: Site,
    readonly given: Readonly<Record<string, string>>,
  ) {
    const others = readableSecretsOf(root, settings).filter(({ length }) => length >= SHORTEST_TELLING);
    const all = [...Object.values(given), ...others];
    this.hidden = all.length > 0 ? patternOf(all) : undefined;
  }

  readonly mask = (text: string): string => (this.hidden ? text.replace(this.hidden, '********') : text);

  /** Also takes the step's secrets out of what it printed in `folder`. */
  screen(ending: StepEnding, folder: string): StepEnding {
    if (!this.hidden) return ending;
    const starred = this.starOutPrinting(folder);
    const { mask } = this;
    const masked = <Said extends { readonly message: string }>(said: Said): Said => ({
      ...said,
      message: mask(said.message),
    });
    const trail = ending.trail && {
      ...ending.trail,
      verdicts: ending.trail.verdicts.map((each) => ({ ...each, findings: each.findings.map(masked) })),
    };
    const refusal = this.whyNotKept(ending.changed);
    const end = refusal && ending.end.kind === 'returned' ? abended(ABENDS.error, refusal).end : ending.end;
    return {
      ...ending,
      end: end.kind === 'abended' ? masked(end) : end,
      messages: [...ending.messages.map(mask), ...starred],
      trail,
      changed: refusal ? {} : ending.changed,
    };
  }

  private starOutPrinting(folder: string): string[] {
    const printed = printingIn(folder).dds.filter((dd) => sizeOf(printPath(folder, dd)) > 0);
    return Object.entries(this.given).flatMap(([name, secret]) =>
      printed.flatMap((dd) => {
        const found = formsOf(secret).map((form) => starOut(form, printPath(folder, dd)));
        return found.includes(true) ? `${dd} held the secret ${name}, which is shown as asterisks.` : [];
      }),
    );
  }

  /** Records are never altered, so a step that put a secret in some must not stand. */
  private whyNotKept(changed: StepEnding['changed'] = {}): string | undefined {
    for (const [name, secret] of Object.entries(this.given)) {
      for (const entry of secret.length < SHORTEST_TELLING ? [] : Object.values(changed)) {
        if (!entry?.path || !entry.format) continue;
        const { path } = entry;
        if (storedForms(secret, entry.format.encoding).some((form) => holds(form, path)))
          return `the step wrote the secret ${name} into ${entry.name}, where it would be kept. Give it to the step that needs it.`;
      }
    }
    return undefined;
  }
}
