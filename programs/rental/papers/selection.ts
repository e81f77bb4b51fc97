/** The contracts that a print is asked for. */
import { type Step, validValues } from 'jobstream';
import type { Line } from '../records.js';
import type { Tables } from '../tables.js';

export const SELECTION = { WHSE: 'text', CONTRACT: 'text' } as const;

interface SelectingStep extends Pick<Step, 'stop' | 'log'> {
  readonly params: { readonly WHSE: string; readonly CONTRACT: string };
}

/** Digits alone get their leading zeros, as they do in a spreadsheet's cell. */
function listed(text: string, width: number): Set<string> | undefined {
  if (/^(ALL)?$/i.test(text.trim())) return undefined;
  const codes = text.split(/[\s,]+/).filter(Boolean);
  return new Set(codes.map((code) => (/^\d+$/.test(code) ? code.padStart(width, '0') : code)));
}

export class Selection {
  readonly #warehouses: ReadonlySet<string> | undefined;
  readonly #contracts: ReadonlySet<string> | undefined;
  readonly #unseen: Set<string>;
  readonly #step: SelectingStep;

  constructor(step: SelectingStep, { warehouses }: Tables) {
    this.#step = step;
    this.#warehouses = listed(step.params.WHSE, 2);
    this.#contracts = listed(step.params.CONTRACT, 8);
    this.#unseen = new Set(this.#contracts);
    for (const whse of this.#warehouses ?? [])
      if (!warehouses.has(whse)) step.stop(`There is no warehouse ${whse}. ${validValues(warehouses.keys())}`, 16);
  }

  get namesContracts(): boolean {
    return this.#contracts !== undefined;
  }

  has({ head }: Line): boolean {
    return (this.#warehouses?.has(head.whse) ?? true) && (this.#contracts?.has(head.contract) ?? true);
  }

  printed({ head }: Line): void {
    this.#unseen.delete(head.contract);
  }

  /** Tells of each contract that was named in vain. */
  finish(): void {
    for (const contract of this.#unseen)
      this.#step.log(`Contract ${contract} is not open, or has nothing to print.`, 4);
  }
}
