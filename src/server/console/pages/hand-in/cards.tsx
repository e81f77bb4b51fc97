/** A deck's cards with their bad columns marked, and correcting one in place. */
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { ruler } from '../../../../common/wording.js';
import type { Answer } from '../../answers.js';
import type { DraftCard, Drafting } from '../../drafts.js';
import { Finding, markedColumns } from '../../parts/fates.js';
import { onSubmitted } from '../../parts/fields.js';
import { Marked } from '../../parts/marked.js';
import type { View } from '../../parts/page.js';

type Review = Answer<'deckReview'>;
type Card = Review['cards'][number];

/** A longer deck opens on just the cards that have findings. */
const SHOWN_WHOLE = 25;

export const isPlainCard = (text: string): boolean => text.trim() !== '' && !/\p{Cc}/u.test(text);

/** As on a keypunch, typing replaces and deleting blanks, so no later column ever moves. */
function overtype(event: InputEvent): void {
  const input = event.currentTarget as HTMLInputElement;
  const { inputType } = event;
  if (!/^(insert(Text|From)|delete)/.test(inputType)) return;
  event.preventDefault();
  const typed = event.data ?? '';
  let start = input.selectionStart ?? 0;
  let end = input.selectionEnd ?? 0;
  if (start === end && inputType.endsWith('Backward')) start = Math.max(0, start - 1);
  else if (start === end && inputType.endsWith('Forward')) end++;
  const text = typed.padEnd(end - start);
  input.setRangeText(text, start, start + text.length);
  input.setSelectionRange(start + typed.length, start + typed.length);
}

interface CorrectionProps {
  readonly card: Card;
  readonly text: string;
  readonly width: number;
  readonly type: (text: string) => void;
  readonly save: () => void;
  readonly cancel: () => void;
}

function Correction({ card, text, width, type, save, cancel }: CorrectionProps): View {
  const input = useRef<HTMLInputElement>(null);
  const [[first, last] = [1, 0]] = useState(markedColumns(card.findings))[0];
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.setSelectionRange(first - 1, last);
  }, [first, last]);
  return (
    <form onSubmit={onSubmitted(save)}>
      <input
        ref={input}
        name="text"
        aria-label={`Card ${card.number}`}
        value={text}
        style={{ width: `${Math.max(width, text.length) + 1}ch` }}
        required
        pattern=".*\S.*"
        title="A card cannot be blank."
        autocomplete="off"
        spellcheck={false}
        onBeforeInput={(event) => {
          overtype(event);
          type(event.currentTarget.value);
        }}
        onInput={({ currentTarget }) => type(currentTarget.value)}
        onKeyDown={({ key }) => key === 'Escape' && cancel()}
      />
      <button type="submit">Save</button>
      <button type="button" onClick={cancel}>
        Cancel
      </button>
    </form>
  );
}

interface Props {
  /** Absent when they cannot be changed here. */
  readonly cards: readonly DraftCard[] | undefined;
  readonly review: Review | undefined;
  readonly width: number | undefined;
  readonly drafting: Drafting;
  readonly change: (cards: readonly DraftCard[]) => void;
}

export function CardList({ cards, review, width = 80, drafting, change }: Props): View {
  const { editing } = drafting.draft;
  const [wantsAll, setWantsAll] = useState(false);
  const all =
    cards?.map(({ text }, index) => ({ number: index + 1, text, findings: review?.cards[index]?.findings ?? [] })) ??
    review?.cards ??
    [];
  const isWhole = wantsAll || all.length <= SHOWN_WHOLE || (review?.count === 0 && cards !== undefined);
  const isInView = ({ number, findings }: Card): boolean =>
    findings.length > 0 || number === editing?.number || cards?.[number - 1]?.touched === true;
  const shown = isWhole ? all : all.filter(isInView);
  const edit = (next?: typeof editing): void => drafting.change(() => ({ editing: next }));
  const save = (): void => {
    const card = editing && cards?.[editing.number - 1];
    const text = editing?.text.replace(/ +$/, '');
    if (card && text && text !== card.text) change(cards.with(editing.number - 1, { ...card, text, touched: true }));
    else edit();
  };
  // What was typed in one card is kept on going to another.
  const open = ({ number, text }: Card): void => {
    if (number === editing?.number) return;
    save();
    edit({ number, text: text.padEnd(width) });
  };
  if (all.length === 0) return null;
  return (
    <>
      {!cards && <p class="dim">This deck is too long to change here, or is not plain text. Correct its file.</p>}
      <ol class="panel cards">
        <li aria-hidden="true">
          <span />
          <code class="dim">{ruler(width)}</code>
        </li>
        {shown.map((card) => (
          <li key={card.number}>
            <span class="amount dim">{card.number}</span>
            <div>
              <code>
                <Marked text={card.text.padEnd(width)} columns={markedColumns(card.findings)} />
              </code>
              {editing?.number === card.number && (
                <Correction
                  card={card}
                  text={editing.text}
                  width={width}
                  type={(text) => edit({ ...editing, text })}
                  save={save}
                  cancel={() => edit()}
                />
              )}
              {card.findings.map((finding) => (
                <Finding {...finding} />
              ))}
            </div>
            {cards && (
              <span class="actions">
                <button type="button" aria-label={`Correct card ${card.number}`} onClick={() => open(card)}>
                  Correct
                </button>
                <button
                  type="button"
                  aria-label={`Remove card ${card.number}`}
                  disabled={!!editing}
                  onClick={() => change(cards.toSpliced(card.number - 1, 1))}
                >
                  Remove
                </button>
              </span>
            )}
          </li>
        ))}
      </ol>
      {cards && all.length > SHOWN_WHOLE && (
        <p>
          <button type="button" onClick={() => setWantsAll(!wantsAll)}>
            {wantsAll ? 'Show only cards with findings' : `Show all ${all.length} cards`}
          </button>
        </p>
      )}
    </>
  );
}
