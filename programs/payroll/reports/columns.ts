/** The columns and totals that the payroll's listings share. */
import { type Column, counted, type Decimal, money, type Report, type Table } from 'jobstream';
import { type Log, WARNING } from '../controls.js';
import type { Master, Profile } from '../employee.js';
import { type Fault, message, wordsOf } from '../messages.js';

const HOURS = 'ZZZZZZ9.99';

/** For any row that has a profile. */
export const EMPLOYEE = [
  { heading: 'BLOCK', value: 'profile.payblock' },
  { heading: 'SSN', value: 'profile.ssn' },
  { heading: 'NAME', value: 'profile.name' },
] as const;

/** Wide enough for the total of a large payroll. */
export const dollars = <Row>(heading: string, value: (row: Row) => Decimal): Column<Row> => money(heading, value, 9);

export function hours<Row>(heading: string, value: (row: Row) => Decimal): Column<Row> {
  return { heading, value, picture: HOURS, total: true };
}

export function headcount<Row>(heading: string, value: (row: Row) => number): Column<Row> {
  return { heading, value, picture: 'Z,ZZZ,ZZ9', total: true };
}

export const employees = (count: number): string => counted(count, 'EMPLOYEE');

/** A line for each employee, with block and grand totals. The masters come in payblock order. */
export function employeeTable(report: Report, columns: readonly Column<Master>[]): Table<Master> {
  return report.table<Master>({
    columns: [...EMPLOYEE, ...columns],
    breaks: [{ by: 'profile.payblock', total: (row, count) => `BLOCK ${row.profile.payblock}: ${employees(count)}` }],
    total: (count) => `ALL BLOCKS: ${employees(count)}`,
  });
}

/** A line for each payblock, with grand totals. */
export function printBlocks<Row extends { readonly payblock: string }>(
  report: Report,
  rows: readonly Row[],
  columns: readonly Column<Row>[],
): void {
  const table = report.table<Row>({
    columns: [{ heading: 'BLOCK', value: (row) => row.payblock }, ...columns],
    total: () => 'ALL',
  });
  for (const row of rows) table.add(row);
  table.end();
}

/** Numbered messages about employees. Any of them makes the return code at least 4. */
export function faultListing(report: Report, log: Log): (profile: Profile, faults: readonly Fault[]) => void {
  const table = report.table<{ profile: Profile; fault: Fault }>({
    columns: [
      ...EMPLOYEE,
      { heading: 'CODE', value: ({ fault }) => fault.code },
      { heading: 'MESSAGE', value: ({ fault }) => wordsOf(fault.code), width: 52 },
      { heading: 'CONCERNS', value: ({ fault }) => fault.detail, width: 29 },
    ],
  });
  return (profile, faults) => {
    for (const fault of faults) {
      table.add({ profile, fault });
      log(message(fault.code), WARNING);
    }
  };
}
