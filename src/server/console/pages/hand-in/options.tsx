/** How a draft's file is read, and what its check goes by. */
import { useState } from 'preact/hooks';
import type { Values } from '../../address.js';
import type { Answer } from '../../answers.js';
import { Choice, Field, ParameterFields, valuesOf } from '../../parts/fields.js';
import type { View } from '../../parts/page.js';

interface OptionsProps {
  readonly params: Answer<'jobDetail'>['params'];
  readonly values: Values;
  readonly change: (options: Values) => void;
}

export function Options({ params, values, change }: OptionsProps): View {
  const [startsOpen] = useState(Object.keys(values).length > 0);
  const auto = ['', '(as the file shows)'] as const;
  const named = (label: string, name: string): { label: string; name: string; value?: string } => ({
    label,
    name,
    value: values[name],
  });
  return (
    <details open={startsOpen || undefined}>
      <summary>Options for reading and checking</summary>
      <form class="fields" onChange={(event) => change(valuesOf(event.currentTarget))}>
        <Field {...named('Business date', 'date')} type="date" />
        <Choice {...named('Date order', 'read.dateOrder')} of={[auto, 'mdy', 'dmy', 'ymd']} />
        <Choice {...named('Decimal mark', 'read.decimalMark')} of={[auto, 'point', 'comma']} />
        <Field {...named('Sheet', 'read.sheet')} placeholder="Of a workbook" />
        <Choice {...named('Hidden rows', 'read.hiddenRows')} of={[['', '(ask)'], 'read', 'skip']} />
        <Field {...named('Zero fill', 'read.zeroFill')} placeholder="Field, field" />
        <Field {...named('As typed', 'read.asTyped')} placeholder="Field, field" />
        <Field {...named('Skip columns', 'read.skipColumns')} placeholder="Heading, heading" />
        <Field {...named('Text encoding', 'read.textEncoding')} placeholder={auto[1]} />
        <Field {...named('Again, because', 'again')} placeholder="Cards already applied" />
        <ParameterFields of={params} values={values} />
      </form>
    </details>
  );
}
