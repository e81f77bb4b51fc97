/** Works out, as a step starts, which bytes of its programs' storage are not text, and tells the run time. */

import { writeFileSync } from 'node:fs';
import { formatWarning } from '../../../common/errors.js';
import { codePage } from '../../../records/codecs/code-pages.js';
import { DEFAULT_ENCODING } from '../../../records/files/format.js';
import { BINARY, MIXED, sharedBy } from '../../../records/layout/columns.js';
import { byteTable, charsetOf } from '../../../sort/fields/charset.js';
import { filesOf } from '../../files/clusters.js';
import { isEbcdic, textTable } from '../../files/code-pages.js';
import type { DdStep } from '../../files/dd-step.js';
import { columnsOfEntry, sampledColumns } from '../../files/known-columns.js';
import { entriesOf, pageRead } from '../../files/placement.js';
import type { RecordFiles } from '../../files/record-files.js';
import { type Announced, announcedIn } from './announcements.js';
import { Contents, HOLDS_SIGN, isFileArea } from './contents.js';
import { coverOf, spansOf } from './records.js';
import { isFolded } from './storage.js';
import { type Compiled, type Surroundings, TracedPrograms } from './traced-programs.js';

/** In the order of runtime/areas.c. */
const SPAN_KINDS = ['binary', 'packed', 'sign'];

export class BytePlan {
  /** The EBCDIC page that the step works in, if any. */
  readonly page: string | undefined;
  private readonly traced: TracedPrograms;

  constructor(
    private readonly step: DdStep,
    modules: readonly Compiled[],
  ) {
    this.page = pageRead(step.request, step.view) ?? [step.usualPage].find(isEbcdic);
    const isOrdered = this.page !== undefined || step.request.collate === 'ebcdic';
    this.traced = new TracedPrograms(modules, { page: this.page, isOrdered, recordsOf: (dd) => this.recordsOf(dd) });
    step.messages.push(...new Set(this.traced.doubts().map(formatWarning)));
  }

  /** What a file's record area holds. `owner` is the program that opens it. */
  recordOf(owner: string, name: string): Contents {
    const files = this.traced.programs.flatMap(({ unit, storage }) => {
      const file = storage.files.get(name.toUpperCase());
      return file ? { file, isOwn: unit.name === owner.toUpperCase() } : [];
    });
    const { file } = files.find(({ isOwn }) => isOwn) ?? files[0] ?? {};
    return file ? this.traced.contentsOf(file.area) : new Contents(0);
  }

  /** A file that is allocated as the program runs was not there to be traced, so only the program describes it. */
  noteAllocated(record: Contents, source: RecordFiles): void {
    const cover = coverOf(record);
    const isLost = [...sampledColumns(source)].some(
      (column, at) => !cover[at] && (column === BINARY || column === MIXED),
    );
    if (!isLost || !(this.page || isEbcdic(source.format.encoding))) return;
    const message = `${source.label} was allocated by the program, which does not describe all its packed and binary fields, so they may be translated as text`;
    this.step.messages.push(formatWarning({ code: 'BYTE_ORDER', message, remedy: 'Give it a DD statement.' }));
  }

  /** Writes the file that runtime/areas.c reads, and gives its path. */
  describe(): string {
    const areas = this.traced.programs.flatMap(({ storage, announcer }) =>
      announcedIn(storage).map((announced, index) => `${announcer} ${index} ${this.numbersOf(announced).join(' ')}\n`),
    );
    const path = this.step.newFile();
    writeFileSync(path, `${Buffer.from(this.order()).toString('hex')}\n${areas.join('')}`);
    return path;
  }

  /** Each byte's rank as text. */
  private order(): Uint8Array {
    if (this.page) return textTable(codePage(DEFAULT_ENCODING), codePage(this.page));
    return this.step.request.collate === 'ebcdic' ? charsetOf(DEFAULT_ENCODING).ranks : byteTable(() => undefined);
  }

  private numbersOf({ area, anchor, byAddress }: Announced): number[] {
    const contents = this.traced.contentsOf(area);
    const views = [...new Set(spansOf(contents).map(([, { view }]) => view))];
    const spans = spansOf(contents).map(([offset, span]) => [
      offset,
      span.length,
      SPAN_KINDS.indexOf(span.isPacked ? 'packed' : 'binary'),
      contents.isShared(offset, span) ? views.indexOf(span.view) + 1 : 0,
    ]);
    // Only the door needs to know of signs.
    if (isFileArea(this.traced.programs, area))
      for (const [offset, mark] of contents.marks.entries())
        if (mark & HOLDS_SIGN) spans.unshift([offset, 1, SPAN_KINDS.indexOf('sign'), 0]);
    const folds = area.items.filter(isFolded).map(({ offset, length, occurs }) => [offset, length, occurs]);
    const place = [anchor.offset, byAddress ? 0 : anchor.length, area.size];
    return [...place, folds.length, spans.length, ...folds.flat(), ...spans.flat()];
  }

  private recordsOf(name: string): ReturnType<Surroundings['recordsOf']> {
    const { step } = this;
    const dd = step.has(name) ? step.dd(name) : undefined;
    if (dd?.parts.every(({ kind }) => kind === 'cards')) return { inEbcdic: false };
    const entries = dd ? entriesOf(dd, step.view).filter(({ records }) => records > 0) : [];
    const stored = entries.map((entry) => ({ ...filesOf(entry), columns: columnsOfEntry(entry, step.layouts) }));
    const known = sharedBy(stored.map(({ columns }) => columns));
    const inEbcdic = stored.some(({ format }) => isEbcdic(format.encoding));
    return stored[0] && { columns: sampledColumns({ ...stored[0], columns: known }), inEbcdic };
  }
}
