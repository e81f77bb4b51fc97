/** A form made from the input's layout. The server punches the card, by the same rules as a row of a CSV deck. */
import type { Values } from '../../address.js';
import type { Answer } from '../../answers.js';
import { api, Refused, send, useWork } from '../../calls.js';
import type { Drafting } from '../../drafts.js';
import { Choice, Field, onSubmitted, valuesOf } from '../../parts/fields.js';
import { Problems, Section, type View } from '../../parts/page.js';

type Input = Answer<'jobDetail'>['inputs'][number];

const WIDEST_FIELD = 40;

function fieldFor(
  { name, column, length, picture, date, meaning, meanings, oneOf }: Input['cardTypes'][number]['fields'][number],
  value: string | undefined,
): View {
  const codes = oneOf ? '' : meanings.map((each) => `${each.value || 'blank'}: ${each.name}`).join('; ');
  const hint = (
    <>
      {`${length > 1 ? `${column}-${column + length - 1}` : column} · ${date ?? picture}`}
      {meaning && <span class="meaning">{meaning}</span>}
      {codes && <span class="meaning">{codes}</span>}
    </>
  );
  const words = (code: string): string => `${code} ${meanings.find((each) => each.value === code)?.name ?? ''}`;
  if (oneOf)
    return <Choice label={name} name={name} hint={hint} value={value} of={oneOf.map((code) => [code, words(code)])} />;
  const list = meanings.length > 0 ? `values-${column}` : undefined;
  return (
    <>
      <Field label={name} name={name} hint={hint} value={value} size={Math.min(WIDEST_FIELD, length + 2)} list={list} />
      {list && (
        <datalist id={list}>
          {meanings.map((each) => (
            <option value={each.value}>{each.name}</option>
          ))}
        </datalist>
      )}
    </>
  );
}

interface Props {
  readonly job: string;
  readonly input: Input;
  readonly drafting: Drafting;
  /** Absent while no card can be added. */
  readonly add?: (card: string) => void;
}

export function KeyCard({ job, input, drafting: { draft, change }, add }: Props): View {
  const type = input.cardTypes.find(({ name }) => name === draft.type) ?? input.cardTypes[0];
  const { busy, problems, attempt } = useWork();
  const typed = type?.fields.flatMap(({ name, oneOf }) => (oneOf ? [] : name)) ?? [];
  // What was typed for another type of card stays, for when that is chosen again.
  const keep = (values: Values): void =>
    change(({ keyed, chosen }) => ({
      chosen: { ...chosen, ...Object.fromEntries(Object.entries(values).filter(([name]) => !typed.includes(name))) },
      keyed: Object.fromEntries([
        ...Object.entries(keyed).filter(([name]) => !typed.includes(name)),
        ...Object.entries(values).filter(([name]) => typed.includes(name)),
      ]),
    }));
  const empty = (form: HTMLFormElement | null): void => {
    for (const field of form?.querySelectorAll('input') ?? []) field.value = '';
    form?.querySelector('input')?.focus();
  };
  const punch = (values: Values, form: HTMLFormElement): Promise<void> =>
    attempt(async () => {
      const { text } = await send<{ text: string }>(api`jobs/${job}/card`, { input: input.name, values });
      if (/\p{Cc}/u.test(text) || !text) {
        const message = 'this card is blank, or has fields that are not text';
        throw new Refused([{ code: 'NOT_A_TEXT_CARD', message, remedy: 'Fill it in, or hand in a CSV file.' }]);
      }
      add?.(text);
      keep({});
      empty(form);
    });
  const clear = (form: HTMLFormElement | null): void => {
    change(() => ({ keyed: {} }));
    empty(form);
  };
  const keptFor = ({ name, oneOf }: Input['cardTypes'][number]['fields'][number]): string | undefined =>
    oneOf ? oneOf.find((code) => code === draft.chosen?.[name]) : draft.keyed[name];
  const elsewhere = Object.keys(draft.keyed).filter((name) => !typed.includes(name));
  const types = input.cardTypes.length > 1 && (
    <select
      aria-label="Type of card"
      value={type?.name}
      onChange={({ currentTarget }) => change(() => ({ type: currentTarget.value }))}
    >
      {input.cardTypes.map(({ name }) => (
        <option>{name}</option>
      ))}
    </select>
  );
  return (
    <Section title="Key a card" about={types}>
      <form
        class="panel keying"
        key={type?.name}
        onInput={({ currentTarget }) => keep(valuesOf(currentTarget))}
        onSubmit={onSubmitted(punch)}
      >
        <div class="fields">{type?.fields.map((field) => fieldFor(field, keptFor(field)))}</div>
        {elsewhere.length > 0 && <p class="dim">Kept for another type of card: {elsewhere.join(', ')}.</p>}
        <button type="submit" disabled={busy || !add}>
          Add card
        </button>{' '}
        <button type="button" onClick={({ currentTarget }) => clear(currentTarget.form)}>
          Clear the form
        </button>
      </form>
      <Problems of={problems} />
    </Section>
  );
}
