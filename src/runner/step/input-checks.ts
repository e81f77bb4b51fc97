import { stampOf } from '../../catalog/files/seals.js';
import { ABENDS, abended } from '../../steps/files/abend.js';
import type { StepEnding } from '../../steps/files/request.js';
import { damageOf, type HeldFile } from './held-files.js';

export class InputChecks {
  private readonly begun = new Map<string, Promise<Error | undefined>>();
  /** Each file's stamp as its check began. */
  private readonly stamps = new Map<string, { readonly file: HeldFile; readonly stamp: string }>();
  private last: Promise<Error | undefined> = Promise.resolve(undefined);

  /** `files` are by entry. One that this process has just sealed is checked only for a step that `actsOutside`. */
  constructor(
    private readonly files: ReadonlyMap<string, HeldFile>,
    private readonly actsOutside: boolean,
  ) {}

  begin(names: Iterable<string>, how?: { aside?: boolean }): Promise<Error | undefined>[] {
    const { files, actsOutside } = this;
    return [...names].flatMap((name) => {
      const file = files.get(name);
      if (!file || (file.fresh && !actsOutside)) return [];
      const begun = this.begun.get(name);
      if (begun) return begun;
      const check = (): Promise<Error | undefined> => {
        this.stamps.set(name, { file, stamp: stampOf(file.path) });
        return damageOf(file, how);
      };
      // One after another, since a library may have thousands of members.
      this.last = this.last.then(check).catch((error: Error) => error);
      this.begun.set(name, this.last);
      return this.last;
    });
  }

  async damage(names: Iterable<string>): Promise<StepEnding | undefined> {
    const fault = (await Promise.all(this.begin(names))).find(Boolean);
    return fault && abended(ABENDS.damagedInput, fault.message);
  }

  /** A check may end long before the step does, and says nothing of what was written to the file in between. */
  damageSince(names: readonly string[]): Promise<StepEnding | undefined> {
    for (const name of names) {
      const checked = this.stamps.get(name);
      if (checked && stampOf(checked.file.path) !== checked.stamp) this.begun.delete(name);
    }
    return this.damage(names);
  }
}
