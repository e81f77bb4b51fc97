/** Handing in cards: a file is dropped or cards are keyed, the job's own edit marks them, and they are corrected. */
import { withQuery } from '../../address.js';
import type { Answer } from '../../answers.js';
import { api, useAnswer } from '../../calls.js';
import { Download } from '../../parts/action.js';
import { Loaded, Notice, Page, type PageProps, Step, type View } from '../../parts/page.js';
import { isPlainCard } from './cards.js';
import { Desk, type DeskProps } from './desk.js';

type Job = Answer<'jobDetail'>;

function Correcting({ receipt, ...desk }: DeskProps & { receipt: string }): View {
  const wanted = desk.isInPart ? 'partly-applied' : 'rejected';
  const kind = desk.isInPart ? 'partly applied cards' : 'rejects';
  return (
    <Loaded of={useAnswer<Answer<'deckDetail'>>(api`decks/${receipt}`)}>
      {({ noted }) => {
        const faulty = noted?.cards.filter(({ fate }) => fate === wanted) ?? [];
        const cards = faulty.flatMap(({ card, text = '', correctedIn }) => (correctedIn ? [] : { text, was: card }));
        if (cards.length > 0 && cards.every(({ text }) => isPlainCard(text)))
          return <Desk {...desk} corrects={receipt} first={{ kind: 'cards', name: `${kind} of ${receipt}`, cards }} />;
        const by = [...new Set(faulty.flatMap(({ correctedIn }) => correctedIn ?? []))].join(', ');
        return (
          <Notice tone="bad">
            {by && cards.length === 0
              ? `The ${kind} of ${receipt} were corrected in ${by}.`
              : `${receipt} has no ${kind} that can be corrected here.`}
          </Notice>
        );
      }}
    </Loaded>
  );
}

function Replacing({ receipt, ...desk }: DeskProps & { receipt: string }): View {
  return (
    <Loaded of={useAnswer<Answer<'cardFates'>>(api`decks/${receipt}/fates`)}>
      {({ cards: all, more }) => {
        const cards = all.map(({ text = '' }) => ({ text }));
        const isEditable = !more && cards.length > 0 && cards.every(({ text }) => isPlainCard(text));
        const first = { kind: 'cards', name: `${receipt}, corrected`, cards } as const;
        return (
          <>
            <p class="dim">
              What you hand in here replaces {receipt}. {isEditable && 'To use a file, discard these cards.'}
            </p>
            <Desk {...desk} replaces={receipt} first={isEditable ? first : undefined} />
          </>
        );
      }}
    </Loaded>
  );
}

export function HandInPage({ name, query }: PageProps): View {
  const asked = useAnswer<Job>(api`jobs/${name}`);
  const { inputs = [], title } = asked.data ?? {};
  const input = inputs.find((each) => query.input === undefined || each.name === query.input);
  const actions = (
    <>
      {inputs.length > 1 &&
        inputs.map((each) => (
          <Step to={each !== input && { input: each.name, rejects: '', partly: '', replaces: '' }}>{each.name}</Step>
        ))}
      {input?.cardTypes[0] && (
        <>
          <Download path={withQuery(api`jobs/${name}/template`, { input: input.name })}>CSV template</Download>
          <Download path={withQuery(api`jobs/${name}/template`, { input: input.name, as: 'xlsx' })}>
            Workbook template
          </Download>
        </>
      )}
    </>
  );
  return (
    <Page title={`Hand in ${input?.name ?? 'cards'} for ${name}`} about={title} actions={actions}>
      <Loaded of={asked}>
        {(job) => {
          if (!input) return <Notice tone="bad">{job.name} takes no such deck.</Notice>;
          const corrected = query.rejects || query.partly;
          const desk = { key: `${input.name} ${query.rejects} ${query.partly} ${query.replaces}`, job, input };
          return (
            <>
              {job.intakeClosedBy && <Notice tone="warn">Its intake is closed by {job.intakeClosedBy}.</Notice>}
              {corrected ? (
                <Correcting {...desk} receipt={corrected} isInPart={!query.rejects} />
              ) : query.replaces ? (
                <Replacing {...desk} receipt={query.replaces} />
              ) : (
                <Desk {...desk} />
              )}
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
