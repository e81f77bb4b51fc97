/** Runs a `query` step, in the step's process and within its limits. */
import { UserError } from '../../common/errors.js';
import { ReportWriter } from '../../program/reports/report.js';
import { ReportPages } from '../../program/reports/report-pages.js';
import { Decimal } from '../../records/codecs/decimal.js';
import { FieldError } from '../../records/codecs/field-error.js';
import { bestLayout } from '../../records/layout/layout-rules.js';
import { type KeptRows, keepRows } from '../../tools/query/kept-rows.js';
import { type Answer, approximationNote, type Query, withAnswer } from '../../tools/query/run-query.js';
import type { QuerySource } from '../../tools/query/scan.js';
import { sqlOf, valuesNamed } from '../../tools/query/sql-text.js';
import { ABENDS, Abend } from '../files/abend.js';
import type { DdStep } from '../files/dd-step.js';
import { noLayout, writeRows } from '../sql/write-rows.js';
import { checkResult, placeOfColumn } from './columns.js';
import type { QueryOptions, QueryReport } from './options.js';
import { printRows } from './print-rows.js';

/** The runner holds the step to its own limit on space. */
const ANY_SPACE = 2 ** 50;
const BLANK_FLAGS = /add --blank-numbers .*/;

function sourceOf(step: DdStep, dd: string): QuerySource {
  const { paths, format, label, layout: written } = step.source(dd);
  const layout = bestLayout(step.layouts, written);
  if (layout === undefined) throw noLayout(label, 'Declare one under datasets.');
  return { paths, format, label, layout: step.layouts.get(layout) };
}

function queryOf(step: DdStep, { text, dds, blankNumbers }: QueryOptions): Query {
  const { site, words, wordTypes, memory } = step.request;
  const names = valuesNamed(text);
  const sql = sqlOf(text, (name) => {
    const index = names.indexOf(name);
    return { text: words[index] ?? '', type: name.toLowerCase() === 'date' ? 'date' : (wordTypes?.[index] ?? 'text') };
  });
  const sources = new Map([...new Set(Object.values(dds))].map((dd) => [dd, sourceOf(step, dd)]));
  const tables = Object.entries(text.tables).map(([name, { part }]) => [
    name,
    { source: sources.get(dds[name] as string), part },
  ]);
  return {
    siteRoot: site,
    sql,
    words: text.words,
    tables: Object.fromEntries(tables),
    options: { blankNumbers: blankNumbers === 'keep' ? 'null' : blankNumbers },
    memory,
    spill: { folder: step.newFile(), space: ANY_SPACE },
  };
}

function print(step: DdStep, { name, title }: QueryReport, body: (report: ReportWriter) => void): void {
  const heading = { id: name, program: 'QUERY', title, date: step.request.date };
  const report = new ReportWriter(new ReportPages(step.printFile(name), heading));
  try {
    body(report);
    report.finish();
  } catch (error) {
    report.finish(error instanceof Error ? error.message : String(error));
    throw error;
  } finally {
    report.pages.close();
  }
}

function store(step: DdStep, options: QueryOptions, { columns }: Answer, kept: KeptRows): Promise<number> {
  const flags = columns.map(({ kind }) => kind === 'flag');
  return writeRows(step, options, async (start) => {
    const taker = start(columns.map(({ name }, index) => ({ name, isFlag: flags[index] })));
    for (const row of kept.rows())
      taker.values(row.map((value, index) => (flags[index] ? (value?.[0] ?? null) : value)));
  });
}

async function answerStep(step: DdStep, options: QueryOptions, answer: Answer): Promise<void> {
  checkResult(answer, options);
  const totals = options.totals.map((name) => ({
    name,
    place: placeOfColumn(answer, name),
    sum: new Decimal(0),
    bound: new Decimal(0),
  }));
  const kept = await keepRows(answer, step.newFile(), (row) => {
    for (const total of totals) {
      const value = new Decimal(row[total.place] ?? 0);
      total.sum = total.sum.plus(value);
      total.bound = total.bound.plus(value.abs());
    }
  });
  const { report, dds, text } = options;
  const approximations = answer.approximation ? [approximationNote(answer.approximation)] : [];
  const notes = [...approximations, ...answer.notes()];
  step.messages.push(...notes);
  if (step.request.collate === 'ebcdic' && text.words.includes('order') && !text.words.includes('ebcdic'))
    step.messages.push('warning: a query orders text by Unicode. For the order of z/OS, write ORDER BY ebcdic(COLUMN)');
  for (const dd of new Set(Object.values(dds)))
    step.count(dd, Math.max(...Object.keys(dds).map((name) => (dds[name] === dd ? answer.recordsOf(name) : 0))));
  step.totals.rows = String(kept.count);
  for (const { name, place, sum } of totals) step.totals[name] = sum.toFixed(answer.columns[place]?.places);
  if (options.writes) await store(step, options, answer, kept);
  if (!report) return;
  print(step, report, (writer) => {
    printRows(writer, answer, kept, report, new Map(totals.map(({ place, bound }) => [place, bound])));
    if (approximations.length > 0) writer.print(...approximations);
  });
}

function abendFor(error: unknown): unknown {
  if (!(error instanceof UserError) || error.code === 'DISK_FULL') return error;
  const isBadNumber = error instanceof FieldError && error.code === 'BAD_NUMBER';
  const code = isBadNumber ? 'S0C7' : error.code === 'QUERY_TOO_LARGE' ? ABENDS.memory : ABENDS.error;
  return new Abend(
    code,
    error.message.replace(BLANK_FLAGS, 'give the query blankNumbers: keep or blankNumbers: zero.'),
  );
}

export async function runQueryStep(step: DdStep, options: QueryOptions): Promise<number> {
  try {
    await withAnswer(queryOf(step, options), (answer) => answerStep(step, options, answer));
    return 0;
  } catch (error) {
    throw abendFor(error);
  }
}
