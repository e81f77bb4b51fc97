/** The operator's first page: what needs action. */
import { formatSize } from '../../../common/quantities.js';
import { count } from '../../../common/wording.js';
import { hrefOf } from '../address.js';
import type { Answer } from '../answers.js';
import { api, send, useAnswer } from '../calls.js';
import { Action } from '../parts/action.js';
import { Reason } from '../parts/fields.js';
import { RunTable } from '../parts/lists.js';
import { NextAction } from '../parts/next-action.js';
import { Loaded, Notice, Page, Section, type View } from '../parts/page.js';
import { Table } from '../parts/table.js';
import { inConsole } from '../remedies.js';
import { sentence } from '../words.js';

type Attention = Answer<'attention'>;
type Need = Answer<'need'>;

const LOOK_MS = 3000;

const MOST_LISTED = 100;

function Acknowledge({ id, cause, mayAcknowledge }: Need): View {
  return (
    mayAcknowledge && (
      <Action verb="Acknowledge" send={(values) => send(api`attention/${id}/acknowledge`, values)}>
        <p>{sentence(inConsole(cause))}.</p>
        <p>This takes it off the list, and mends nothing. It comes back if it happens again.</p>
        <Reason />
      </Action>
    )
  );
}

function Needs({ needs }: Attention): View {
  const open = needs.filter(({ acknowledged }) => !acknowledged);
  const seen = needs.filter(({ acknowledged }) => acknowledged);
  const columns = {
    'Business date': ({ date }: Need) => date,
    Cause: ({ cause }: Need) => <span class="wraps">{sentence(inConsole(cause))}</span>,
    Next: ({ next }: Need) => <NextAction command={next} />,
  };
  return (
    <>
      {open.length === 0 ? (
        <Notice tone="good">Nothing needs action.</Notice>
      ) : (
        <Section
          title="Needs action"
          about={open.length > MOST_LISTED ? `The first ${MOST_LISTED} of ${open.length}` : count(open.length, 'item')}
        >
          <Table
            rows={open.slice(0, MOST_LISTED)}
            identify={({ id }) => id}
            columns={{ ...columns, '': Acknowledge }}
          />
        </Section>
      )}
      {seen.length > 0 && (
        <details>
          <summary>{count(seen.length, 'item')} acknowledged, but not put right</summary>
          <Table
            rows={seen.slice(0, MOST_LISTED)}
            columns={{
              ...columns,
              By: ({ acknowledged }) => [acknowledged?.who, acknowledged?.why].filter(Boolean).join(': '),
            }}
          />
        </details>
      )}
    </>
  );
}

function Groups({ groups, missedTotal, latest }: Attention): View {
  return (
    <>
      <ul class="tallies">
        {[...groups, { name: 'missed', total: missedTotal }].map(({ name, total }) => (
          <li data-tone={total > 0 ? name : undefined}>
            <b>{total}</b> {name}
          </li>
        ))}
      </ul>
      {groups
        .filter(({ total }) => total > 0)
        .map(({ name, total, runs }) => (
          <Section title={sentence(name)} about={total > runs.length && `The newest ${runs.length} of ${total}`}>
            <RunTable rows={runs} />
          </Section>
        ))}
      <Section title="Latest runs" actions={<a href={hrefOf('runs')}>All runs</a>}>
        <RunTable rows={latest} empty="No job has run yet. Start one from Jobs, or load samples with jobstream demo." />
      </Section>
    </>
  );
}

export function AttentionPage(): View {
  const asked = useAnswer<Attention>(api`attention`, LOOK_MS);
  const { health, mayHoldQueue, queueHeldBy } = asked.data ?? {};
  const verb = queueHeldBy ? 'release' : 'hold';
  const queue = mayHoldQueue && (
    <Action key={verb} verb={`${sentence(verb)} the queue`} send={(values) => send(api`queue/${verb}`, values)}>
      <p>{queueHeldBy ? 'Queued runs start again.' : 'No queued run starts. Those that are running go on.'}</p>
      <Reason />
    </Action>
  );
  return (
    <Page title="Attention" about={health && `${formatSize(health.freeBytes)} of disk free`} actions={queue}>
      <Loaded of={asked}>
        {(attention) => (
          <>
            <Needs {...attention} />
            <Groups {...attention} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
