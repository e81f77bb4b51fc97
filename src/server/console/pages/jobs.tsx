/** The site's jobs, and starting a run of one. */
import { OVERSEERS } from '../../../access/roles.js';
import { matchesPattern } from '../../../common/name-pattern.js';
import { go, hrefOf, type Values, withQuery } from '../address.js';
import type { Answer } from '../answers.js';
import { api, send, useAnswer } from '../calls.js';
import { Action } from '../parts/action.js';
import { asJson, Field, Filters, grouped, ParameterFields, Tick } from '../parts/fields.js';
import { Link } from '../parts/links.js';
import { Loaded, Page, type PageProps, type View } from '../parts/page.js';
import { Table } from '../parts/table.js';
import { inConsole } from '../remedies.js';
import { useRole } from '../viewer.js';
import { Override } from './run-actions.js';
import { ScheduleAction } from './schedule-form.js';

type Job = Answer<'jobLine'>;

function JobParameters({ job }: { job: string }): View {
  const asked = useAnswer<Answer<'jobDetail'>>(api`jobs/${job}`);
  return <Loaded of={asked}>{({ params }) => <ParameterFields of={params} />}</Loaded>;
}

/** Filled in, so that the run gets the date that was shown even if the day turns meanwhile. */
function BusinessDate(): View {
  const { data } = useAnswer<Answer<'siteDate'>>(api`business-date`);
  const clock = data?.zone ? `in ${data.zone}, where the day starts at ${data.dayStart}` : "on the server's clock";
  const hint = data && `The site's is ${data.date}, ${clock}.`;
  return <Field label="Business date" name="date" type="date" value={data?.date} hint={hint} />;
}

function RunJob({ job }: { job: string }): View {
  const preview = (values: Values): string => {
    const { date, trial, held, override } = values;
    const params = asJson(grouped(values, 'param'));
    return withQuery(api`jobs/${job}/preview`, { date, trial, held, override, params });
  };
  const queue = async (values: Values): Promise<void> => {
    const { date, trial, held, override } = values;
    const body = { date, override, trial: Boolean(trial), held: Boolean(held), params: grouped(values, 'param') };
    go(hrefOf('runs', (await send<Answer<'runLine'>>(api`jobs/${job}/runs`, body)).run));
  };
  return (
    <Action verb="Run" on={job} preview={preview} send={queue}>
      <BusinessDate />
      <JobParameters job={job} />
      <Tick label="As a trial: print the reports and keep no data" name="trial" />
      <Tick label="Hold it until it is released" name="held" />
      <Override />
    </Action>
  );
}

export function JobsPage({ query }: PageProps): View {
  const isOperator = useRole('operator');
  const isSubmitter = useRole('submitter');
  const seesRuns = useRole(...OVERSEERS);
  const sought = `*${query.text ?? ''}*`;
  const actions = ({ name, inputs, mayUpdate, fault }: Job): View => (
    <span class="actions">
      {mayUpdate && !fault && isSubmitter && inputs.length > 0 && (
        <a class="button" href={hrefOf('hand-in', name)}>
          Hand in cards
        </a>
      )}
      {mayUpdate && !fault && isOperator && [<RunJob job={name} />, <ScheduleAction job={name} />]}
    </span>
  );
  return (
    <Page title="Jobs">
      <Filters>
        <Field label="Name or title has" name="text" value={query.text} />
      </Filters>
      <Loaded of={useAnswer<Job[]>(api`jobs`)}>
        {(jobs) => (
          <Table
            rows={jobs.filter(({ name, title }) => matchesPattern(sought, `${name} ${title}`))}
            identify={({ name }) => name}
            empty="No job that you may see matches."
            columns={{
              Job: ({ name }) => (
                <Link to={seesRuns ? 'runs' : 'decks'} name="" query={{ job: name }}>
                  {name}
                </Link>
              ),
              Title: ({ title, fault }) => (
                <span class={fault ? 'wraps fault' : 'wraps'}>{fault ? inConsole(fault) : title}</span>
              ),
              'Written in': ({ notation }) => notation,
              Takes: ({ inputs }) => <span class="wraps">{inputs.join(', ')}</span>,
              '': (isOperator || isSubmitter) && actions,
            }}
          />
        )}
      </Loaded>
    </Page>
  );
}
