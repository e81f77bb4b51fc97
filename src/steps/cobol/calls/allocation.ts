/** BPXWDYN: a program allocates a data set to a DD, frees one, joins several, or asks what a DD holds. */
import { MEMBER_NAME, splitGeneration } from '../../../catalog/attributes.js';
import { fullName, isReserved } from '../../../catalog/names.js';
import type { Dcb } from '../../../job/step-files.js';
import { checkFormat } from '../../../records/files/format.js';
import { Abend } from '../../files/abend.js';
import type { DdStep } from '../../files/dd-step.js';
import type { Allocation } from '../../files/request.js';
import { ALLOCATE, type Linkage } from './linkage.js';

/** The reason codes of dynamic allocation, which BPXWDYN returns in the high half of its code. */
const DD_IN_USE = 0x0410;
const DD_IS_OPEN = 0x0420;
const NO_SUCH_DD = 0x0438;
const NOT_CATALOGED = 0x1708;
const ALREADY_THERE = 0x4704;
const BAD_NAME = 0x035c;

const SYNONYMS: Readonly<Record<string, string>> = {
  FI: 'DD',
  F: 'DD',
  FILE: 'DD',
  DDN: 'DD',
  DDNAME: 'DD',
  DA: 'DSN',
  DATASET: 'DSN',
  DSNAME: 'DSN',
};
const KEYS =
  /^(DD|DSN|DDLIST|SHR|OLD|MOD|NEW|CATALOG|KEEP|DELETE|UNCATALOG|REUSE|DUMMY|SYSOUT|RECFM|LRECL|DSORG|LIKE|RTDDN|RTDSN|INRTDDN|INRTDSN|INRTMEM|GDGNT)$/;
/** These concern volumes, space, buffers and messages. */
const WITHOUT_EFFECT =
  /^(MSG|SHORTRC|SPACE|TRACKS|CYL|BLOCK|BLKSIZE|UNIT|UNCOUNT|VOL|MAXVOL|RELEASE|RLSE|DIR|DSNTYPE|STORCLAS|MGMTCLAS|BUFNO|HOLD|NOHOLD|SPIN|COPIES|DEST|FORMS|MOUNT)$/;
