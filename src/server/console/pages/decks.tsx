/** Decks and their receipts. */
import { count, showRanges } from '../../../common/wording.js';
import { go, hrefOf, withQuery } from '../address.js';
import type { Answer } from '../answers.js';
import { api, send, useAnswer } from '../calls.js';
import { Action } from '../parts/action.js';
import { Fate, Fates, Finding, markedColumns } from '../parts/fates.js';
import { Field, Filters, Reason } from '../parts/fields.js';
import { Link, RunLink } from '../parts/links.js';
import { DeckState, DeckTable, ReportTable } from '../parts/lists.js';
import { Marked } from '../parts/marked.js';
import { Facts, Loaded, More, Notice, Page, type PageProps, Section, type View } from '../parts/page.js';
import { RecordBrowser } from '../parts/records.js';
import { Table } from '../parts/table.js';
import { inConsole } from '../remedies.js';
import { useRole } from '../viewer.js';
import { showTime } from '../words.js';

type Deck = Answer<'deckDetail'>;
type Card = NonNullable<Deck['noted']>['cards'][number];

const LOOK_MS = 3000;
const TITLES: Partial<Record<Card['fate'], string>> = {
  rejected: 'Rejected',
  'partly-applied': 'Partly applied',
  'not-posted': 'Not posted',
  'not-traced': 'Not traced',
  applied: 'Applied with a remark',
  waiting: 'Waiting',
  withdrawn: 'Withdrawn',
};

export function DecksPage({ query }: PageProps): View {
  return (
    <Page title="Decks">
      <Filters>
        <Field label="Job" name="job" value={query.job} />
      </Filters>
      <Loaded of={useAnswer<Answer<'deckList'>>(withQuery(api`decks`, query), LOOK_MS)}>
        {({ decks, more }) => (
          <>
            <DeckTable rows={decks} empty="No deck has been handed in. To hand one in, choose its job in Jobs." />
            <More by="before" from={more && decks.at(-1)?.receipt} query={query} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Whereabouts({ state, job, taker, fates, cards, deleted, replacedBy }: Deck): View {
  if (state === 'withdrawn')
    return (
      <Notice tone="warn">
        It was withdrawn, and no run will take it.{' '}
        {replacedBy && (
          <>
            <Link to="decks" name={replacedBy} /> replaces it.
          </>
        )}
      </Notice>
    );
  if (!taker) return <Notice tone="good">It is waiting for the next run of {job}.</Notice>;
  const isGood = taker.status === 'succeeded' && (fates.applied ?? 0) === cards && !deleted;
  return (
    <Notice tone={state === 'waiting' ? 'bad' : isGood ? 'good' : 'warn'}>
      <RunLink run={taker.run} /> took it for {taker.date}. That run's status is {taker.status}
      {taker.rc !== null && `, with code ${taker.rc}`}.{taker.message && <pre>{inConsole(taker.message)}</pre>}
      {state === 'waiting' && (
        <p>
          Nothing was posted. The next run of {job} will take this deck as it is, unless it is replaced or withdrawn.
        </p>
      )}
    </Notice>
  );
}

function HandInAgain({ receipt, job, cards }: { receipt: string; job: string; cards: readonly Card[] }): View {
  const again = async (): Promise<void> => {
    go(hrefOf('decks', (await send<{ receipt: string }>(api`decks/${receipt}/again`)).receipt));
  };
  return (
    <Action verb="Hand in again" on={receipt} tone="primary" send={again}>
      <p>
        {count(cards.length, 'card')} will wait, unchanged, for the next run of {job}.
      </p>
    </Action>
  );
}

function Noted({ deck, fate, title }: { deck: Deck; fate: Card['fate']; title: string }): View {
  const { receipt, job, input, noted, fates, mayCorrect } = deck;
  const cards = noted?.cards.filter((card) => card.fate === fate) ?? [];
  const open = mayCorrect ? cards.filter(({ correctedIn }) => !correctedIn) : [];
  if (cards.length === 0) return null;
  const correction = { rejected: { rejects: receipt }, 'partly-applied': { partly: receipt } }[fate as string];
  const actions =
    open.length > 0 &&
    (correction ? (
      <a class="button primary" href={hrefOf('hand-in', job, { input, ...correction })}>
        Correct these cards
      </a>
    ) : (
      fate === 'not-posted' && <HandInAgain receipt={receipt} job={job} cards={open} />
    ));
  const isPart = noted?.more && cards.length < (fates[fate] ?? 0);
  return (
    <Section title={title} about={`${isPart ? 'The first ' : ''}${count(cards.length, 'card')}`} actions={actions}>
      <Table
        rows={cards}
        columns={{
          Card: ({ card, handedInAs }) => (handedInAs ? `${card} (handed in as ${handedInAs})` : card),
          Text: ({ text = '', reasons }) => (
            <>
              <code>
                <Marked text={text} columns={markedColumns(reasons)} />
              </code>
              {reasons.map((reason) => (
                <Finding {...reason} />
              ))}
            </>
          ),
          Fate: ({ correctedIn }) =>
            correctedIn ? (
              <>
                {fate === 'not-posted' ? 'handed in again' : 'corrected'} in <Link to="decks" name={correctedIn} />
              </>
            ) : (
              <Fate of={fate} />
            ),
        }}
      />
    </Section>
  );
}

export function DeckPage({ name, query }: PageProps): View {
  const asked = useAnswer<Deck>(api`decks/${name}`, LOOK_MS);
  const isSubmitter = useRole('submitter');
  const { mayWithdraw, job, input, noted } = asked.data ?? {};
  const actions = mayWithdraw && (
    <>
      {isSubmitter && noted && (
        <a class="button" href={hrefOf('hand-in', job, { input, replaces: name })}>
          Replace this deck
        </a>
      )}
      <Action verb="Withdraw" on={name} send={(values) => send(api`decks/${name}/withdraw`, values)}>
        <p>No run will take it. Its receipt and cards stay on record.</p>
        <Reason />
      </Action>
    </>
  );
  return (
    <Page title={`Receipt ${name}`} about={asked.data && <DeckState {...asked.data} />} actions={actions}>
      <Loaded of={asked}>
        {(deck) => (
          <>
            <Whereabouts {...deck} />
            {deck.edits?.[0] && (
              <Notice tone="warn">
                {deck.edits.map((line) => (
                  <p>{line}</p>
                ))}
              </Notice>
            )}
            <Facts
              of={{
                Job: `${deck.job} ${deck.input}`,
                Cards: deck.cards,
                Fates: deck.cards > 0 && <Fates of={deck.fates} />,
                'Deleted by hand': deck.deleted && count(deck.deleted, 'more card'),
                Corrects: deck.corrects && (
                  <>
                    <Link to="decks" name={deck.corrects.receipt} />: {showRanges(deck.corrects.cards)}
                  </>
                ),
                From: deck.source,
                By: deck.who,
                'Handed in': showTime(deck.at),
                'SHA-256': <code>{deck.sha256}</code>,
              }}
            />
            {Object.entries(TITLES).map(([fate, title]) => (
              <Noted
                deck={deck}
                fate={fate as Card['fate']}
                title={fate === 'waiting' && deck.runStatus !== 'succeeded' ? 'What the run has found so far' : title}
              />
            ))}
            {deck.reports.length > 0 && (
              <Section title="The run's reports">
                <ReportTable ofOneRun rows={deck.reports} />
              </Section>
            )}
            {deck.noted && <RecordBrowser path={api`decks/${name}/cards`} total={deck.cards} query={query} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}
