/** One draft on its way in: its options, what the job's own edit finds, and the act of handing it in. */
import { useContext, useEffect, useState } from 'preact/hooks';
import { count, showRanges } from '../../../../common/wording.js';
import { go, hrefOf, type Query, type Values, withQuery } from '../../address.js';
import type { Answer } from '../../answers.js';
import { type Asked, api, problemsOf, send } from '../../calls.js';
import {
  base64Of,
  bytesOf,
  type Content,
  type DraftCard,
  EMPTY_DRAFT,
  undone,
  useDraft,
  withContent,
} from '../../drafts.js';
import { Action } from '../../parts/action.js';
import { asJson, Field, grouped, Tick } from '../../parts/fields.js';
import { Loaded, Notice, Problems, Section, type View } from '../../parts/page.js';
import { inConsole } from '../../remedies.js';
import { Viewer } from '../../viewer.js';
import { CardList, isPlainCard } from './cards.js';
import { KeyCard } from './keying.js';
import { MendLines } from './mending.js';
import { Options } from './options.js';

type Job = Answer<'jobDetail'>;
type Review = Answer<'deckReview'>;

export interface DeskProps {
  readonly job: Job;
  readonly input: Job['inputs'][number];
  /** The deck that this one replaces or corrects, and the cards to start from. */
  readonly replaces?: string;
  readonly corrects?: string;
  readonly first?: Content;
  /** The cards that it corrects were partly applied. */
  readonly isInPart?: boolean;
}

const numbersIn = (content: Content | undefined): number[] =>
  content?.kind === 'cards' ? content.cards.flatMap(({ was }) => was ?? []) : [];

function sendContent(path: string, content: Content, options: Values, more: Query): Promise<Review> {
  const { date, again } = options;
  const shared = { ...more, name: content.name, date, again, params: asJson(grouped(options, 'param')) };
  if (content.kind === 'cards') {
    const text = new Blob(content.cards.map((card) => `${card.text}\n`));
    return send(withQuery(path, { ...shared, from: 'text', textEncoding: 'utf-8' }), text);
  }
  const reading = { ...grouped(options, 'read'), ...(content.isMended && { textEncoding: 'utf-8' }) };
  return send(withQuery(path, { ...shared, ...reading }), new Blob([bytesOf(content.base64)]));
}

/** Gives only the review of the content and options as they now are. */
function useReview(
  content: Content | undefined,
  options: Values,
  check: (content: Content) => Promise<Review>,
): Asked<Review> & { retry(): void } {
  const [tries, setTries] = useState(0);
  const [held, setHeld] = useState<Asked<Review> & { content?: Content; options?: Values }>({});
  const retry = (): void => setTries((before) => before + 1);
  useEffect(() => {
    if (!content) return;
    let isCurrent = true;
    check(content).then(
      (data) => isCurrent && setHeld({ content, options, data }),
      (error) => isCurrent && setHeld({ content, options, problems: problemsOf(error) }),
    );
    addEventListener('online', retry);
    return () => {
      isCurrent = false;
      removeEventListener('online', retry);
    };
  }, [content, options, tries]);
  return { ...(held.content === content && held.options === options ? held : {}), retry };
}

/** Undefined where editing could lose something: the review lacks some cards, or they are not lines of text. */
function editableCards(content: Content | undefined, review: Review | undefined): readonly DraftCard[] | undefined {
  if (content?.kind !== 'file') return content?.cards ?? [];
  if (!review?.count || review.cards.length < review.count) return undefined;
  const cards = review.cards.map(({ text }) => ({ text }));
  return cards.every(({ text }) => isPlainCard(text)) ? cards : undefined;
}

function Drop({ take }: { take: (content: Content) => void }): View {
  // Read now, so that what is handed in is what was checked even if the file changes.
  const read = async (file: File | undefined): Promise<void> => {
    if (file) take({ kind: 'file', name: file.name, base64: await base64Of(file) });
  };
  const drop = (event: DragEvent): void => {
    event.preventDefault();
    void read(event.dataTransfer?.files[0]);
  };
  return (
    <label class="drop" onDragOver={(event) => event.preventDefault()} onDrop={drop}>
      Drop a deck, a CSV file or a workbook here, or choose one
      <input type="file" onChange={(event) => read(event.currentTarget.files?.[0])} />
    </label>
  );
}

function outcomeOf({ edit, cards }: Review): string {
  const costs = cards.map(({ findings }) => findings.map(({ effect }) => effect));
  const inPart = costs.filter((effects) => effects.includes('field') && !effects.includes('card')).length;
  const fields = inPart > 0 ? `${count(inPart, 'card')} will be applied only in part.` : '';
  if (!edit?.rejected) return fields || (edit ? 'The edit rejects none.' : '');
  return `The edit rejects ${edit.rejected}. ${fields}`.trim();
}

function Verdict(review: Review): View {
  const { count: cards, edit, problems, notes, repeats } = review;
  return (
    <>
      <Problems of={problems} />
      {problems.length === 0 && (
        <Notice tone={edit?.rc || edit?.rejected || cards === 0 ? 'warn' : 'good'}>
          {cards === 0
            ? 'This file holds no cards. Is it the right one?'
            : `${count(cards, 'card')}. ${outcomeOf(review)}`}
        </Notice>
      )}
      {repeats.map((line) => (
        <Notice tone="warn">{line}</Notice>
      ))}
      {notes.map((note) => (
        <p class="dim">{inConsole(note)}</p>
      ))}
    </>
  );
}

