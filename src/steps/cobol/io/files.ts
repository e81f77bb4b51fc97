/** Opens a COBOL program's files when its run time asks, by the rules of z/OS, and stores what it wrote to them. */

import { isCluster, type Key } from '../../../catalog/attributes.js';
import { type DataPath, joined } from '../../../records/files/extents.js';
import { checkFormat, DEFAULT_ENCODING, dataLength, RDW, type RecordFormat } from '../../../records/files/format.js';
import { filledFrom, storedColumns, TEXT } from '../../../records/layout/columns.js';
import { bestLayout, todays } from '../../../records/layout/layout-rules.js';
import { recoded } from '../../files/code-pages.js';
import type { DdStep } from '../../files/dd-step.js';
import { allText } from '../../files/known-columns.js';
import { describeFormat, joinFiles } from '../../files/record-files.js';
import type { Entry } from '../../files/request.js';
import { sharingUnchanged } from '../../files/unchanged.js';
import { orderedSource } from '../../sort/sort-utility.js';
import type { BytePlan } from '../bytes/byte-plan.js';
import { Contents } from '../bytes/contents.js';
import { checkWritable, pageToWrite, passageOf } from '../bytes/doors.js';
import { columnsOf, columnsWritten } from '../bytes/records.js';
import { handOver } from './extent-lists.js';
import { type Held, holdCluster, type Saved } from './held-cluster.js';
import { CONFLICT, IN_USE, MISSING, type Opened, OpenFailure, type Opening, WRONG_MODE } from './opening.js';

const sameKey = (one: Key, other?: Key): boolean => one.offset === other?.offset && one.length === other.length;
const showKey = (key?: Key): string => `KEYS(${key?.length} ${key?.offset})`;
const isVariable = ({ recording, shortest, longest, organization }: Opening): boolean =>
  recording ? recording !== 'F' : organization !== 'lines' && shortest < longest;

export class CobolFiles {
  private readonly clusters = new Map<string, Held>();
  private readonly updated = new Set<string>();

  constructor(
    private readonly step: DdStep,
    private readonly bytes: BytePlan,
  ) {}

  async open(file: Opening): Promise<Opened> {
    const { dd, mode, organization } = file;
    const isAbsent = !this.step.has(dd);
    if (isAbsent && !(file.optional && mode === 'input'))
      throw new OpenFailure(MISSING, `the step has no DD named ${dd}`);
    if (!isAbsent && this.step.isUnmade(dd) && mode !== 'output' && mode !== 'extend')
      throw new OpenFailure(MISSING, `${this.step.dd(dd).label} is not in the catalog`);
    if (!isAbsent && !file.optional && this.isUnloaded(file))
      throw new OpenFailure(
        MISSING,
        `${this.step.entryOf(dd)?.name} has never been loaded: open it for OUTPUT, or load it with REPRO`,
      );
    const entry = isAbsent ? undefined : this.step.entryOf(dd);
    if (organization === 'indexed') return this.indexed(file, entry);
    if (organization === 'relative') return this.relative(file, entry);
    if (entry && this.updated.has(entry.name))
      throw new OpenFailure(IN_USE, `${entry.name} has been updated as an indexed file in this step`);
    if (isAbsent) return { path: this.listed([]), format: checkFormat({ lrecl: file.longest }) };
    return mode === 'input' || mode === 'i-o' ? this.existing(file) : this.output(file, entry);
  }

  /** Such a cluster cannot be read or updated, though one that has been emptied can. EXTEND loads one that has keys or slots. */
  isUnloaded({ dd, mode, organization }: Opening): boolean {
    const loads = mode === 'output' || (mode === 'extend' && organization !== 'sequential');
    const named = loads ? undefined : this.step.entryOf(dd);
    const cluster = named && this.step.view.behind(named).cluster;
    if (!cluster || !isCluster(cluster) || cluster.records > 0 || this.clusters.has(cluster.name)) return false;
    return cluster.collate === undefined;
  }

  save(cluster: string, saved: Saved): void {
    this.clusters.get(cluster)?.save(saved);
  }

  private listed(paths: readonly DataPath[]): string {
    return handOver(joined(paths), this.step.newFile());
  }

  private copied(paths: readonly DataPath[]): string {
    const path = this.step.newFile();
    joinFiles(paths, path);
    return path;
  }

