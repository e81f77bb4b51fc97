import type { Layouts } from '../../records/layout/layouts.js';
import { bytesOf, placeOf, recordType, textOf } from '../../records/record/record.js';
import type { ControlRecord, Controls } from './declaration.js';
import { isControl } from './tally.js';

export type Part = 'header' | 'trailer' | 'batch header' | 'batch trailer';

export class ControlRecords {
  readonly #declared: readonly (readonly [Part, ControlRecord])[];

  constructor(
    readonly controls: Controls,
    private readonly layouts: Layouts,
    private readonly encoding: string,
  ) {
    const { header, trailer, batch } = controls;
    const parts = { header, trailer, 'batch header': batch?.header, 'batch trailer': batch?.trailer };
    this.#declared = Object.entries(parts).flatMap(([part, each]) => (each ? [[part as Part, each] as const] : []));
  }

  /** Undefined for a detail. */
  read(record: object): { part: Part | 'fill'; view: object } | undefined {
    const { file, record: number } = placeOf(record);
    const bytes = bytesOf(record);
    const fill = this.controls.blocks?.fill;
    if (fill !== undefined && bytes.every((byte) => byte === bytes[0]) && textOf(record)[0] === fill)
      return { part: 'fill', view: record };
    for (const [part, declared] of this.#declared) {
      const view = recordType(this.layouts.get(declared.layout), this.encoding).view(
        bytes,
        0,
        bytes.length,
        file,
        number,
      );
      if (isControl(view, declared)) return { part, view };
    }
    return undefined;
  }
}
