/** The frame that every page shares: its heading, its sections, and how it waits, fails or has nothing to show. */
import type { ComponentChildren } from 'preact';
import { useEffect } from 'preact/hooks';
import { formatPlace } from '../../../common/errors.js';
import { hrefWith, type Query, type Values } from '../address.js';
import type { Problem } from '../answers.js';
import type { Asked } from '../calls.js';
import { inConsole, remedyInConsole, withoutKeys } from '../remedies.js';
import { sentence } from '../words.js';

export type View = ComponentChildren;

export interface PageProps {
  readonly name: string;
  readonly query: Values;
}

interface Titled {
  readonly title: string;
  /** Beside the title. */
  readonly about?: View;
  readonly actions?: View;
  readonly children?: View;
}

export function Page({ title, about, actions, children }: Titled): View {
  useEffect(() => {
    document.title = `${title} · jobstream`;
  }, [title]);
  return (
    <>
      <header class="heading">
        <h1>{title}</h1>
        <span class="about">{about}</span>
        <span class="actions">{actions}</span>
      </header>
      {children}
    </>
  );
}

export function Section({ title, about, actions, children }: Titled): View {
  return (
    <section aria-label={title}>
      <header class="heading">
        <h2>{title}</h2>
        <span class="about">{about}</span>
        <span class="actions">{actions}</span>
      </header>
      {children}
    </section>
  );
}

export const Brand = (): View => (
  <p class="brand">
    <img src="/console/icon.svg" alt="" /> jobstream
  </p>
);

export const Empty = ({ children }: { children: View }): View => <p class="empty">{children}</p>;

export function Notice({ tone, children }: { tone: 'good' | 'warn' | 'bad'; children: View }): View {
  return (
    <div class={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}

/** What the server has to say beside an answer. */
export const Notes = ({ of }: { of: readonly string[] }): View =>
  of.map((note) => <Notice tone="warn">{inConsole(note)}</Notice>);

function placeOf({ at }: Problem): string {
  if (!at) return '';
  if (at.sheet) return `${formatPlace(at)}: `;
  const { file, line, record, column, field } = at;
  const numbered = Object.entries({ line, record, column }).flatMap(([part, n]) => (n ? `${part} ${n}` : []));
  return `${[file, ...numbered, ...(field ? [field] : [])].join(', ')}: `;
}

export function Problems({ of }: { of: readonly Problem[] | undefined }): View {
  if (!of?.length) return null;
  return (
    <Notice tone="bad">
      {of.map((problem) => {
        const { remedy, at } = problem;
        const message = inConsole(problem.code === 'BAD_REQUEST' ? withoutKeys(problem.message) : problem.message);
        const caret = at?.column && `\n${' '.repeat(at.column - 1)}${'^'.repeat(at.length || 1)}`;
        return (
          <div class="problem">
            <strong>{at ? placeOf(problem) + message : sentence(message)}</strong>
            {at?.text && <pre>{at.text.replaceAll('\t', '→') + (caret || '')}</pre>}
            {remedy && <p>{remedyInConsole(remedy)}</p>}
          </div>
        );
      })}
    </Notice>
  );
}

export function Loaded<T>({ of, children }: { of: Asked<T>; children: (data: T) => View }): View {
  if (of.data !== undefined) {
    const remedy = 'What follows is the last that it gave, and may be out of date.';
    return (
      <>
        <Problems
          of={of.problems?.map((problem) => ({ ...problem, remedy: `${problem.remedy ?? ''} ${remedy}`.trim() }))}
        />
        {children(of.data)}
      </>
    );
  }
  return of.problems ? <Problems of={of.problems} /> : <p class="loading">Loading…</p>;
}

/** Those without a value are left out. */
export function Facts({ of }: { of: Readonly<Record<string, View>> }): View {
  return (
    <dl class="facts">
      {Object.entries(of).map(
        ([name, value]) =>
          (value || value === 0) && (
            <div>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** A link to this page with another query. Without one, it is shown but leads nowhere. */
export function Step({ to, rel, children }: { to: Query | false | undefined; rel?: string; children: View }): View {
  if (!to) return <span class="button off">{children}</span>;
  return (
    <a class="button" rel={rel} href={hrefWith(to)}>
      {children}
    </a>
  );
}

/** For a list that goes on from its last row. */
export function More({ by, from, query }: { by: string; from: Query[string]; query: Values }): View {
  if (!from && !query[by]) return null;
  return (
    <p class="pager">
      <Step to={Boolean(query[by]) && { [by]: undefined }}>Back to the start</Step>
      <Step to={Boolean(from) && { [by]: from }} rel="next">
        More
      </Step>
    </p>
  );
}

export const Badge = ({ of, tone = of }: { of: string; tone?: string }): View => (
  <span class="badge" data-tone={tone}>
    {of}
  </span>
);