export function Desk({ job, input, replaces, corrects, first, isInPart }: DeskProps): View {
  const slot = [useContext(Viewer).user, job.name, input.name, replaces, corrects, ...(isInPart ? ['in part'] : [])];
  const drafting = useDraft(slot, { ...EMPTY_DRAFT, content: first });
  const { draft, change, drop } = drafting;
  const { content, options, editing, keyed } = draft;
  const kept = numbersIn(content);
  const removed = content?.kind === 'cards' ? numbersIn(first).filter((number) => !kept.includes(number)) : [];
  const sendTo = (path: string, sent: Content, numbers: readonly number[], more?: Values): Promise<Review> => {
    const cards = numbers.toSorted((one, other) => one - other);
    const ties = sent.kind === 'file' || cards.length > 0 ? { corrects, cards: showRanges(cards, cards.length) } : {};
    return sendContent(path, sent, { ...options, ...more }, { input: input.name, replaces, ...ties });
  };
  const asked = useReview(content, options, (sent) => sendTo(api`jobs/${job.name}/check`, sent, kept));
  const review = asked.data;
  const cards = editableCards(content, review);
  const setCards = (changed: readonly DraftCard[]): void => {
    const name = !content ? 'keyed cards' : content.kind === 'file' ? `${content.name}, corrected` : content.name;
    change((now) => withContent(now, changed.length > 0 ? { kind: 'cards', name, cards: changed } : undefined));
  };
  const handIn = async (sent: Content, values: Values): Promise<void> => {
    const numbers = [...kept, ...(values.removed ? removed : [])];
    const { receipt } = await sendTo(api`jobs/${job.name}/decks`, sent, numbers, grouped(values, 'option'));
    drop();
    go(hrefOf('decks', receipt));
  };
  const unfinished = editing
    ? 'Save or cancel the open correction'
    : Object.keys(keyed).length > 0 && 'Add the card that you have keyed, or clear the form,';
  const undo = draft.earlier.length > 0 && (
    <button type="button" disabled={!!editing} onClick={() => change(undone)}>
      Undo
    </button>
  );
  const actions = content && (
    <>
      {undo}
      <Action
        verb="Discard"
        on={content.name}
        tone="danger"
        send={async () => drop({ ...EMPTY_DRAFT, keyed, type: draft.type, chosen: draft.chosen })}
      >
        <p>Nothing has been handed in. Cards that you keyed or corrected here are lost.</p>
      </Action>
      {review?.problems.length === 0 && !unfinished && (
        <Action verb="Hand in" on={content.name} tone="primary" send={(values) => handIn(content, values)}>
          <p>
            {count(review.count, 'card')} will wait for the next run of {job.name}. {outcomeOf(review)}
          </p>
          {review.repeats.map((line) => (
            <Notice tone="warn">{line}</Notice>
          ))}
          {replaces && <p>{replaces} will be withdrawn.</p>}
          {kept.length > 0 && <p>{`It takes the place of these cards of ${corrects}: ${showRanges(kept)}.`}</p>}
          {removed.length > 0 && (
            <Tick label={`It also stands for those that I removed: ${showRanges(removed)}`} name="removed" />
          )}
          {isInPart && <Field label="Why nothing is posted twice" name="option.again" value={options.again} required />}
          {review.count === 0 && <Tick label="There are no cards this time" name="empty" required />}
        </Action>
      )}
    </>
  );
  return (
    <>
      {!content && <Drop take={(file) => change((now) => ({ ...withContent(now, file), options: {} }))} />}
      {!content && undo && <p>{undo}</p>}
      {content && (
        <>
          <Options
            params={job.params.filter(({ name }) => input.params.includes(name))}
            values={options}
            change={(values) => change(() => ({ options: values }))}
          />
          <Section title="Cards" about={content.name} actions={actions}>
            <div class="verdict">
              <Loaded of={asked}>{(loaded) => <Verdict {...loaded} />}</Loaded>
              {asked.problems && (
                <button type="button" onClick={asked.retry}>
                  Check again
                </button>
              )}
              {unfinished && <p class="dim">{unfinished} before you hand these in.</p>}
              {drafting.isUnsaved && <p class="dim">This is too large for the browser to keep through a reload.</p>}
            </div>
            {content.kind === 'file' && review?.count === 0 && (
              <MendLines file={content} problems={review.problems} drafting={drafting} />
            )}
            <CardList cards={cards} review={review} width={input.width} drafting={drafting} change={setCards} />
            {review?.listing && (
              <details>
                <summary>The edit's listing</summary>
                <pre class="panel log">{review.listing.replaceAll('\f', '\n')}</pre>
              </details>
            )}
          </Section>
        </>
      )}
      {input.cardTypes.length > 0 && (cards || Object.keys(keyed).length > 0) && (
        <KeyCard
          job={job.name}
          input={input}
          drafting={drafting}
          add={cards && !editing ? (text) => setCards([...cards, { text, touched: true }]) : undefined}
        />
      )}
    </>
  );
}
