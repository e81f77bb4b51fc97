/** SQL over data sets. The query is in the address, so it can be bookmarked and sent. */
import { count, withCommas } from '../../../../common/wording.js';
import { withQuery } from '../../address.js';
import type { Answer } from '../../answers.js';
import { type Asked, api, useAnswer } from '../../calls.js';
import { Download } from '../../parts/action.js';
import { Choice, Filters } from '../../parts/fields.js';
import { Link } from '../../parts/links.js';
import { Empty, Loaded, Notes, Page, type PageProps, Section, type View } from '../../parts/page.js';

type Result = Answer<'queryResult'>;

const BLANKS = [
  ['', 'are an error'],
  ['null', 'are NULL'],
  ['zero', 'are zero'],
] as const;

function sendOnControlEnter(event: KeyboardEvent): void {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey))
    (event.currentTarget as HTMLTextAreaElement).form?.requestSubmit();
}

/** By place, since two columns may have one name. */
function Rows({ columns, rows }: Result): View {
  const kinds = columns.map(({ kind }) => (kind === 'number' || kind === 'inexact' ? 'number' : undefined));
  return (
    <div class="panel">
      <table class="rows">
        <thead>
          <tr>
            {columns.map(({ name }, index) => (
              <th scope="col" class={kinds[index]}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>
              {row.map((value, index) => (
                <td class={kinds[index]} data-heading={columns[index]?.name}>
                  {value === null ? <i class="dim">null</i> : <code>{value}</code>}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Answered({ result, workbook }: { result: Result; workbook: string }): View {
  const { rows, versions, notes } = result;
  const shown = rows.length < result.count ? `The first ${withCommas(rows.length)} of ` : '';
  const read = versions.map((version, index) => [
    index === 0 ? ', from ' : ', ',
    <Link to="datasets" name={version} />,
  ]);
  return (
    <Section
      title="Result"
      about={[shown, count(result.count, 'row'), read]}
      actions={<Download path={workbook}>Save as a workbook</Download>}
    >
      <Notes of={notes} />
      <Rows {...result} />
    </Section>
  );
}

const inOwnWords = ({ data, problems }: Asked<Result>): Asked<Result> => ({
  data,
  problems: problems?.map((problem) =>
    problem.remedy?.includes('blank-numbers')
      ? { ...problem, remedy: 'To let them pass, set “Blank numbers”.' }
      : problem,
  ),
});

export function QueryPage({ query: { sql: text, blanks } }: PageProps): View {
  const asking = { sql: text, blanks };
  const asked = useAnswer<Result>(text ? withQuery(api`query`, asking) : undefined);
  return (
    <Page title="Query" about="SQL over the data sets that you may read">
      <Filters verb="Run the query">
        <div class="field whole">
          <label>
            <span>SQL</span>
            <textarea
              name="sql"
              aria-label="SQL"
              rows={5}
              spellcheck={false}
              required
              defaultValue={text}
              onKeyDown={sendOnControlEnter}
            />
          </label>
        </div>
        <Choice label="Blank numbers" name="blanks" value={blanks} of={BLANKS} />
      </Filters>
      {text ? (
        <Loaded of={inOwnWords(asked)}>
          {(result) => <Answered result={result} workbook={withQuery(api`query/workbook`, asking)} />}
        </Loaded>
      ) : (
        <Empty>
          Name a data set in double quotes, and a field with _ for -, as in{' '}
          <code>select sum(on_hand) from "STOCK.MASTER(0)"</code>. To list the fields, ask{' '}
          <code>describe "STOCK.MASTER"</code>.
        </Empty>
      )}
    </Page>
  );
}