const DATASET_NAME =
  /^((?:[A-Z@#$][\w@#$-]{0,7}\.)*[A-Z@#$][\w@#$-]{0,7})(?:\((?:([+-]?\d+)|([A-Z@#$][\w@#$]{0,7}))\))?$/;

class Refused extends Error {
  constructor(
    readonly reason: number,
    message: string,
  ) {
    super(message);
  }
}

const lacking = (what: string): Abend => new Abend('U4038', `BPXWDYN's ${what} is not supported`);

type Keys = ReadonlyMap<string, string>;

function keysOf(text: string): Keys {
  const found = [...text.matchAll(/([^\s(]+)(?:\(((?:[^()]|\([^()]*\))*)\))?/g)];
  const keys = found.map(
    ([, key = '', value = '']) => [SYNONYMS[key] ?? key, value.replaceAll("'", '').trim()] as const,
  );
  const [unknown] = keys.find(([key]) => !KEYS.test(key) && !WITHOUT_EFFECT.test(key)) ?? [];
  if (unknown) throw lacking(`key ${unknown}`);
  return new Map(keys);
}

/** As z/OS tells it to a program. */
export const allocatedName = (part: Allocation | undefined): string =>
  part?.kind === 'dataset' ? part.name : part?.kind === 'dummy' ? 'NULLFILE' : '';

function dcbOf(keys: Keys): Dcb {
  const letters = keys.get('RECFM')?.replace(/[ ,]/g, '');
  const organization = keys.get('DSORG') ?? 'PS';
  if (letters !== undefined && !/^[FV]B?S?A?$/.test(letters)) throw lacking(`RECFM(${letters})`);
  if (!/^P[SO]$/.test(organization)) throw lacking(`DSORG(${organization})`);
  return {
    recfm: letters === undefined ? undefined : letters.startsWith('F') ? 'FB' : 'VB',
    lrecl: keys.has('LRECL') ? Number(keys.get('LRECL')) : undefined,
    asa: letters?.endsWith('A'),
    organization: organization === 'PO' ? 'library' : undefined,
  };
}

export class DynamicAllocation {
  /** By DD: the data set that it names, and whether that goes when the DD is freed. */
  private readonly held = new Map<string, { readonly name: string; readonly isKept: boolean }>();
  private unnamed = 0;

  constructor(
    private readonly step: DdStep,
    private readonly linkage: Linkage,
    private readonly isOpen: (dd: string) => boolean,
    private readonly caller = 'BPXWDYN',
  ) {}

  /** `asked` has the keys whose values the program wants back. */
  request(text: string, asked: readonly string[]): { code: number; values: string[] } {
    const [, verb = 'ALLOC', rest = ''] =
      /^\s*(?:(ALLOC|FREE|CONCAT|INFO|OUTDES)(?:ATE)?\b)?(.*)$/s.exec(text.toUpperCase()) ?? [];
    const keys = keysOf(`${rest} ${asked.join(' ')}`);
    try {
      const isUnnamed = verb === 'ALLOC' && !keys.has('DD');
      const dd = isUnnamed ? `SYS${String(++this.unnamed).padStart(5, '0')}` : (keys.get('DD') ?? this.ddOf(keys));
      if (verb === 'ALLOC') this.allocate(dd, keys);
      else if (verb === 'FREE') this.free(dd, keys);
      else if (verb === 'CONCAT') this.concatenate(keys.get('DDLIST')?.split(/[ ,]+/) ?? []);
      else if (verb === 'INFO') this.check(dd);
      else throw lacking(verb);
      return { code: 0, values: asked.map((key) => this.told(dd, key)) };
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      this.step.messages.push(`${this.caller} refused ${text.trim().replace(/ +/g, ' ')}: ${error.message}`);
      return { code: keys.has('SHORTRC') ? (error.reason === BAD_NAME ? 12 : 4) : error.reason << 16, values: [] };
    }
  }

  /** At the step's end. */
  freeAll(): void {
    for (const dd of this.held.keys()) this.dispose(dd);
  }

  private nameIn(dd: string): string {
    return allocatedName(this.step.dd(dd).parts[0]);
  }

  private ddOf(keys: Keys): string {
    return this.step.ddNames().find((dd) => this.nameIn(dd) === keys.get('DSN')) ?? '';
  }

  private told(dd: string, key: string): string {
    if (key.endsWith('DDN')) return dd;
    const [name = '', member = ''] = this.nameIn(dd).split(/[()]/);
    return key === 'INRTMEM' ? member : name;
  }

  private check(dd: string): void {
    if (!this.step.has(dd)) throw new Refused(NO_SUCH_DD, 'there is no such DD');
  }

  private allocate(dd: string, keys: Keys): void {
    if (!MEMBER_NAME.test(dd)) throw new Refused(BAD_NAME, `${dd} is not a DD name`);
    if (this.step.has(dd) && !keys.has('REUSE')) throw new Refused(DD_IN_USE, `${dd} is in use, and there is no REUSE`);
    if (this.step.has(dd)) this.free(dd, new Map());
    const dcb = dcbOf(keys);
    const isDummy = keys.has('DUMMY') || keys.get('DSN') === 'NULLFILE';
    const part: Allocation = isDummy
      ? { kind: 'dummy' }
      : keys.has('SYSOUT')
        ? { kind: 'sysout', internalReader: false }
        : this.dataset(dd, keys, dcb);
    this.step.assign(dd, { dcb, parts: [part] });
  }

  /** The entry that a written name means, with its member. */
  private locate(written: string): { name?: string; member?: string } {
    const [, base = '', relative, member] = DATASET_NAME.exec(written) ?? [];
    if (!base || base.length > 44 || isReserved(base)) throw new Refused(BAD_NAME, `${written} is not a data set name`);
    const { view } = this.step;
    const isSeen = relative === undefined && (view.changed.has(base) || view.get(member ? `${base}(${member})` : base));
    if (!isSeen) this.linkage.want(ALLOCATE, splitGeneration(base)?.base ?? base);
    if (relative === undefined) return { name: view.resolve(base)?.name ?? base, member };
    if (view.get(base)?.organization !== 'group') return {};
    const generations = view.generationsOf(base);
    const newest = splitGeneration(generations[0]?.name ?? '')?.generation ?? 0;
    const number = Number(relative);
    const name = number > 0 ? fullName({ name: base, generation: newest + number }) : generations[0 - number]?.name;
    if (name)
      this.step.messages.push(`${this.caller} took ${written} for ${name}, counting from the group as it now stands`);
    return { name };
  }

  private dataset(dd: string, keys: Keys, dcb: Dcb): Allocation {
    const { view } = this.step;
    const written = keys.get('DSN');
    const { name, member } = written === undefined ? { name: `&&${dd}.DYNAMIC` } : this.locate(written);
    const found = name === undefined ? undefined : view.get(name);
    const isNew = keys.has('NEW') || written === undefined || (keys.has('MOD') && !found);
    if (name === undefined || (!found && !isNew)) throw new Refused(NOT_CATALOGED, `${written} is not in the catalog`);
    if (found && isNew) throw new Refused(ALREADY_THERE, `${name} is already in the catalog`);
    if (found?.organization === 'group') throw lacking(`allocation of the whole group ${name}`);
    if (isNew) {
      const model = keys.has('LIKE') ? view.get(this.locate(keys.get('LIKE') ?? '').name ?? '') : undefined;
      if (keys.has('LIKE') && !model) throw new Refused(NOT_CATALOGED, `${keys.get('LIKE')} is not in the catalog`);
      const lrecl = dcb.lrecl ?? model?.format?.lrecl;
      const format =
        lrecl === undefined
          ? undefined
          : checkFormat({ ...model?.format, recfm: dcb.recfm ?? model?.format?.recfm, lrecl });
      view.put({
        name,
        format,
        asa: dcb.asa ?? model?.asa,
        organization: member ? 'library' : dcb.organization,
        records: 0,
      });
    } else if (member && found?.organization !== 'library')
      throw new Abend('S013', `${name} is not a library, so it has no member ${member}`);
    this.held.set(dd, { name, isKept: written !== undefined && (keptBy(keys) ?? !isNew) });
    return { kind: 'dataset', name: member ? `${name}(${member})` : name, append: keys.has('MOD') || undefined };
  }

  private free(dd: string, keys: Keys): void {
    this.check(dd);
    if (this.isOpen(dd)) throw new Refused(DD_IS_OPEN, `${dd} is open`);
    const [name = ''] = this.nameIn(dd).split('(');
    const isKept = keptBy(keys);
    if (isKept !== undefined && !this.held.has(dd))
      throw lacking(`change to the disposition of ${dd}, a DD of the JCL,`);
    if (isKept !== undefined && !name.startsWith('&&')) this.held.set(dd, { name, isKept });
    this.dispose(dd);
    this.step.assign(dd, undefined);
  }

  private dispose(dd: string): void {
    const { view } = this.step;
    const held = this.held.get(dd);
    this.held.delete(dd);
    if (!held) return;
    const base = splitGeneration(held.name)?.base;
    if (held.isKept) return void (base !== undefined && view.changed.has(held.name) && view.rollOff(base));
    // What goes with it, such as a library's members, must be seen too.
    if (!held.name.startsWith('&&')) this.linkage.want(ALLOCATE, base ?? held.name);
    view.delete(held.name);
  }

  private concatenate(dds: readonly string[]): void {
    const [first = '', ...others] = dds;
    for (const dd of [first, ...others]) {
      this.check(dd);
      if (this.isOpen(dd)) throw new Refused(DD_IS_OPEN, `${dd} is open`);
    }
    this.step.assign(first, {
      ...this.step.dd(first),
      label: undefined,
      parts: dds.flatMap((dd) => this.step.dd(dd).parts),
    });
    for (const dd of others) this.step.assign(dd, undefined);
  }
}

function keptBy(keys: Keys): boolean | undefined {
  if (keys.has('DELETE') || keys.has('UNCATALOG')) return false;
  return keys.has('CATALOG') || keys.has('KEEP') ? true : undefined;
}