  private conflict(file: Opening, label: string, format: RecordFormat): OpenFailure {
    const own = isVariable(file) ? `VB ${file.longest + RDW}` : `FB ${file.longest}`;
    return new OpenFailure(
      CONFLICT,
      `the program describes ${file.dd} as ${own}, and ${label} is ${describeFormat(format)}`,
    );
  }

  private async existing(file: Opening): Promise<Opened> {
    const { step } = this;
    const known = columnsOf(file.record);
    const parts = step.partsOf(file.dd).map((part) => ({ ...part, columns: filledFrom(part.columns, known) }));
    const source = await orderedSource(step, file.dd, parts);
    const { entry, format } = source;
    const padded = file.organization === 'lines' || step.dd(file.dd).parts.every(({ kind }) => kind === 'cards');
    const fits = format.recfm === 'FB' ? format.lrecl === file.longest : isVariable(file);
    if (!fits && !padded && source.paths.length > 0 && !(entry && isCluster(entry)))
      throw this.conflict(file, source.label, format);
    if (!(file.dd in step.request.dds)) this.bytes.noteAllocated(file.record, source);
    const passage = passageOf(file.record, { ...source, ...format }, step.layouts);
    const door = passage === 'door' ? format.encoding : undefined;
    const held = passage === 'whole' ? recoded(step, source) : source;
    if (file.mode === 'input') return { path: this.listed(held.paths), format, padded, door };
    if (held.paths.length === 0) return { path: this.copied([]), format, padded };
    if (!entry || entry.key || step.dd(file.dd).parts.length > 1)
      throw new OpenFailure(WRONG_MODE, `${source.label} cannot be updated in place as a sequential file`);
    checkWritable(file.record, source.label, held.format.encoding, passage);
    const path = this.copied(held.paths);
    const close = async (changed: boolean): Promise<void> => {
      if (!changed) return;
      const [updated] = recoded(step, { ...held, paths: [path] }, format.encoding).paths;
      const layout = bestLayout(step.layouts, entry.layout);
      const columns = storedColumns(columnsWritten(file.record, { ...held, paths: [path] }));
      step.view.put(sharingUnchanged(entry, { ...entry, layout, path: updated, columns }, step.newFile));
    };
    return { path, format, door, close };
  }

  /** A data set keeps an earlier layout only with its records. */
  private layoutFor({ dd, mode }: Opening, entry: Entry | undefined): string | undefined {
    const choose = mode !== 'output' && entry?.records ? bestLayout : todays;
    return choose(this.step.layouts, entry?.layout) ?? this.step.dd(dd).declared?.layout;
  }

  private output(file: Opening, entry: Entry | undefined): Opened {
    const { step } = this;
    const { dd, longest, printed } = file;
    const added = printed && !file.ownControl;
    const kind = step.dd(dd).parts[0]?.kind;
    const settled = step.settled(dd);
    const padded = file.organization === 'lines';
    const recfm = isVariable(file) ? 'VB' : 'FB';
    const own = checkFormat({ recfm, lrecl: longest + Number(added) + (recfm === 'VB' ? RDW : 0) });
    if (kind === 'sysout' || kind === 'dummy') {
      const { path, finish } = step.printFrom(dd, { kind: 'records', format: own, asa: printed || settled.asa });
      const control = added ? 'added' : printed ? 'overlaid' : undefined;
      return { path, format: own, control, padded, unbuffered: kind === 'sysout', close: async () => finish() };
    }
    const layout = this.layoutFor(file, entry);
    const wanted = step.pageFor(dd);
    const encoding = printed ? wanted : pageToWrite(file.record, dd, wanted, this.bytes.page);
    const passage = passageOf(printed ? new Contents(0) : file.record, { label: dd, encoding, layout }, step.layouts);
    const sink = step.sink(
      dd,
      { format: { ...own, encoding }, asa: printed, layout },
      { extend: file.mode === 'extend' },
    );
    const { path, format } = sink;
    const room = dataLength(format);
    const fits = format.recfm === 'FB' ? room === longest || (added && room === longest + 1) : recfm === 'VB';
    if (!fits && !padded) throw this.conflict(file, sink.label, format);
    const close = async (): Promise<void> => {
      const held = {
        ...sink,
        paths: [path],
        format: passage === 'whole' ? { ...format, encoding: DEFAULT_ENCODING } : format,
      };
      const columns = printed ? allText(format) : columnsWritten(file.record, held).padEnd(room, TEXT);
      sink.finish(passage === 'whole' ? recoded(step, held, encoding).paths : undefined, columns);
    };
    const control = !printed
      ? undefined
      : added && room > longest
        ? 'added'
        : sink.asa || !added
          ? 'overlaid'
          : undefined;
    return { path, format, control, padded, door: passage === 'door' ? encoding : undefined, close };
  }

