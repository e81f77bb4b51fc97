/** The heading and the four columns that the monthly reports share. */
import { type CalendarDate, type Column, type Decimal, formatDate, showNumber } from 'jobstream';

export const PERIODS = ['THIS\nPERIOD', 'LAST\nPERIOD', 'THIS YEAR\nTO DATE', 'LAST YEAR\nTO DATE'];

export const periodEnding = (date: CalendarDate): string => `PERIOD ENDING ${formatDate(date, 'MMM DD, YYYY')}`;

/** A line of a monthly report: a label, and a figure or a blank for each period. */
export interface ReportLine {
  readonly label: string;
  readonly figures?: readonly (Decimal | undefined)[];
  readonly decimals?: 0 | 1 | 2;
}

const PICTURES = ['ZZZ,ZZZ,ZZ9-', 'ZZZ,ZZZ,ZZ9.9-', 'ZZZ,ZZZ,ZZ9.99-'];

export const PERIOD_COLUMNS: Column<ReportLine>[] = [
  { heading: '', value: 'label', width: 40 },
  ...PERIODS.map((heading, index) => ({
    heading,
    width: 15,
    right: true,
    value: ({ figures, decimals = 0 }: ReportLine) =>
      figures?.[index] && showNumber(figures[index], PICTURES[decimals]),
  })),
];
