/** A file's records, a page at a time: as a table of fields, or as they lie, with one of them opened by field. */
import { useLayoutEffect, useRef } from 'preact/hooks';
import { ruler, withCommas } from '../../../common/wording.js';
import { hrefWith, type Values, withQuery } from '../address.js';
import type { Answer } from '../answers.js';
import { useAnswer } from '../calls.js';
import { inConsole } from '../remedies.js';
import { Field, Filters } from './fields.js';
import { visible } from './marked.js';
import { Loaded, Notice, Section, Step, type View } from './page.js';
import { Table } from './table.js';

type Records = Answer<'records'>;

const ON_A_PAGE = 25;

function Fields({ of }: { of: Records[number] }): View {
  const hexOf = (column: number, length: number): string => of.hex.slice(2 * column - 2, 2 * (column + length) - 2);
  const place = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (of.number) place.current?.scrollIntoView({ block: 'start' });
  }, [of.number]);
  return (
    <div ref={place}>
      <Section title={`Record ${withCommas(of.number)}`} actions={<Step to={{ record: undefined }}>Close</Step>}>
        {of.fault && <Notice tone="bad">{inConsole(of.fault)}</Notice>}
        <Table
          rows={of.fields}
          empty={<span class="name wraps">{of.hex}</span>}
          columns={{
            Field: ({ name }) => name,
            Column: ({ column }) => column,
            Length: ({ length }) => length,
            Picture: ({ picture }) => picture,
            Value: ({ value, fault }) => (fault ? <span class="fault wraps">{fault}</span> : <code>{value}</code>),
            Hex: ({ column, length }) => <span class="name wraps dim">{hexOf(column, length)}</span>,
          }}
        />
      </Section>
    </div>
  );
}

function columnsOf(records: Records, isRaw: boolean): Record<string, (record: Records[number]) => View> {
  const names = [...new Set(records.flatMap(({ fields }) => fields.map(({ name }) => name)))];
  if (isRaw || names.length === 0) {
    const width = Math.max(...records.map(({ text }) => text.length));
    return { [ruler(width)]: ({ text }) => <code>{visible(text)}</code> };
  }
  const cell = (name: string, { fields }: Records[number]): View => {
    const field = fields.find((each) => each.name === name);
    if (field?.fault) return <span class="fault">unreadable</span>;
    return <code class={field?.numeric ? 'amount' : undefined}>{field?.value}</code>;
  };
  return Object.fromEntries(names.map((name) => [name, cell.bind(null, name)]));
}

export function OpenedRecord({ among, query }: { among: Records | undefined; query: Values }): View {
  const opened = among?.find(({ number }) => String(number) === query.record);
  return opened && <Fields of={opened} />;
}

export const RecordTable = ({
  records,
  isRaw = false,
  empty,
}: {
  records: Records;
  isRaw?: boolean;
  empty: string;
}): View => (
  <div class="records">
    <Table
      rows={records}
      empty={empty}
      figures={records.flatMap(({ fields }) => fields.flatMap(({ name, numeric }) => (numeric ? name : [])))}
      columns={{
        Record: ({ number, fault }) => (
          <a class={fault && 'fault'} title={fault} href={hrefWith({ record: number })}>
            {number}
          </a>
        ),
        ...columnsOf(records, isRaw),
      }}
    />
  </div>
);

export function RecordBrowser({ path, total, query }: { path: string; total: number; query: Values }): View {
  const from = Number(query.from ?? 1);
  const isRaw = Boolean(query.raw);
  const asked = useAnswer<Records>(withQuery(path, { from: query.from, count: ON_A_PAGE }));
  const actions = (
    <>
      <Filters verb="Go" keeps={isRaw ? { raw: 'true' } : {}}>
        <Field label="From record" name="from" type="number" min={1} max={Math.max(1, total)} value={String(from)} />
      </Filters>
      <Step to={{ raw: !isRaw }}>{isRaw ? 'By field' : 'By column'}</Step>
      <Step to={from > 1 && { from: Math.max(1, from - ON_A_PAGE) }} rel="prev">
        Previous
      </Step>
      <Step to={from + ON_A_PAGE <= total && { from: from + ON_A_PAGE }} rel="next">
        Next
      </Step>
    </>
  );
  return (
    <>
      <OpenedRecord among={asked.data} query={query} />
      <Section title="Records" about={withCommas(total)} actions={actions}>
        <Loaded of={asked}>
          {(records) => <RecordTable records={records} isRaw={isRaw} empty="There are no records here." />}
        </Loaded>
      </Section>
    </>
  );
}
