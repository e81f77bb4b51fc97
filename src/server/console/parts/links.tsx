/** Names that lead to their own pages, where the reader may go there. */
import { OVERSEERS } from '../../../access/roles.js';
import { hrefOf, type Query } from '../address.js';
import type { Answer } from '../answers.js';
import { useRole } from '../viewer.js';
import type { View } from './page.js';

export function Link({
  to,
  name,
  query,
  children,
}: {
  to: string;
  name: string | number;
  query?: Query;
  children?: View;
}): View {
  return (
    <a class="name" href={hrefOf(to, name, query)}>
      {children ?? name}
    </a>
  );
}

export function RunLink({ run }: { run: string | null | undefined }): View {
  const maySee = useRole(...OVERSEERS);
  return run && (maySee ? <Link to="runs" name={run} /> : <span class="name">{run}</span>);
}

export function VersionLink({ of }: { of: { version: string; kind: string; readable: boolean } }): View {
  if (!of.readable) return <span class="name">{of.version}</span>;
  return <Link to={of.kind === 'deck' ? 'decks' : 'datasets'} name={of.version} />;
}

export function ReportLink({ of }: { of: Answer<'report'> }): View {
  if (of.expired) return <span class="name">{of.name}</span>;
  return (
    <Link to="reports" name={of.id}>
      {of.name}
    </Link>
  );
}
