/** Reads what a step's DD statements say, following their referbacks. */
import { MEMBER_NAME } from '../../catalog/attributes.js';
import { checkWritable, parseDatasetName } from '../../catalog/names.js';
import { collect, type Problem, UserError, unsupported } from '../../common/errors.js';
import { definedOnly } from '../../common/objects.js';
import { suggest } from '../../common/wording.js';
import { LONGEST_RECORD, RDW } from '../../records/files/format.js';
import type { Dcb, DdDataset, DdSource, DdStatement, Disposition, StepFile } from '../step-files.js';
import { warningsOfDd } from './differences.js';
import type { DraftDd, DraftStatement } from './drafts.js';
import { itemsOf, type Parameter, wholeNumber } from './parameters.js';
import { syntaxError } from './statements.js';

export type Dd = StepFile<DdStatement>;

type Coded = DraftStatement['parameters'];

/** Gives the DDs of the earlier step that a referback names. */
export type EarlierDds = (reference: string, referback: Parameter) => readonly Dd[] | undefined;

const READ =
  '* DUMMY DSN DISP SYSOUT DDNAME DLM SYMBOLS DCB RECFM LRECL BLKSIZE DSORG DSNTYPE SPACE LIKE REFDD RECORG KEYLEN KEYOFF GDGORDER OPTCD OUTLIM';
/** Devices, space, buffers, security and printers. Where one could change a result, `warningsOfDd` says so. */
const WITHOUT_EFFECT =
  'UNIT SEP VOL LABEL AVGREC DATACLAS STORCLAS MGMTCLAS RETPD EXPDT AMP DEST COPIES FCB HOLD FREE FREEVOL OUTPUT SPIN SEGMENT CHARS UCS BURST FLASH MODIFY ' +
  'EATTR RLS TERM PROTECT SECMODEL ACCODE BLKSZLIM CHKPT DSID MAXGENS DSKEYLBL ROACCESS SYMLIST BUFNO BUFL BUFIN BUFOUT BUFMAX BUFSIZE BFALN BFTEK NCP DEN TRTCH EROPT LIMCT';
const LACKING = 'PATH PATHOPTS PATHMODE PATHDISP FILEDATA SUBSYS CCSID QNAME LGSTREAM CNTL RKP BUFOFF';
const KNOWN = `${READ} ${WITHOUT_EFFECT}`.split(' ');

const HIGHEST_OUTLIM = 16_777_215;

/** Load libraries are only searched, and need not exist. */
const NOT_ALLOCATED = ['STEPLIB', 'STEPCAT', 'SORTLIB'];

const DISPOSITIONS: Readonly<Record<string, Disposition>> = {
  KEEP: 'keep',
  CATLG: 'keep',
  DELETE: 'delete',
  UNCATLG: 'delete',
  PASS: 'pass',
};
const CLUSTERS: Readonly<Record<string, Dcb['organization']>> = { KS: 'keyed', ES: 'entry', RR: 'numbered' };

function oneOf(parameter: Parameter | undefined, choices: readonly string[], what: string): string | undefined {
  if (!parameter?.value) return undefined;
  if (choices.includes(parameter.value)) return parameter.value;
  throw syntaxError(parameter.at, `${parameter.value} is not ${what}`, suggest(parameter.value, choices));
}

