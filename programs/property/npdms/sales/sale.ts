/** A sale as it is worked on: its records of the sales file, by lot. */
import { type Layouts, sum } from 'jobstream';

export type SaleRecord = Layouts['property/sale'];

export const KIND = { sale: '1', lot: '2', case: '3', bid: '4' } as const;
export const STATE = { open: 'O', awarded: 'A', closed: 'C' } as const;

export interface Lot {
  readonly record: SaleRecord;
  readonly cases: Map<string, SaleRecord>;
  readonly bids: Map<string, SaleRecord>;
}

export interface Sale {
  readonly record: SaleRecord;
  readonly lots: Map<number, Lot>;
}

export const newLot = (record: SaleRecord): Lot => ({ record, cases: new Map(), bids: new Map() });

/** From the records of one sale, in the order of the file. */
export function saleOf([record, ...rest]: readonly SaleRecord[]): Sale {
  if (record?.recordKind !== KIND.sale) throw new RangeError(`sale ${record?.saleNo} has no record of its own`);
  const lots = new Map<number, Lot>();
  for (const each of rest) {
    if (each.recordKind === KIND.lot) lots.set(each.lotNo, newLot(each));
    const lot = lots.get(each.lotNo);
    if (!lot) throw new RangeError(`lot ${each.lotNo} of sale ${each.saleNo} has no record of its own`);
    if (each !== lot.record) (each.recordKind === KIND.case ? lot.cases : lot.bids).set(each.partNo, each);
  }
  return { record, lots };
}

export const recordsOf = ({ record, lots }: Sale): SaleRecord[] => [
  record,
  ...[...lots.values()].flatMap((lot) => [lot.record, ...lot.cases.values(), ...lot.bids.values()]),
];

export const costOf = ({ lotted }: SaleRecord) => lotted.unitCost.times(lotted.qty);
export const costOfLot = ({ cases }: Lot) => sum(cases.values(), costOf);

export const isUnfinished = ({ lots }: Sale): boolean =>
  lots.size === 0 || [...lots.values()].some(({ record }) => record.lot.lotState !== STATE.closed);

export const METHODS: Readonly<Record<string, string>> = {
  1: 'SEALED BIDS',
  2: 'SPOT BIDS',
  3: 'AUCTION',
  4: 'NEGOTIATION',
  5: 'FIXED PRICE',
};
