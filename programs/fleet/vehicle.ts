/** The fleet's records, and what the master's codes mean. */
import { Decimal, type Layouts } from 'jobstream';

export type Master = Layouts['fleet/master'];
export type Card = Layouts['fleet/transaction'];
export type Change = Layouts['fleet/change'];

export const STATUS = { active: '', removed: '1', reassigned: '2', deadlined: '3' } as const;

export const CHANGE = {
  added: '10',
  removed: '20',
  deadlined: '30',
  reactivated: '40',
  modified: '50',
  meterChanged: '60',
  longDeadlined: '70',
  purged: '80',
} as const;

/** By life code: what one unit of estimated life stands for, and the meter that counts it. */
export const LIFE: Readonly<Record<string, { times: number; unit: string; meter?: string }>> = {
  1: { times: 1, unit: 'MO' },
  2: { times: 1000, unit: 'MI', meter: 'M' },
  3: { times: 100, unit: 'HR', meter: 'H' },
};

/** In months, miles or hours. */
export function lifeOf(master: Master): number {
  return master.estimatedLife * (LIFE[master.lifeCode]?.times ?? 0);
}

/** What the vehicle has cost to run and repair in its life. */
export function totalCosts(master: Master): Decimal {
  const { fuelCostLtd, oilCostLtd, miscCostLtd, laborCostLtd, partsCostLtd, commercialCostLtd } = master;
  return Decimal.sum(fuelCostLtd, oilCostLtd, miscCostLtd, laborCostLtd, partsCostLtd, commercialCostLtd);
}

/** Of one vehicle's records, its active one, or else its deadlined one. */
export const vehicleIn = (masters: readonly Master[]): Master | undefined =>
  masters.find(({ active }) => active) ?? masters.find(({ deadlined }) => deadlined);
