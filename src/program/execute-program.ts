/**
 * Runs one program as a step: opens its files, calls it, and turns whatever happens into a result.
 *
 * Nothing is thrown from here. Every file is closed however the step ends, and a report that was cut short says so.
 */
import { appendFileSync } from 'node:fs';
import { explainFileError, UserError } from '../common/errors.js';
import { concealed, concealSecrets } from '../common/secrets/conceal.js';
import { count } from '../common/wording.js';
import { Decimal } from '../records/codecs/decimal.js';
import { checkFits } from '../records/layout/layout.js';
import type { Layouts } from '../records/layout/layouts.js';
import { recordType } from '../records/record/record.js';
import { withCauses } from './causes.js';
import { ControlledInputFile } from './controls/controlled-input.js';
import { ControlledOutputFile } from './controls/controlled-output.js';
import type { ParameterValues, Program, Step } from './define-program.js';
import { asProgram } from './describe-program.js';
import { StepInputFile } from './files/input-file.js';
import { type Hearing, StepOutputFile } from './files/output-file.js';
import { StepKeyedFile } from './keyed/keyed-file.js';
import { DocumentWriter } from './reports/documents.js';
import { openPrinted, type Printed, type PrintedFile } from './reports/printed.js';
import { showNumber } from './reports/printed-values.js';
import { ReportWriter } from './reports/report.js';
import { ReportPages } from './reports/report-pages.js';
import { StepLog } from './step-log.js';
import type { ParameterType, RecordShape, StepRequest, StepResult } from './step-request.js';
import { amountOf, RunningTotal } from './total.js';
import { CardTrail } from './trail/card-trail.js';

type RecordFile = StepInputFile | StepOutputFile | StepKeyedFile;
type OpenFile = RecordFile | ReportWriter;
type Abend = Extract<StepResult['end'], { kind: 'abended' }>;

const WARNING = 4;

/** Unwinds a program that has called `stop`. */
class Stop extends Error {}

const PARAMETER_READERS: { readonly [Type in ParameterType]: (text: string) => ParameterValues[Type] } = {
  text: String,
  integer: Number,
  decimal: (text) => new Decimal(text),
  date: String,
  flag: (text) => text === 'true',
};

const withoutSecrets = (key: string, value: unknown): unknown =>
  key === 'message' && typeof value === 'string' ? concealed(value) : value;

function given<Value>(values: Readonly<Record<string, Value>>, name: string, kind: string): Value {
  const value = values[name];
  if (value !== undefined) return value;
  throw new UserError({ code: 'NOT_GIVEN', message: `the job does not give the ${kind} ${name}` });
}

class ProgramStep {
  readonly #request: StepRequest;
  readonly #layouts: Layouts;
  readonly #log = new StepLog();
  readonly #files = new Map<string, OpenFile>();
  readonly #totals = new Map<string, RunningTotal>();
  readonly #trail: CardTrail | undefined;
  #program: Program | undefined;
  #abend: Abend | undefined;
  /** Why the program did not run to its end. */
  #failure: string | undefined;

  constructor(request: StepRequest, layouts: Layouts) {
    this.#request = request;
    this.#layouts = layouts;
    this.#trail = request.traced && new CardTrail(request.inputs, request.traced);
  }

