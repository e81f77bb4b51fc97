/** The lists of the cases that are being screened on a day. A major computer is in NASA's and the agencies' at once. */
import { type Column, counted, type Report, type Table } from 'jobstream';
import { type Case, stampOf, supplyGroupOf } from '../../common.js';
import type { Tables } from '../../tables.js';
import { caseList, QUANTITY } from '../case-list.js';
import { unreserved } from '../dispositions.js';
import { agenciesBegin } from '../screening.js';

interface ScreeningList {
  readonly title: string;
  /** Of an open case that has been entered by the day, which is given as records hold it. */
  readonly selects: (disposal: Case, day: string) => boolean;
  readonly ends: 'nasaEnd' | 'ofaEnd' | 'donEnd';
}

const withinNasa = ({ nasaEnd }: Case, day: string): boolean => day <= nasaEnd;

export const SCREENING_LISTS = {
  '014': {
    title: 'Idle property screening list',
    selects: (disposal, day) => withinNasa(disposal, day) && unreserved(disposal) > 0,
    ends: 'nasaEnd',
  },
  '180PA': {
    title: 'Cases in federal screening',
    selects: (disposal, day) => day <= disposal.ofaEnd && stampOf(agenciesBegin(disposal)) <= day,
    ends: 'ofaEnd',
  },
  '180PB': { title: 'Cases in NASA-wide screening', selects: withinNasa, ends: 'nasaEnd' },
  190: {
    title: 'Cases in donation screening',
    selects: ({ ofaEnd, donEnd }, day) => ofaEnd < day && day <= donEnd,
    ends: 'donEnd',
  },
} as const satisfies Record<string, ScreeningList>;

/** The cases come in the order of their supply classes. */
export function screeningTable(report: Report, { ends }: ScreeningList, tables: Tables): Table<Case> {
  const columns: Column<Case>[] = [
    { heading: 'FSC', value: 'fsc' },
    { heading: 'COND', value: 'cond' },
    { heading: 'SCREENING\nENDS', value: ends },
    { heading: 'NOT\nRESERVED', value: unreserved, picture: QUANTITY, total: true },
  ];
  return caseList(report, columns, [
    {
      by: supplyGroupOf,
      heading: (first) =>
        `SUPPLY GROUP ${supplyGroupOf(first)}  ${tables.textOf('groups', supplyGroupOf(first)) ?? ''}`,
      total: (first, count) => `SUPPLY GROUP ${supplyGroupOf(first)}: ${counted(count, 'CASE')}`,
    },
  ]);
}
