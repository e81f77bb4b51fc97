/** A result set aside in a file, for the forms that must know how wide its columns are before they begin. */
import { writeFileSync } from 'node:fs';
import { JsonLines } from '../json-lines.js';
import type { Answer, Row } from './run-query.js';

export interface KeptRows {
  readonly count: number;
  /** Of each column's longest value. */
  readonly widths: readonly number[];
  rows(): Generator<Row>;
}

export async function keepRows(answer: Answer, path: string, see?: (row: Row) => void): Promise<KeptRows> {
  const widths = answer.columns.map(() => 0);
  const kept = new JsonLines<Row>(path);
  writeFileSync(path, '');
  for await (const batch of answer.batches()) {
    for (const row of batch) {
      see?.(row);
      for (const [index, value] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, value?.length ?? 0);
      kept.add(row);
    }
  }
  return { count: kept.count, widths, rows: () => kept.read() };
}
