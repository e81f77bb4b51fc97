/** Mending the lines of a file that could not be read as cards. */
import type { Problem } from '../../answers.js';
import { base64Of, bytesOf, type Content, type Drafting, withContent } from '../../drafts.js';
import { onSubmitted } from '../../parts/fields.js';
import type { View } from '../../parts/page.js';

const MOST_OFFERED = 20;

function decoded(bytes: Uint8Array): string | undefined {
  const mark = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(mark, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder('windows-1252').decode(bytes);
    // A file that is partly UTF-8 would be spoilt by being saved from here.
    return mark === 'utf-8' && !/[ÂÃâ][^ -~\r\n\t]/.test(text) ? text : undefined;
  }
}

/** Each with its line end. Undefined unless the file is plain text. */
function linesOf(base64: string): string[] | undefined {
  const text = decoded(bytesOf(base64));
  return text === undefined || text.includes('\0') || text.startsWith('\x1f')
    ? undefined
    : text.split(/(?<=\n|\r(?!\n))/);
}

const bare = (line = ''): string => line.replace(/[\r\n]+$/, '');

interface Props {
  readonly file: Extract<Content, { kind: 'file' }>;
  readonly problems: readonly Problem[];
  readonly drafting: Drafting;
}

export function MendLines({ file, problems, drafting: { draft, change } }: Props): View {
  const faulty = [...new Set(problems.flatMap(({ at }) => at?.line ?? []))].slice(0, MOST_OFFERED);
  const isNamed = draft.options['read.textEncoding'] !== undefined && !file.isMended;
  const lines = faulty.length > 0 && !isNamed ? linesOf(file.base64) : undefined;
  if (!lines) return null;
  const { editing } = draft;
  const put = async (number: number, ...text: string[]): Promise<void> => {
    const end = lines[number - 1]?.slice(bare(lines[number - 1]).length) ?? '';
    const base64 = await base64Of(new Blob(lines.toSpliced(number - 1, 1, ...text.map((line) => line + end))));
    change((now) => withContent(now, { ...file, base64, isMended: true }));
  };
  const open = async (number: number): Promise<void> => {
    if (editing && editing.text !== bare(lines[editing.number - 1])) await put(editing.number, editing.text);
    change(() => ({ editing: { number, text: bare(lines[number - 1]) } }));
  };
  const row = (number: number): View =>
    editing?.number === number ? (
      <form onSubmit={onSubmitted(() => put(number, editing.text))}>
        <input
          aria-label={`Line ${number}`}
          value={editing.text}
          style={{ width: `${Math.min(editing.text.length + 4, 120)}ch` }}
          autocomplete="off"
          spellcheck={false}
          onInput={({ currentTarget }) => change(() => ({ editing: { number, text: currentTarget.value } }))}
        />
        <button type="submit">Save</button>
        <button type="button" onClick={() => change(() => ({ editing: undefined }))}>
          Cancel
        </button>
      </form>
    ) : (
      <code>{bare(lines[number - 1]).replaceAll('\t', '→')}</code>
    );
  return (
    <ol class="panel cards">
      {[...new Set([...faulty, ...(editing ? [editing.number] : [])])].map((number) => (
        <li key={number}>
          <span class="amount dim">{number}</span>
          <div>{row(number)}</div>
          <span class="actions">
            <button type="button" aria-label={`Mend line ${number}`} onClick={() => open(number)}>
              Mend
            </button>
            <button type="button" aria-label={`Remove line ${number}`} disabled={!!editing} onClick={() => put(number)}>
              Remove
            </button>
          </span>
        </li>
      ))}
    </ol>
  );
}
