/** What NEMS and NPDMS share: their records, return codes and rules for a master. */
import { type CalendarDate, formatDate, type Layouts, parseDate, partsOf, type Step, textOf } from 'jobstream';

export type Item = Layouts['property/equipment'];
export type Case = Layouts['property/case'];
export type Stop = Step['stop'];

export const RC = { warning: 4, refused: 8, unreadable: 16 } as const;
export const CODES = { badNumber: RC.unreadable } as const;

export const MONEY = 'ZZZ,ZZZ,ZZZ,ZZ9.99';
export const SIGNED_MONEY = `${MONEY}-`;
export const NOTHING_SELECTED = 'NO RECORDS SELECTED';

/** The supply group is the first two digits of the supply class. */
export const groupOf = (fsc: string): string => fsc.slice(0, 2);

export const supplyGroupOf = (record: { fsc: number }): string => groupOf(textOf(record, 'fsc'));

/** A day that a card gives in a field of free text. */
export const typedDay = (typed: string): CalendarDate | undefined =>
  parseDate(typed, 'YYYYMMDD') ?? parseDate(typed, 'YYYY-MM-DD');

/** The year's last digit and the day of the year, as entry and case numbers hold them. */
export const dayNumberOf = (date: CalendarDate): string => formatDate(date, 'YYDDD').slice(1);

/** A day as every record holds it, so that the two compare as text. */
export const stampOf = (date: CalendarDate): string => formatDate(date, 'YYYYMMDD');

/** The federal year begins in October, and is named for the year in which it ends. */
export function fiscalYearOf(date: CalendarDate): number {
  const { year, month } = partsOf(date);
  return month >= 10 ? year + 1 : year;
}

export function installationOf(install: string, stop: Stop): string {
  return /^\d\d$/.test(install) ? install : stop(`INSTALL is '${install}'. Give two digits, such as 08.`, RC.refused);
}

/** The words of a parameter that lists several things. */
export const listed = (text: string): string[] => text.toUpperCase().split(/[ ,]+/).filter(Boolean);

/**
 * An item turned in as excess and its case are tied by the ERN of the turn-in. The ECN is part of the tie, since an
 * ERN comes round again after ten years and a supply document may look like one.
 */
export const turnInOf = (item: Item): string => `${item.ecn} ${item.turnIn || item.ern}`;
export const turnInFor = (disposal: Case): string => `${disposal.ecn} ${disposal.doc}`;
