/** Answers the questions of a program's run time, and keeps what they have opened and saved. */
import { UserError } from '../../common/errors.js';
import type { DescribedLayouts } from '../../job/plan/survey.js';
import { codePage } from '../../records/codecs/code-pages.js';
import { MOST_EXTENTS } from '../../records/files/extents.js';
import { DEFAULT_ENCODING, dataLength } from '../../records/files/format.js';
import { storedColumns } from '../../records/layout/columns.js';
import { dsntiar } from '../db2/embedded/sqlca.js';
import { Abend } from '../files/abend.js';
import { textTable } from '../files/code-pages.js';
import type { DdStep } from '../files/dd-step.js';
import type { BytePlan } from './bytes/byte-plan.js';
import type { Compiled } from './bytes/traced-programs.js';
import { checkAllocatedLayout } from './calls/allocated-layouts.js';
import { DynamicAllocation } from './calls/allocation.js';
import { controlBlocks } from './calls/control-blocks.js';
import { type CallFacts, Linkage } from './calls/linkage.js';
import type { CobolBuild, CobolModule } from './compile.js';
import { arrivalsOf, MOST_ARRIVALS } from './io/arrivals.js';
import { CobolFiles } from './io/files.js';
import type { Saved } from './io/held-cluster.js';
import { MODES, NOT_PRESENT, type Opened, OpenFailure, type Opening, ORGANIZATIONS } from './io/opening.js';
import type { Answer, Question } from './messages.js';
import { ddNameOf, type SourceFacts } from './source.js';

export interface CobolProgram extends CobolBuild {
  readonly name: string;
  /** By the name of the module. */
  readonly files: Readonly<Record<string, SourceFacts['files']>>;
  readonly texts: readonly (Compiled & Pick<CobolModule, 'sql'>)[];
}

const toLatin1 = (encoding: string): string =>
  Buffer.from(textTable(codePage(encoding), codePage(DEFAULT_ENCODING))).toString('hex');

function placedMessage(question: Question): string {
  const file = question.text('file');
  return question.text('message') + (file ? ` (${file}:${question.number('line')})` : '');
}

/** With what was settled about its calls, and what earlier starts of the step were found to want. */
export interface LinkedProgram extends CobolProgram {
  readonly calls: CallFacts;
  readonly wanted: readonly string[];
  readonly ownLayouts: DescribedLayouts;
}

export class Conversation {
  code: number | undefined;
  /** Warnings, and why OPENs failed, which explains what the program then does about it. */
  readonly notes = new Set<string>();
  readonly open = new Map<number, Opened & { dd: string; mode: Opening['mode'] }>();
  readonly saved = new Map<string, Saved & { arrivals: string }>();
  readonly files: CobolFiles;
  readonly allocation: DynamicAllocation;
  private readonly linkage: Linkage;
  private opened = 0;

  constructor(
    private readonly step: DdStep,
    private readonly program: LinkedProgram,
    private readonly bytes: BytePlan,
  ) {
    this.linkage = new Linkage(step, program.calls, program.wanted);
    this.allocation = new DynamicAllocation(step, this.linkage, (name) =>
      [...this.open.values()].some(({ dd }) => dd === name),
    );
    this.files = new CobolFiles(step, bytes);
  }

  async answer(question: Question): Promise<Answer> {
    switch (question.verb) {
      case 'OPEN':
        return this.opening(question);
      case 'CLOSE':
        return this.closing(question);
      case 'READ':
        this.step.count(this.open.get(question.number('handle'))?.dd ?? '', question.number('records'));
        return {};
      case 'SAVE':
        return this.saving(question);
      case 'RESOLVE':
        return this.linkage.resolve(question.text('name'));
      case 'MISSING':
        return this.linkage.missing(question.text('name'), question.flag('handled'));
      case 'ACTING':
        return this.linkage.acting();
      case 'BLOCKS':
        return { storage: controlBlocks(this.step, this.program.name).toString('hex') };
      case 'ALLOCATE': {
        const { code, values } = this.allocation.request(
          question.text('text'),
          question.text('asked').toUpperCase().match(/\S+/g) ?? [],
        );
        return { code, values: values.join() };
      }
      case 'DSNTIAR': {
        const { code, text } = dsntiar(
          Buffer.from(question.text('area'), 'hex'),
          question.number('room'),
          question.number('width'),
        );
        return { code, text: Buffer.from(text, 'latin1').toString('hex') };
      }
      case 'ABEND':
        throw new Abend(question.text('code'), placedMessage(question));
      case 'WARN':
        this.notes.add(`warning: ${placedMessage(question)}`);
        return {};
      case 'END':
        this.code = question.number('code');
        return {};
      default:
        throw new Error(`the COBOL run time asked ${question.verb}`);
    }
  }