  private async relative(file: Opening, named: Entry | undefined): Promise<Opened> {
    const isBlank = !named || (named.organization === undefined && named.records === 0);
    const blank: Entry = {
      name: `//${file.dd}`,
      ...named,
      organization: 'numbered',
      longest: file.longest,
      records: 0,
    };
    if (!isBlank && named.organization !== 'numbered')
      throw new OpenFailure(CONFLICT, `${named.name} is not a relative cluster: define one with NUMBERED`);
    const held = await this.held(file, isBlank ? blank : named, named !== undefined);
    return { ...held, keys: [...(held.keys ?? []), ...(held.keys ?? [])] };
  }

  private async indexed(file: Opening, named: Entry | undefined): Promise<Opened> {
    const { view } = this.step;
    const [own = { offset: 0, length: 1 }] = file.keys;
    const { cluster: found, index } = named ? view.behind(named) : {};
    // An empty data set, or a dummy, takes its key from the program.
    const isBlank = !found || (found.organization === undefined && found.records === 0);
    const blank: Entry = {
      name: `//${file.dd}`,
      ...found,
      organization: 'keyed',
      key: { offset: own.offset, length: own.length },
      longest: file.longest,
      records: 0,
    };
    const cluster = isBlank ? blank : found;
    const { key, name } = cluster;
    if (cluster.organization !== 'keyed' || !key)
      throw new OpenFailure(CONFLICT, `${name} is not a keyed cluster: define one, and load it with REPRO`);
    if (index && !index.built) throw new OpenFailure(MISSING, `${index.name} is empty: build it with BLDINDEX`);
    if (!sameKey(own, (index ?? cluster).key))
      throw new OpenFailure(
        CONFLICT,
        `the program's RECORD KEY for ${file.dd} is ${showKey(own)}, and ${(index ?? cluster).name} has ${showKey((index ?? cluster).key)}`,
      );
    const held = await this.held(file, cluster, found !== undefined);
    const indexes = view.relatedTo(name).filter((each) => each.organization === 'index' && each.built);
    const alternates = [
      ...file.keys,
      ...(file.mode === 'input'
        ? []
        : indexes.flatMap((each) => (each.unique && each.key ? { ...each.key, unique: true } : []))),
    ];
    const keys = alternates.map((each) => {
      const unique = indexes.find((defined) => sameKey(each, defined.key))?.unique ?? each.unique;
      return { ...each, unique, ranked: held.rankedColumns(each) };
    });
    return { ...held, keys: [...(held.keys ?? []), ...keys] };
  }

  private async held(file: Opening, cluster: Entry, isKept: boolean): Promise<Held> {
    const { name } = cluster;
    const isFilled = cluster.records > 0 || (isKept && file.filled.includes(name));
    if (file.mode === 'output' && isFilled && !cluster.reusable)
      throw new OpenFailure(
        WRONG_MODE,
        `${name} holds records and was not defined with REUSE, so it cannot be opened for OUTPUT`,
      );
    if (file.mode !== 'input') this.updated.add(name);
    const held = this.clusters.get(name) ?? this.hold(file, cluster, isKept);
    if (file.mode === 'output' && isKept) held.reload(this.layoutFor(file, cluster));
    if (file.mode !== 'input') held.takeFrom(file.record);
    return held;
  }

  private hold(file: Opening, cluster: Entry, isKept: boolean): Held {
    const layout = isKept ? this.layoutFor(file, cluster) : undefined;
    const held = holdCluster(this.step, cluster, { ...file, layout, isKept, ebcdic: this.bytes.page });
    this.clusters.set(cluster.name, held);
    return held;
  }
}
