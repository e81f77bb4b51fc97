/** The tables of runs, reports and decks, which several pages show. */
import { ACTIVE, LATE_ALERTS } from '../../../catalog/statuses.js';
import type { Answer } from '../answers.js';
import { inConsole } from '../remedies.js';
import { showSeconds, showTime } from '../words.js';
import { Fates } from './fates.js';
import { Link, ReportLink, RunLink } from './links.js';
import { Badge, type View } from './page.js';
import { Table } from './table.js';

type Run = Answer<'runLine'>;

interface Rows<Row> {
  readonly rows: readonly Row[];
  readonly empty?: View;
}

export function secondsOf({ startedAt, endedAt, status }: Run): number | undefined {
  if (!startedAt || (!endedAt && status !== 'running')) return undefined;
  return Math.max(0, (endedAt ? Date.parse(endedAt) : Date.now()) - Date.parse(startedAt)) / 1000;
}

/** Why it waits, or why it stopped. */
export function remarkOn(run: Run): string {
  if (run.waitingFor) return `Waiting for ${run.waitingFor}`;
  const step = run.steps.find(({ status }) => status === 'pending');
  if (run.status === 'running') return step ? `In ${step.name}` : '';
  if (run.status === 'succeeded') return '';
  // The first line of a failure gives only its code, and the next its cause.
  const [first = '', cause] = inConsole(run.message ?? '').split('\n');
  const failed = /^(\S+) failed:/.exec(first)?.[1];
  return failed && cause ? `${failed}: ${cause}` : first;
}

export function Standing({ of }: { of: Run }): View {
  const isActive = ACTIVE.includes(of.status);
  return (
    <span class="badges">
      <Badge of={of.status} />
      {of.trial && <Badge of="trial" />}
      {of.markedComplete && <Badge of="marked complete" tone="held" />}
      {of.alerts.map((kind) => LATE_ALERTS.includes(kind) && <Badge of={kind} tone={isActive ? 'held' : 'past'} />)}
    </span>
  );
}

export const RunTable = (props: Rows<Run>): View => (
  <Table
    {...props}
    columns={{
      Run: ({ run }) => <RunLink run={run} />,
      Job: ({ job, title }) => <b title={title}>{job}</b>,
      'Business date': ({ date }) => date,
      Status: (run) => <Standing of={run} />,
      Code: ({ rc }) => rc,
      Started: ({ startedAt }) => showTime(startedAt),
      Took: (run) => showSeconds(secondsOf(run)),
      Owner: ({ owner }) => owner,
      Remark: props.rows.some(remarkOn) && ((run) => <span class="wraps">{remarkOn(run)}</span>),
    }}
  />
);

export const ReportTable = ({ ofOneRun, ...props }: Rows<Answer<'report'>> & { ofOneRun?: boolean }): View => (
  <Table
    {...props}
    columns={{
      Report: (report) => <ReportLink of={report} />,
      Title: ({ title }) => <span class="wraps">{title}</span>,
      Job: !ofOneRun && (({ job }) => job),
      'Business date': !ofOneRun && (({ date }) => date),
      Run: !ofOneRun && (({ run }) => <RunLink run={run} />),
      Step: ({ step }) => step,
      Pages: ({ pages }) => pages,
      Remark: props.rows.some(({ remarks }) => remarks.length > 0) && (({ remarks }) => remarks.join(', ')),
    }}
  />
);

/** One that waits again says how its run ended. */
export const DeckState = ({ state, runStatus }: Answer<'deck'>): View => (
  <Badge of={(state === 'waiting' && runStatus) || state} />
);

export const DeckTable = (props: Rows<Answer<'deck'>>): View => (
  <Table
    {...props}
    columns={{
      Receipt: ({ receipt }) => <Link to="decks" name={receipt} />,
      Job: ({ job, input }) => `${job} ${input}`,
      Cards: ({ cards }) => cards,
      State: DeckState,
      Fates: ({ fates }) => <Fates of={fates} />,
      Run: ({ run }) => <RunLink run={run} />,
      From: ({ source }) => <span class="wraps">{source}</span>,
      By: ({ who }) => who,
      'Handed in': ({ at }) => showTime(at),
    }}
  />
);