  private saving(question: Question): Answer {
    const own = this.step.newFile();
    const list = this.step.newFile();
    const arrivals = this.step.newFile();
    this.saved.set(question.text('cluster'), {
      arrivals,
      own,
      list,
      records: question.number('records'),
      length: question.number('length'),
    });
    return { own, list, extents: MOST_EXTENTS, arrivals, mostArrivals: MOST_ARRIVALS };
  }

  private async closing(question: Question): Promise<Answer> {
    const handle = question.number('handle');
    const file = this.open.get(handle);
    if (!file) throw new Error(`the COBOL run time closed file ${handle}, which is not open`);
    this.open.delete(handle);
    const before = this.step.records[file.dd] ?? 0;
    await file.close?.(question.flag('changed'));
    if ((this.step.records[file.dd] ?? 0) === before) this.step.count(file.dd, question.number('records'));
    return {};
  }

  private async opening(question: Question): Promise<Answer> {
    const { files } = this.program;
    const name = question.text('file').toUpperCase();
    const facts =
      files[question.text('program').toUpperCase()]?.[name] ?? Object.values(files).find((each) => each[name])?.[name];
    const file: Opening = {
      printed: false,
      ...facts,
      dd: ddNameOf(question.text('assigned')),
      record: this.bytes.recordOf(question.text('program'), name),
      mode: MODES[question.number('mode')] ?? 'input',
      organization: ORGANIZATIONS[question.number('organization')] ?? 'sequential',
      shortest: question.number('shortest'),
      longest: question.number('longest'),
      optional: question.flag('optional'),
      filled: question.text('filled').split(' '),
      keys: [...question.text('keys').matchAll(/(\d+),(\d+),(\d)/g)].map(([, offset, length, unique]) => ({
        offset: Number(offset),
        length: Number(length),
        unique: unique === '1',
      })),
    };
    try {
      const isAvailable = this.step.has(file.dd) && !this.files.isUnloaded(file);
      if (file.mode !== 'output') checkAllocatedLayout(this.step, this.program.name, this.program.ownLayouts, file.dd);
      const opened = await this.files.open(file);
      const { path, format, room = dataLength(format), control, padded = false, cluster, keys: indexes = [] } = opened;
      this.open.set(++this.opened, { ...opened, dd: file.dd, mode: file.mode });
      return {
        status: isAvailable ? 0 : NOT_PRESENT,
        handle: this.opened,
        path,
        variable: format.recfm === 'VB',
        lrecl: format.lrecl,
        room,
        control: [undefined, 'added', 'overlaid'].indexOf(control),
        padded,
        varies: cluster === undefined ? format.recfm === 'VB' : file.recording !== 'F',
        unbuffered: opened.unbuffered ?? false,
        cluster: cluster ?? '',
        arrivals:
          cluster === undefined
            ? ''
            : arrivalsOf(
                this.step,
                cluster,
                indexes.filter(({ unique }) => !unique),
              ),
        inOrder: opened.inOrder ?? false,
        keys: indexes.map((key) => [key.offset, key.length, Number(key.unique), storedColumns(key.ranked)]).join(' '),
        page: opened.door ? toLatin1(opened.door) : '',
      };
    } catch (error) {
      if (error instanceof UserError) throw new Abend('S013', error.message);
      if (!(error instanceof OpenFailure)) throw error;
      this.notes.add(`OPEN gave status ${error.status}: ${error.message}`);
      return { status: error.status };
    }
  }
}
