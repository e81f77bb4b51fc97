/** Gives the command that mends the record behind an S0C7. It names only a record that is seen to hold the bad bytes. */
import { numberedName, runName } from '../../catalog/names.js';
import { ignoreUserError } from '../../common/errors.js';
import { layoutNameOf } from '../../records/layout/kept-layout.js';
import type { Layouts } from '../../records/layout/layouts.js';
import { findBadNumber, type Symptom, TO_FILL_IN } from '../../tools/edit/bad-numbers.js';
import type { HeldFile } from '../step/held-files.js';
import type { Order, Performed } from '../step/perform.js';
import type { StepView } from '../step/step-view.js';

/** The toolkit, the sorter and COBOL each say what the field holds, and the first two say where. */
function symptomIn(message: string): (Symptom & { label?: string; record?: number }) | undefined {
  const [, label, record, field] = /^(.+?), record (\d+)(?:, field ([^\s(:]+)\S*)?: /.exec(message) ?? [];
  const [, item, hex, text] =
    /^(?:(\S+)|.*?) holds (?:X'([\dA-F]+)'|'(.*)'), which is not a number/.exec(message) ?? [];
  const [, sorted, position] = /field ((\d+),\d+\S*|\S+) \(.*\) holds /.exec(message) ?? [];
  const stored = hex ?? /\bhex ((?:[\dA-F]{2} ?)+)/.exec(message)?.[1]?.replaceAll(' ', '');
  const holds = text ?? (stored && Buffer.from(stored, 'hex'));
  const name = (field ?? item ?? sorted ?? /^BAD_NUMBER: ([^\s(:]+)/.exec(message)?.[1])
    ?.replace(/\(.*/, '')
    .toUpperCase();
  const place = { label, record: Number(record) || undefined, position: Number(position) || undefined };
  return holds ? { ...place, holds, name, isPacked: message.includes('valid PD') } : undefined;
}

/** Double quotes leave room for a value such as X'012C'. */
const quoted = (word: string): string =>
  /^[\w.@=/-]+$/.test(word) ? word : /'|^columns/.test(word) ? `"${word}"` : `'${word}'`;

async function commandFor(
  layouts: Layouts,
  file: HeldFile,
  symptom: Symptom,
  declared?: string,
  only?: number,
): Promise<{ command: string; zero?: string } | undefined> {
  const { version, layout: own } = file;
  if (version?.state !== 'current' || version.kind === 'rejects') return undefined;
  // A field that was filler when the records were written has a name only in today's copybook.
  const today = file.carry ? undefined : (declared ?? (own && layoutNameOf(own)));
  for (const name of new Set([own, today])) {
    const layout = name !== undefined && layouts.has(name) ? layouts.get(name) : undefined;
    const found = await findBadNumber({ ...file, paths: [file.path], layout }, symptom, only);
    const isByColumns = found?.zero !== undefined;
    if (!found || (isByColumns && name !== today && today !== undefined)) continue;
    const words = [
      numberedName(version),
      '--where',
      `record = ${found.record}`,
      '--set',
      `${found.field}=${TO_FILL_IN}`,
    ];
    const more = name === own || isByColumns || !layout ? [] : ['--layout', layout.name];
    const all = [...words, ...more, '--reason', 'it held no number'];
    return { command: `jobstream dataset edit ${all.map(quoted).join(' ')}`, zero: found.zero };
  }
  return undefined;
}

/** Undefined where no record can be told. */
export async function mendingAdvice(
  layouts: Layouts,
  view: StepView,
  { dds }: Order,
  { end, records, read }: Performed,
): Promise<string | undefined> {
  const symptom = end.kind === 'abended' ? symptomIn(end.message) : undefined;
  if (!symptom) return undefined;
  const inputs = Object.entries(dds).flatMap(([dd, { parts, label, declared, use }]) => {
    const names = parts.flatMap((part) => {
      const entry = part.kind === 'dataset' && use !== 'output' ? view.entries.resolve(part.name) : undefined;
      return entry ? view.entries.behind(entry).cluster.name : [];
    });
    const isNamed = [dd, label, names.join(' + ')].includes(symptom.label);
    let before = 0;
    return names.flatMap((name) => {
      const { file } = view.found.get(name) ?? {};
      const number =
        (symptom.label === name ? (symptom.record ?? 0) + before : isNamed ? symptom.record : records[dd]) ?? 0;
      const own = number - before;
      before += file?.records ?? 0;
      if (!file || !read.includes(name)) return [];
      return {
        file,
        isNamed: isNamed || symptom.label === name,
        declared: declared?.layout,
        only: own >= 1 && own <= file.records ? own : 0,
      };
    });
  });
  const known = inputs.filter(({ only, isNamed }) => only > 0 && (isNamed || !symptom.record));
  for (const { file, declared, only } of [...known, ...inputs.map((input) => ({ ...input, only: undefined }))]) {
    const found = await commandFor(layouts, file, symptom, declared, only).catch(ignoreUserError);
    if (!found) continue;
    const form = found.zero ? ` (zero would be ${found.zero})` : '';
    const which = only ? 'the record' : 'the first record that holds this';
    return `To mend ${which}, give this with the right value in place of ${TO_FILL_IN}${form}, and then restart ${runName(view.run.run.id)}:\n\`${found.command}\``;
  }
  return undefined;
}