  async run(exported: unknown): Promise<StepResult> {
    const printedSecrets = new Set<string>();
    concealSecrets(this.#request.secrets ?? {}, (name) => printedSecrets.add(name));
    try {
      this.#program = asProgram(exported);
      await this.#program.run(this.#open(this.#program));
    } catch (thrown) {
      this.#fail(thrown);
    }
    // Reports go last, so that they can say if a record file could not be finished.
    for (const [name, file] of this.#files) if (!(file instanceof ReportWriter)) this.#closeFile(name, file);
    for (const [name, file] of this.#files) if (file instanceof ReportWriter) this.#closeReport(name, file);
    this.#markIfRefused();
    concealSecrets({});
    const starred = [...printedSecrets].map((name) => `A report held the secret ${name}, which is shown as asterisks.`);
    const counts = [...this.#files].flatMap(([name, file]) =>
      file instanceof ReportWriter ? [] : [[name, file.records]],
    );
    const records = Object.fromEntries(counts);
    return {
      end: this.#abend ?? { kind: 'returned', rc: this.#log.rc },
      records,
      totals: Object.fromEntries([...this.#totals].map(([name, { value }]) => [name, value.toFixed()])),
      messages: [...this.#log.messages(), ...starred],
      trail: this.#trail?.tell(records),
    };
  }

  #open(program: Program): Parameters<Program['run']>[0] {
    for (const name of program.totals ?? []) this.#totals.set(name, new RunningTotal());
    const printed: [string, Printed][] = [];
    for (const [name, declared] of Object.entries(program.files)) {
      if (declared.use === 'printed') printed.push([name, openPrinted(this.#request.printed?.[name])]);
      else this.#files.set(name, this.#openFile(program, name, declared));
    }
    const params = Object.entries(program.params ?? {}).map(([name, type]) => {
      return [name, PARAMETER_READERS[type](given(this.#request.params, name, 'parameter'))];
    });
    return {
      files: Object.fromEntries([...this.#files, ...printed]) as Step['files'],
      params: Object.fromEntries(params),
      totals: Object.fromEntries(this.#totals),
      secrets: this.#request.secrets ?? {},
      today: this.#request.date,
      run: this.#request.run,
      newRecord: (name) => recordType(this.#layouts.get(name), 'latin1', this.#trail?.others).create() as never,
      log: (message, rc) => this.#log.add(message, rc),
      stop: (message, rc) => this.#stop(message, rc),
      headReports: (...subtitles) => {
        for (const file of this.#files.values())
          if (file instanceof ReportWriter && !(file instanceof DocumentWriter)) file.newPage(...subtitles);
      },
      prove: (figures) => {
        const amounts = Object.entries(figures).map(([name, figure]) => ({ name, amount: amountOf(figure) }));
        if (new Set(amounts.map(({ amount }) => String(new Decimal(amount)))).size <= 1) return;
        const shown = amounts.map(({ name, amount }) => `${name} ${showNumber(amount)}`);
        this.#stop(`Out of balance: ${shown.join(', but ')}.`, program.codes?.balance ?? 12);
      },
    };
  }

  #stop(message: string, rc: number): never {
    this.#log.add(message, rc ?? Number.NaN);
    throw new Stop(message);
  }

  #openFile(program: Program, name: string, declared: Exclude<Program['files'][string], PrintedFile>): OpenFile {
    const { inputs, outputs, reports, findings, date, collate = 'data' } = this.#request;
    if (declared.use === 'report') {
      const heading = { id: name, program: program.name, title: declared.title, date };
      const path = given(reports, name, 'report');
      const report =
        'documents' in declared
          ? new DocumentWriter(path, declared, this.#request.letterhead)
          : new ReportWriter(new ReportPages(path, heading), declared.empty, declared.footer);
      if (findings) report.onFindings = (card) => appendFileSync(findings, `${JSON.stringify(card, withoutSecrets)}\n`);
      report.trail = this.#trail;
      report.isTerse = this.#request.terse === true;
      return report;
    }
    const layout = this.#layouts.get(declared.layout);
    const isRead = declared.use !== 'output' && declared.use !== 'rejects';
    checkFits(layout, given<RecordShape>(isRead ? inputs : outputs, name, 'file').format);
    const trail = this.#trail;
    const controls = 'controls' in declared ? declared.controls : undefined;
    if (isRead) {
      const opening = { dd: name, file: given(inputs, name, 'file'), layout, collate, trail };
      if ('key' in declared) return new StepKeyedFile(opening, declared.key, this.#request.scratch);
      return controls ? new ControlledInputFile(opening, controls, this.#layouts) : new StepInputFile(opening);
    }
    const reject: Hearing = (card, _, message) =>
      trail?.judge(card, 'rejected', typeof message === 'string' ? [{ message, effect: 'card', columns: [] }] : []);
    const hear = declared.use === 'rejects' ? reject : trail?.writing(name);
    const opening = { file: given(outputs, name, 'file'), layout, hear, watch: trail?.others };
    return controls ? new ControlledOutputFile(opening, controls, this.#layouts) : new StepOutputFile(opening);
  }

  #closeFile(name: string, file: RecordFile): void {
    const isWhole = !this.#abend && (this.#failure === undefined || this.#log.rc <= WARNING);
    if (file instanceof StepKeyedFile ? !this.#abend : isWhole && file instanceof ControlledOutputFile)
      this.#attempt(() => (file as StepKeyedFile | ControlledOutputFile).finish());
    this.#attempt(() => file.close());
    if (this.#program?.files[name]?.use === 'rejects' && file.count > 0)
      this.#log.add(`${name} holds ${count(file.count, 'card')} to correct and hand in again.`, WARNING);
  }

  #closeReport(name: string, report: ReportWriter): void {
    for (const fault of report.imbalances)
      this.#log.add(`Out of balance in ${name}: ${fault}.`, this.#program?.codes?.balance ?? 12);
    for (const warning of report.warnings()) this.#log.add(`${name} ${warning}.`, WARNING);
    this.#attempt(() => report.finish(this.#failure));
    this.#attempt(() => report.pages.close());
  }

  /** Last of all, since closing one report can fail the step. */
  #markIfRefused(): void {
    const { accept = WARNING, terse } = this.#request;
    if (terse || (!this.#abend && this.#log.rc <= accept)) return;
    const how = this.#abend ? `ABENDED WITH ${this.#abend.code}` : `WAS REFUSED WITH CODE ${this.#log.rc}`;
    const notice = `*** THIS STEP ${how}: DO NOT ACT ON THIS REPORT. THE JOB LOG SAYS WHY ***`;
    for (const file of this.#files.values())
      if (file instanceof ReportWriter && file.pages instanceof ReportPages) {
        const { pages } = file;
        this.#attempt(() => pages.mark(notice));
      }
  }

  #attempt(work: () => void): void {
    try {
      work();
    } catch (thrown) {
      this.#fail(thrown);
    }
  }

  #fail(thrown: unknown): void {
    const error = explainFileError(thrown);
    const code = error instanceof UserError ? error.code : undefined;
    const { sequence = 12, balance = 12, overflow, badNumber } = this.#program?.codes ?? {};
    const codes = {
      OUT_OF_SEQUENCE: sequence,
      OUT_OF_BALANCE: balance,
      FIELD_OVERFLOW: overflow,
      BAD_NUMBER: badNumber,
    };
    const rc = codes[code as keyof typeof codes];
    const message =
      error instanceof UserError || error instanceof Stop ? error.message : this.#withPlace(withCauses(error));
    this.#failure ??= message;
    const isPlaced =
      !(error instanceof UserError) || error.problems[0]?.at?.record !== undefined || code === 'OUT_OF_BALANCE';
    const placed = isPlaced ? message : this.#withPlace(message);
    if (rc !== undefined) this.#log.add(placed, rc);
    if (rc !== undefined || error instanceof Stop) return;
    this.#abend ??= {
      kind: 'abended',
      code: code === 'BAD_NUMBER' ? 'S0C7' : 'U4038',
      message: placed,
      ...(error instanceof Error && !(error instanceof UserError) ? { stack: error.stack } : {}),
    };
  }

  /** For an error that names no record, those that the program had in hand. */
  #withPlace(message: string): string {
    const places = [...this.#files].flatMap(([name, file]) => {
      const held = 'source' in file && file.source.inHand?.describe();
      return held ? `${name} ${held}` : [];
    });
    return places.length > 0 ? `${message}\n  Working on: ${places.join('; ')}.` : message;
  }
}

export function executeProgram(exported: unknown, request: StepRequest, layouts: Layouts): Promise<StepResult> {
  return new ProgramStep(request, layouts).run(exported);
}
