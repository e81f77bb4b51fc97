/** Lists logged documents with each field that they changed, before and after. */
import {
  type Column,
  type FieldName,
  fieldNames,
  fieldOf,
  type Report,
  showField,
  showNumber,
  textOf,
} from 'jobstream';
import type { Action } from '../employee.js';
import { CORRECTION, deletesMaster, isNewHire } from '../history/actions.js';
import { DOCUMENT_TYPES, type Heading } from './document-fields.js';

const VALUE_WIDTH = 23;

export function documentColumns<Row>(headingOf: (row: Row) => Heading): Column<Row>[] {
  const form = ({ docType }: Heading): string => `${docType} ${DOCUMENT_TYPES.get(docType)?.form ?? ''}`;
  return [
    { heading: 'SSN', value: (row) => headingOf(row).ssn, width: 9 },
    { heading: 'DOCUMENT', value: (row) => form(headingOf(row)), width: 12 },
    { heading: 'NOA', value: (row) => headingOf(row).noa },
    { heading: 'EFFECTIVE', value: (row) => showField(headingOf(row), 'eff'), width: 10 },
  ];
}

interface Line {
  readonly field: string;
  readonly before: string;
  readonly after: string;
}

function linesFor<R extends object>(prior: R | undefined, result: R | undefined): Line[] {
  const sample = result ?? prior;
  if (!sample) return [];
  const shown = (record: R | undefined, name: FieldName<R>): string =>
    record ? showField(record, name) || '(BLANK)' : '';
  const differs = (name: FieldName<R>): boolean =>
    prior && result
      ? textOf(prior, name) !== textOf(result, name)
      : /[^0 ]/.test(textOf(sample, name)) && name !== 'ssn';
  return fieldNames(sample)
    .filter(differs)
    .map((name) => ({ field: fieldOf(sample, name).name, before: shown(prior, name), after: shown(result, name) }));
}

function termsOf(action: Action): Line[] {
  const { target, award, hours } = action;
  const corrects = action.noa === CORRECTION;
  const terms = {
    AMENDS: target.wasNoa,
    'NEW-NOA': target.isNoa !== target.wasNoa && target.isNoa,
    'NEW-EFF': corrects && target.isEff !== action.eff && showField(target, 'isEff'),
    AWARD: award.gt(0) && showNumber(award),
    HOURS: hours.gt(0) && showNumber(hours),
    'NEW-SSN': action.newSsn,
    MASTER: deletesMaster(action) && 'DELETED',
  };
  return Object.entries(terms).flatMap(([field, after]) => (after ? { field, before: '', after } : []));
}

function changesIn(action: Action): Line[] {
  const { priorOrder, resultOrder } = action;
  const prior = isNewHire(action) ? undefined : action;
  const lines = [
    ...termsOf(action),
    ...linesFor(prior?.prior, action.result),
    ...linesFor(prior?.priorDetails, action.resultDetails),
    ...linesFor(priorOrder.kind ? priorOrder : undefined, resultOrder.kind ? resultOrder : undefined),
  ];
  return lines.length > 0 ? lines : [{ field: 'NO CHANGE', before: '', after: '' }];
}

export function changeTable(report: Report): { add(action: Action, notes?: readonly string[]): void } {
  type Row = { action: Action; changes: Line[] };
  const table = report.table<Row>({
    columns: [
      { heading: 'NAME', value: 'action.result.name' },
      ...documentColumns<Row>(({ action }) => action),
      { heading: 'PASS/USER', value: ({ action }) => `${textOf(action, 'pass')} ${action.user}`, width: 11 },
      { heading: 'FIELD', value: ({ changes }) => changes.map(({ field }) => field), width: 11 },
      { heading: 'BEFORE', value: ({ changes }) => changes.map(({ before }) => before), width: VALUE_WIDTH - 1 },
      { heading: 'AFTER', value: ({ changes }) => changes.map(({ after }) => after), width: VALUE_WIDTH },
    ],
  });
  return {
    add(action, notes = []) {
      table.add({ action, changes: changesIn(action).flatMap(inPieces) });
      for (const note of notes) report.print(`    NOTE: ${note}`);
    },
  };
}

/** A long value goes on in the next line, and keeps the columns beside it in step. */
function inPieces({ field, before, after }: Line): Line[] {
  if (before.length < VALUE_WIDTH && after.length <= VALUE_WIDTH) return [{ field, before, after }];
  return [
    { field, before: before.slice(0, VALUE_WIDTH - 1), after: after.slice(0, VALUE_WIDTH) },
    { field: '', before: before.slice(VALUE_WIDTH - 1), after: after.slice(VALUE_WIDTH) },
  ];
}
