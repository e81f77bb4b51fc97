/** Two versions, field by field. */
import { count } from '../../../../common/wording.js';
import { type Values, withQuery } from '../../address.js';
import type { Answer } from '../../answers.js';
import { api, useAnswer } from '../../calls.js';
import { Download } from '../../parts/action.js';
import { Field, Filters } from '../../parts/fields.js';
import { Link } from '../../parts/links.js';
import {
  Badge,
  Empty,
  Facts,
  Loaded,
  More,
  Notes,
  Page,
  type PageProps,
  Section,
  type View,
} from '../../parts/page.js';
import { Table } from '../../parts/table.js';

type Comparison = Answer<'comparison'>;
type Difference = Comparison['differences'][number];

const TONES = { added: 'succeeded', removed: 'failed', changed: 'held' } as const;

/** A row for each field that changed. Only a record's first names it. */
function rowsOf(difference: Difference): (Difference['fields'][number] & { of?: Difference })[] {
  const { change, fields, text = '' } = difference;
  const whole = { field: '', before: change === 'removed' ? text : '', after: change === 'added' ? text : '' };
  return (fields.length > 0 ? fields : [whole]).map((field, index) => ({
    ...field,
    of: index === 0 ? difference : undefined,
  }));
}

function RecordLink({ of, within }: { of: Difference; within: Comparison }): View {
  const values = Object.values(of.key).map(String);
  const where = within.key.map((name, index) => `"${name}" = '${values[index]?.replaceAll("'", "''")}'`).join(' AND ');
  const query = where ? { where } : { from: values[0], record: values[0] };
  return (
    <Link to="datasets" name={of.change === 'removed' ? within.before : within.after} query={query}>
      {values.join(', ') || '(blank)'}
    </Link>
  );
}

function Compared({ of, query }: { of: Comparison; query: Values }): View {
  const { before, after, key, counts, byField, differences, next, notes } = of;
  // The versions that were found, so that a run which ends meanwhile does not change what is saved.
  const workbook = withQuery(api`comparison/workbook`, { ...query, before, after, from: undefined });
  return (
    <>
      <Notes of={notes} />
      <Facts
        of={{
          Before: <Link to="datasets" name={before} />,
          After: <Link to="datasets" name={after} />,
          Paired: key.length > 0 ? `by ${key.join(', ')}` : 'by position',
          Added: count(counts.added, 'record'),
          Removed: count(counts.removed, 'record'),
          Changed: count(counts.changed, 'record'),
          'The same': count(counts.same, 'record'),
        }}
      />
      {byField.length > 0 && (
        <Section title="By field">
          <div class="short">
            <Table
              rows={byField}
              figures={['Net change']}
              columns={{
                Field: ({ field }) => field,
                Differs: ({ differs }) => differs,
                'Net change': ({ net }) => <code>{net}</code>,
              }}
            />
          </div>
        </Section>
      )}
      <Section title="Differences" actions={<Download path={workbook}>Save as a workbook</Download>}>
        <Table
          rows={differences.flatMap(rowsOf)}
          empty={query.from ? 'There are no more.' : 'There are none.'}
          columns={{
            Record: (row) => row.of && <RecordLink of={row.of} within={of} />,
            Change: (row) => row.of && <Badge of={row.of.change} tone={TONES[row.of.change]} />,
            Field: ({ field }) => field,
            Before: (row) => <code>{row.before}</code>,
            After: (row) => <code>{row.after}</code>,
          }}
        />
        <More by="from" from={next} query={query} />
      </Section>
    </>
  );
}

export function ComparePage({ query }: PageProps): View {
  const isAsked = query.before && query.after;
  const asked = useAnswer<Comparison>(isAsked ? withQuery(api`comparison`, query) : undefined);
  return (
    <Page title="Compare" about="Two versions, by key and field name">
      <Filters verb="Compare">
        <Field label="Before" name="before" value={query.before} size={28} placeholder="FLEET.MASTER(-1)" required />
        <Field label="After" name="after" value={query.after} size={28} placeholder="FLEET.MASTER(0)" required />
        <Field label="Key" name="key" value={query.key} placeholder="The data set's own" />
        <Field label="Ignore" name="ignore" value={query.ignore} placeholder="Fields, with commas" />
      </Filters>
      {isAsked ? (
        <Loaded of={asked}>{(found) => <Compared of={found} query={query} />}</Loaded>
      ) : (
        <Empty>Name two versions, or choose Compare in a data set's history.</Empty>
      )}
    </Page>
  );
}
