/** Totals by payblock, and NORM, which holds each payblock's count and normals. */
import type { InputFile, Layouts, OutputFile } from 'jobstream';
import { NormalSums } from './amounts.js';
import { SEVERE, type Stop } from './controls.js';
import type { Master } from './employee.js';

export type Norm = Layouts['payroll/norm'];

export interface BlockNormals {
  count: number;
  readonly old: NormalSums;
  readonly new: NormalSums;
}

const emptyBlock = (): BlockNormals => ({ count: 0, old: new NormalSums(), new: new NormalSums() });

/** A total for each payblock, given back in the order of their codes. */
export class ByPayblock<Totals> {
  readonly #totals = new Map<string, Totals>();
  readonly #create: () => Totals;

  constructor(create: () => Totals) {
    this.#create = create;
  }

  of(payblock: string): Totals {
    const totals = this.#totals.get(payblock) ?? this.#create();
    this.#totals.set(payblock, totals);
    return totals;
  }

  has(payblock: string): boolean {
    return this.#totals.has(payblock);
  }

  rows(): (Totals & { payblock: string })[] {
    return [...this.#totals.keys()].sort().map((payblock) => ({ ...this.of(payblock), payblock }));
  }
}

export class BlockSums extends ByPayblock<BlockNormals> {
  constructor() {
    super(emptyBlock);
  }

  add(master: Master): void {
    const block = this.of(master.profile.payblock);
    block.count++;
    block.old.add(master.old);
    block.new.add(master.new);
  }

  writeTo(file: OutputFile<Norm>): void {
    for (const block of this.rows()) {
      const norm = file.create({ payblock: block.payblock, headcount: block.count });
      block.old.writeTo(norm.old);
      block.new.writeTo(norm.new);
      file.write(norm);
    }
  }

  /** Ends the step unless these sums are what NORM holds. */
  prove(file: InputFile<Norm>, stop: Stop): void {
    const stated = new Map([...file].map((norm) => [norm.payblock, norm]));
    for (const payblock of stated.keys()) this.of(payblock);
    for (const block of this.rows()) {
      const norm = stated.get(block.payblock);
      const differs =
        norm?.headcount === block.count
          ? (block.old.firstDifference(norm.old) ?? block.new.firstDifference(norm.new))
          : 'count';
      if (!differs) continue;
      const fault = `PAY.NORM does not agree with PAY.MASTER in the ${differs.toUpperCase()} of payblock ${block.payblock}.`;
      stop(`${fault} Only payroll jobs may change either: put back the generations that belong together.`, SEVERE);
    }
  }
}

export const payblocksIn = (file: InputFile<Norm>): Set<string> => new Set([...file].map((norm) => norm.payblock));