function organizationOf(coded: Coded): Dcb['organization'] {
  const [dsorg, type, recorg] = ['DSORG', 'DSNTYPE', 'RECORG'].map((keyword) => coded.get(keyword));
  const typeName = type && itemsOf(type)[0]?.value;
  if (dsorg && !/^P[SO]U?$/.test(dsorg.value)) throw unsupported(`DSORG=${dsorg.value}`, dsorg.at);
  if (typeName === 'PIPE' || typeName === 'HFS') throw unsupported(`DSNTYPE=${typeName}`, type?.at);
  if (recorg && !CLUSTERS[recorg.value]) throw unsupported(`RECORG=${recorg.value}`, recorg.at);
  if (recorg) return CLUSTERS[recorg.value];
  if (dsorg) return dsorg.value.startsWith('PO') ? 'library' : undefined;
  if (/\([A-Z@#$]/.test(coded.get('DSN')?.value ?? '')) return 'library';
  const directory = Number(coded.get('SPACE')?.items?.[1]?.items?.[2]?.value ?? 0);
  return directory > 0 || typeName === 'LIBRARY' || typeName === 'PDS' ? 'library' : undefined;
}

/** Printed lines, a dummy and a data set that is only deleted have no use for a format that is lacking here. */
function needsNoFormat(source: DdSource, coded: Coded): boolean {
  const isLacking =
    /^[UD]|M$/.test(coded.get('RECFM')?.value ?? '') || /^(DA|IS)/.test(coded.get('DSORG')?.value ?? '');
  return isLacking && (source.kind !== 'dataset' || (source.status === 'mod' && source.normal === 'delete'));
}

function dcbOf(coded: Coded): Dcb {
  const number = (keyword: string): number | undefined => {
    const parameter = coded.get(keyword);
    if (parameter?.value === 'X') throw unsupported(`${keyword}=X`, parameter.at);
    return parameter && wholeNumber(parameter, 32_767, keyword);
  };
  const organization = organizationOf(coded);
  const recfm = coded.get('RECFM');
  const optcd = coded.get('OPTCD');
  if (optcd && /[QJ]/.test(optcd.value)) throw unsupported(`OPTCD=${optcd.value}`, optcd.at);
  // A load library is allocated so, and nothing here reads one.
  if (recfm?.value === 'U' && organization === 'library') return { organization };
  if (recfm && /^[UD]|M$/.test(recfm.value)) throw unsupported(`RECFM=${recfm.value}`, recfm.at);
  if (recfm && !/^[FV]B?S?T?A?$/.test(recfm.value))
    throw syntaxError(recfm.at, `${recfm.value} is not a record format`, 'Use F, FB, FBA, V, VB or VBA.');
  const variable = recfm?.value.startsWith('V');
  const unblocked =
    recfm && !recfm.value.includes('B') ? Number(coded.get('BLKSIZE')?.value) - (variable ? RDW : 0) : 0;
  const lrecl = Math.min(number('LRECL') || Math.max(0, unblocked || 0), LONGEST_RECORD) || undefined;
  if (variable && lrecl !== undefined && lrecl <= RDW)
    throw syntaxError(
      (coded.get('LRECL') ?? (recfm as Parameter)).at,
      'LRECL must count 4 bytes of descriptor and the data',
    );
  const keyLength = organization === 'keyed' ? number('KEYLEN') : undefined;
  return definedOnly({
    recfm: recfm && (variable ? ('VB' as const) : ('FB' as const)),
    asa: recfm?.value.endsWith('A'),
    lrecl,
    organization,
    key: keyLength ? { offset: number('KEYOFF') ?? 0, length: keyLength } : undefined,
  });
}

function dispositionsOf(disp: Parameter | undefined): Pick<DdDataset, 'status' | 'normal' | 'abnormal'> {
  const [status, normal, abnormal, extra] = disp ? itemsOf(disp) : [];
  if (extra) throw syntaxError(extra.at, 'DISP takes at most three values');
  const choices = Object.keys(DISPOSITIONS);
  return {
    status: (oneOf(status, ['NEW', 'OLD', 'SHR', 'SHARE', 'MOD'], 'a status') ?? 'NEW')
      .replace('SHARE', 'SHR')
      .toLowerCase() as DdDataset['status'],
    normal: DISPOSITIONS[oneOf(normal, choices, 'a disposition') ?? ''],
    abnormal: DISPOSITIONS[oneOf(abnormal, choices.slice(0, -1), 'a disposition after an abend') ?? ''],
  };
}

function datasetName({ value, at }: Parameter): Pick<DdDataset, 'name' | 'relative' | 'member'> {
  const [, name = '', inner] = /^([^()]*)(?:\(([^()]+)\))?$/.exec(value.toUpperCase()) ?? [];
  const relative = inner !== undefined && /^([+-]\d{1,3}|0+)$/.test(inner) ? Number(inner) + 0 : undefined;
  const member = relative === undefined ? inner : undefined;
  const temporary = /^&&?([A-Z@#$][A-Z0-9@#$-]{0,7})$/.exec(name)?.[1];
  const symbol = /&[A-Z@#$][A-Z0-9@#$]*/.exec(temporary ? (inner ?? '') : value)?.[0];
  if (symbol && !value.startsWith('&&'))
    throw syntaxError(at, `${symbol} has no value`, `Give it one with SET, or with --set ${symbol.slice(1)}=VALUE.`);
  if (member !== undefined && !MEMBER_NAME.test(member))
    throw syntaxError(at, `${member} is not a member name or a relative generation`);
  if (temporary && relative === undefined) return { name: `&&${temporary}`, member };
  const problems: Problem[] = [];
  collect(problems, () => checkWritable(parseDatasetName(name || value)), at);
  if (problems.length > 0) throw new UserError(problems);
  return { name, relative, member };
}

/** The libraries that a STEPLIB or a JOBLIB names. One that is not a data set's name can hold nothing. */
export function libraryNames(dd: DraftDd | undefined): string[] {
  return (dd?.concatenation ?? []).flatMap(({ parameters }) => {
    const dsn = parameters.get('DSN');
    return (dsn && collect([], () => datasetName(dsn).name)) ?? [];
  });
}

export class DdReader {
  private readonly dds: Dd[] = [];
  private unnamed = 0;

  constructor(
    private readonly position: number,
    private readonly earlier: EarlierDds,
    private readonly problems: Problem[],
    private readonly warnings: Problem[],
    private readonly dispensable: readonly string[],
  ) {}

  read(drafts: readonly DraftDd[]): Dd[] {
    const waiting = drafts.filter(({ name }) => !NOT_ALLOCATED.includes(name));
    for (let draft = waiting.shift(); draft; draft = waiting.shift()) {
      const { name } = draft;
      const parts = draft.concatenation.flatMap((statement) => {
        // DDNAME takes over a later DD, and is a dummy if there is none.
        const index = waiting.findIndex((later) => later.name === statement.parameters.get('DDNAME')?.value);
        const [later] = index < 0 ? [] : waiting.splice(index, 1);
        return (later?.concatenation ?? [statement]).flatMap(
          (each) => collect(this.problems, () => this.statement(each, later?.name ?? name)) ?? [],
        );
      });
      const at = draft.concatenation[0]?.at;
      if (at) this.dds.push({ dd: name, at, parts });
    }
    return this.dds;
  }

  /** Undefined where an earlier fault, already reported, hides it. */
  private referredBy(referback: Parameter): DdStatement | undefined {
    const names = referback.value.split('.').slice(1);
    const name = names.pop() ?? '';
    const dds = names.length > 0 ? this.earlier(names.join('.'), referback) : this.dds;
    const found = dds?.find(({ dd }) => dd === name);
    if (found || !dds) return found?.parts[0];
    throw syntaxError(
      referback.at,
      `${referback.value} refers to no earlier DD`,
      suggest(
        name,
        dds.map(({ dd }) => dd),
      ),
    );
  }

  private statement({ parameters, at, data }: DraftStatement, ddName: string): DdStatement {
    const coded: Coded = new Map([...parameters].filter(([, { source }]) => source !== ''));
    for (const [keyword, { at: place }] of coded) {
      if (LACKING.split(' ').includes(keyword))
        throw unsupported(
          `${keyword.replace(/^(PATH).*|FILEDATA/, 'PATH')} on a DD statement`,
          place,
          /PATH|FILE/.test(keyword) ? 'Import the file as a data set.' : undefined,
        );
      if (!KNOWN.includes(keyword))
        throw syntaxError(place, `${keyword} is not a parameter of DD`, suggest(keyword, KNOWN));
    }
    const model = coded.get('DCB') ?? coded.get('REFDD') ?? coded.get('LIKE');
    const referred = model?.value.startsWith('*.') ? this.referredBy(model) : undefined;
    const named = model && !model.value.startsWith('*.') ? datasetName(model).name : undefined;
    const source = this.sourceOf(coded, ddName, data);
    this.warnings.push(...warningsOfDd(coded, source));
    return {
      ...source,
      at: coded.get('DSN')?.at ?? at,
      dcb: needsNoFormat(source, coded) ? {} : { ...referred?.dcb, ...dcbOf(coded) },
      like: named ?? referred?.like,
    };
  }

  private sourceOf(coded: Coded, ddName: string, data: DraftStatement['data']): DdSource {
    const [dsn, disp, sysout] = ['DSN', 'DISP', 'SYSOUT'].map((keyword) => coded.get(keyword));
    const dispositions = dispositionsOf(disp);
    if (coded.has('DUMMY') || coded.has('DDNAME') || dsn?.value === 'NULLFILE') return { kind: 'dummy' };
    if (coded.has('*') && data) return { kind: 'cards', cards: data, input: data.text === '' ? ddName : undefined };
    if (sysout) {
      const writer = itemsOf(sysout)[1];
      if (disp) throw syntaxError(disp.at, 'DISP cannot stand with SYSOUT');
      if (writer?.value && writer.value !== 'INTRDR')
        throw unsupported(`the external writer ${writer.value}`, writer.at);
      const outlim = coded.get('OUTLIM');
      const limit = (outlim && wholeNumber(outlim, HIGHEST_OUTLIM, 'OUTLIM')) || undefined;
      return { kind: 'sysout', internalReader: writer?.value === 'INTRDR', limit };
    }
    // With no name it is a new work file, or only asks for a volume.
    if (!dsn)
      return { kind: 'dataset', name: `&&SYS${this.position + 1}.${++this.unnamed}`, ...dispositions, status: 'new' };
    const order = oneOf(coded.get('GDGORDER'), ['FIFO', 'LIFO', 'USECATLG'], 'an order');
    const common = {
      kind: 'dataset',
      ...dispositions,
      dispensable: this.dispensable.includes(ddName) || undefined,
      oldestFirst: order && order !== 'USECATLG' ? order === 'FIFO' : undefined,
    } as const;
    if (!dsn.value.startsWith('*.')) return { ...common, ...datasetName(dsn) };
    const referred = this.referredBy(dsn);
    if (!referred || referred.kind === 'dummy') return { kind: 'dummy' };
    if (referred.kind !== 'dataset')
      throw syntaxError(dsn.at, `${dsn.value} is in-stream data or printed output, which has no name`);
    return { ...common, name: referred.name, relative: referred.relative, member: referred.member };
  }
}
