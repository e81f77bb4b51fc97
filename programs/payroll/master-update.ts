/**
 * An update of the masters that NORM follows. NORM is proved against the masters as they are read, and written afresh
 * from the masters as they are written, so the two files cannot drift apart unnoticed.
 */
import { type InputFile, input, type OutputFile, output } from 'jobstream';
import type { RecordCounts, Stop } from './controls.js';
import type { Master } from './employee.js';
import { BlockSums, type Norm, payblocksIn } from './payblocks.js';

export const MASTER_AND_NORM = {
  MASTER: input('payroll/master'),
  NORM: input('payroll/norm'),
  NEWMAST: output('payroll/master'),
  NEWNORM: output('payroll/norm'),
};

export interface UpdateFiles {
  readonly MASTER: InputFile<Master>;
  readonly NORM: InputFile<Norm>;
  readonly NEWMAST: OutputFile<Master>;
  readonly NEWNORM: OutputFile<Norm>;
}

export class MasterUpdate {
  readonly blocks: ReadonlySet<string>;
  readonly before = new BlockSums();
  readonly #after = new BlockSums();
  readonly #files: UpdateFiles;
  readonly #stop: Stop;

  constructor({ files, stop }: { readonly files: UpdateFiles; readonly stop: Stop }) {
    this.#files = files;
    this.#stop = stop;
    this.blocks = payblocksIn(files.NORM);
    for (const payblock of this.blocks) this.#after.of(payblock);
  }

  /** Call it before the master is changed. */
  read(master: Master): void {
    this.before.add(master);
  }

  write(master: Master): void {
    this.#after.add(master);
    this.#files.NEWMAST.write(master);
  }

  finish(): RecordCounts {
    const { MASTER, NORM, NEWMAST, NEWNORM } = this.#files;
    this.before.prove(NORM, this.#stop);
    this.#after.writeTo(NEWNORM);
    return { read: MASTER.count, written: NEWMAST.count };
  }

  /** The whole update, for a step that adds and removes nobody. */
  each(change: (master: Master) => void): RecordCounts {
    for (const master of this.#files.MASTER.inOrder('profile.ssn')) {
      this.read(master);
      change(master);
      this.write(master);
    }
    return this.finish();
  }
}
