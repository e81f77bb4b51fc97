/** A version's records that have a key or meet a condition. */
import { count } from '../../../common/wording.js';
import { hrefOf, type Values, withQuery } from '../address.js';
import type { Answer } from '../answers.js';
import { api, useAnswer } from '../calls.js';
import { Download } from './action.js';
import { Field, Filters } from './fields.js';
import { Loaded, More, Notes, Section, type View } from './page.js';
import { OpenedRecord, RecordTable } from './records.js';

type Version = Answer<'datasetDetail'>;

export const isFinding = (query: Values): boolean => Object.keys(query).some((name) => /^(where$|key\.)/.test(name));

export function FindForm({ of, query }: { of: Version; query: Values }): View {
  return (
    <Filters verb="Find">
      {of.key.map((name) => (
        <Field label={name} name={`key.${name}`} value={query[`key.${name}`]} size={14} />
      ))}
      <Field
        label="Condition"
        name="where"
        value={query.where}
        size={48}
        placeholder="such as: amount > 100 and name like 'A%'"
      />
    </Filters>
  );
}

/** The key's leading fields go as a key. One that has a * or follows a gap goes into the condition. */
function searchOf({ key: names }: Version, query: Values): { key?: string; where?: string } {
  const values = names.map((name) => query[`key.${name}`]);
  const leading = [...values, undefined].findIndex((value) => value === undefined || value.includes('*'));
  const later = names.flatMap((name, index) => {
    const value = index < leading ? undefined : values[index];
    if (value === undefined) return [];
    return `"${name}" ${value.includes('*') ? 'LIKE' : '='} '${value.replaceAll("'", "''").replaceAll('*', '%')}'`;
  });
  const where = later.length > 0 ? [...later, ...(query.where ? [`(${query.where})`] : [])].join(' AND ') : query.where;
  return { key: leading > 0 ? JSON.stringify(values.slice(0, leading)) : undefined, where };
}

export function FoundRecords({ of, query }: { of: Version; query: Values }): View {
  const search = searchOf(of, query);
  const path = api`datasets/${of.version}/find`;
  const asked = useAnswer<Answer<'foundRecords'>>(withQuery(path, { ...search, from: query.from }));
  const { data } = asked;
  const actions = (
    <>
      <a class="button" href={hrefOf('datasets', of.version)}>
        All records
      </a>
      {of.layout && data && <Download path={withQuery(`${path}/workbook`, search)}>Save as a workbook</Download>}
    </>
  );
  const about = data && `${count(data.records.length, 'record')}${data.next || query.from ? ' on this page' : ''}`;
  return (
    <>
      <OpenedRecord among={data?.records} query={query} />
      <Section title="Found" about={about} actions={actions}>
        <Loaded of={asked}>
          {({ records, next, notes }) => (
            <>
              <Notes of={notes} />
              <RecordTable
                records={records}
                empty="No record matches. Capitals and leading zeros count in text, and in a key, * stands for any characters."
              />
              <More by="from" from={next} query={query} />
            </>
          )}
        </Loaded>
      </Section>
    </>
  );
}
