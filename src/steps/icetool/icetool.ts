/** ICETOOL runs its operators in turn. It ends with the highest code: 12 for its own errors, and the sort's 4 or 16. */
import { collect, type Problem, UserError, withoutEffect } from '../../common/errors.js';
import { mapValues } from '../../common/objects.js';
import type { Foresight, Pass } from '../../job/plan/survey.js';
import { codePage } from '../../records/codecs/code-pages.js';
import { checkFormat } from '../../records/files/format.js';
import { parseStatements } from '../../sort/language/syntax.js';
import type { Source } from '../files/dd-inputs.js';
import type { DdStep } from '../files/dd-step.js';
import { writeRecords } from '../files/record-files.js';
import { outputTo } from '../sort/sort-utility.js';
import { outfilNames, ownCards, xsumNames } from '../sort/statements.js';
import type { Utility } from '../utility.js';
import { countColumn, Figures, signed, USUAL_DIGITS } from './columns.js';
import { eachGroup, select, splice } from './groups.js';
import { type Operator, OWN_ERROR, readOperators, testOf } from './operators.js';
import { passOf } from './passes.js';
import { datasort, resize, subset } from './positions.js';
import { keyFor, type Records } from './records.js';
import { display, occur } from './reports.js';
import { foreseeOperators, sortOf, xsumName } from './sorts.js';
import { inputOf, prepared, SortFailure, sorting, usingCards } from './through-sort.js';
import { verify } from './verify.js';

type Work = (step: DdStep, operator: Operator) => Promise<void>;

const STOPS_FROM = 8;
const SORT_ERROR = 16;

const counted = (amount: number): string => String(amount).padStart(USUAL_DIGITS, '0');
const recordCount = (amount: number): string => `ICE628I 0 RECORD COUNT:  ${counted(amount)}`;

async function sortOrCopy(step: DdStep, operator: Operator): Promise<void> {
  if (operator.name !== 'COPY' || !operator.has('TO')) operator.need('USING');
  const sort = sortOf(operator, usingCards(step, operator), (dd) => step.cards(dd));
  const inputs: Record<string, Source> = {};
  for (const [name, dd] of Object.entries(sort.inputs)) inputs[name] = await inputOf(step, operator, dd);
  const outputs = mapValues(sort.outputs, (dd) => outputTo(step, dd));
  const records = await sorting(step, operator, { ...sort, inputs, outputs });
  for (const [name, dd] of Object.entries(sort.inputs)) step.count(dd, records[name] ?? 0);
}

function writeCount(step: DdStep, operator: Operator, records: Records, amount: number): void {
  const digits = Number(operator.number('DIGITS') ?? USUAL_DIGITS);
  const column = countColumn(operator, 'EDCOUNT', records);
  const shown = column ? column.show(BigInt(amount)) : String(amount).padStart(digits, '0');
  if (!column && shown.length > digits) throw operator.fault(`the count ${amount} has more than ${digits} digits`);
  const line = (operator.text('TEXT') ?? '') + shown;
  const { encoding } = records.source.format;
  const sink = step.sink(operator.need('WRITE'), {
    format: checkFormat({ lrecl: Number(operator.number('WIDTH') ?? line.length), encoding }),
  });
  writeRecords(sink, (writer) => writer.write(codePage(encoding).encode(line)));
  sink.finish();
}

const count: Work = async (step, operator) => {
  const records = await prepared(step, operator, false);
  records.each(() => undefined);
  const amount = Math.max(0, records.count + Number((operator.number('ADD') ?? 0n) - (operator.number('SUB') ?? 0n)));
  if (operator.has('WRITE')) writeCount(step, operator, records, amount);
  const hasTest = ['HIGHER', 'LOWER', 'EQUAL', 'NOTEQUAL'].some((name) => operator.has(name));
  const isMet = hasTest ? testOf(operator)(BigInt(amount)) : operator.has(amount === 0 ? 'EMPTY' : 'NOTEMPTY');
  operator.messages.push(recordCount(amount));
  if (isMet) operator.raise(operator.has('RC4') ? 4 : operator.has('RC8') ? 8 : OWN_ERROR);
};

/** Reads every record's ON fields, which must be numbers. */
async function eachNumber(
  step: DdStep,
  operator: Operator,
  visit: (value: bigint, index: number) => void,
): Promise<number> {
  operator.need('ON');
  const records = await prepared(step, operator, false);
  const values = operator.all('ON').map((operands) => records.value(operands));
  if (values.some(({ digits }) => digits === undefined)) throw operator.fault(`${operator.name} needs numeric fields`);
  records.each(() => {
    for (const [index, { read }] of values.entries()) visit(read() as bigint, index);
  });
  return records.count;
}

const stats: Work = async (step, operator) => {
  const fields = operator.operands
    .filter(({ name }) => name === 'ON')
    .map(({ text }) => ({ text, figures: new Figures() }));
  const amount = await eachNumber(step, operator, (value, index) => fields[index]?.figures.add(value));
  const lines = fields.flatMap(({ text, figures }) => [
    `ICE607I 0 STATISTICS FOR (${text}):`,
    `ICE608I 0   MINIMUM:  ${signed(figures.MINIMUM)}, MAXIMUM:  ${signed(figures.MAXIMUM)}`,
    `ICE609I 0   AVERAGE:  ${signed(figures.AVERAGE)}, TOTAL  :  ${signed(figures.TOTAL)}`,
  ]);
  operator.messages.push(recordCount(amount), ...lines);
};

const range: Work = async (step, operator) => {
  const passes = testOf(operator);
  let within = 0;
  const amount = await eachNumber(step, operator, (value) => {
    if (passes(value)) within++;
  });
  operator.messages.push(
    recordCount(amount),
    `ICE631I 0 NUMBER OF VALUES IN RANGE FOR (${operator.names('ON')}):  ${counted(within)}`,
  );
};

const unique: Work = async (step, operator) => {
  const records = await prepared(step, operator, true);
  const values = operator.all('ON').map((operands) => records.value(operands));
  let groups = 0;
  eachGroup(
    records,
    keyFor(operator, values),
    () => groups++,
    () => undefined,
  );
  operator.messages.push(
    recordCount(records.count),
    `ICE610I 0 NUMBER OF UNIQUE VALUES FOR (${operator.names('ON')}):  ${counted(groups)}`,
  );
};

const WORK: Readonly<Record<string, Work>> = {
  COPY: sortOrCopy,
  SORT: sortOrCopy,
  MERGE: sortOrCopy,
  COUNT: count,
  STATS: stats,
  RANGE: range,
  UNIQUE: unique,
  SELECT: select,
  SPLICE: splice,
  OCCUR: occur,
  DISPLAY: display,
  DATASORT: datasort,
  SUBSET: subset,
  RESIZE: resize,
  VERIFY: async (step, operator) => void operator.messages.push(recordCount(await verify(step, operator))),
};

async function perform(step: DdStep, operator: Operator, onlyScan: boolean): Promise<void> {
  const { messages } = operator;
  try {
    operator.check();
    if (!onlyScan) await WORK[operator.name]?.(step, operator);
    else if (operator.name !== 'MODE') messages.push('ICE624I 0 OPERATOR CHECKED BUT NOT RUN');
    const { name, at, finding } = operator;
    if (finding) step.messages.push(`${at.file}:${at.line}: ${name}: ${finding}`);
  } catch (error) {
    if (!(error instanceof UserError || error instanceof SortFailure)) throw error;
    step.messages.push(error.message);
    messages.push(...error.message.split('\n'));
    operator.raise(error instanceof SortFailure ? SORT_ERROR : OWN_ERROR);
  }
}

export const ICETOOL: Utility = {
  failure: OWN_ERROR,
  listing: 'TOOLMSG',
  survey(cards, _, layouts, lacks) {
    const problems: Problem[] = [];
    const toolin = cards('TOOLIN');
    const passes: Pass[] = [];
    let isScanning = false;
    const writes = (toolin ? readOperators(toolin) : []).flatMap((operator) => {
      collect(problems, () => operator.check());
      const using = cards(`${operator.names('USING')[0]}CNTL`);
      const statements = using ? parseStatements(using, problems) : [];
      const writes = [
        ...['TO', 'DISCARD', 'LIST', 'WRITE'].flatMap((name) => operator.names(name)),
        ...outfilNames(statements),
        ...xsumNames(statements).map(() => xsumName(operator)),
      ];
      if (operator.name === 'MODE') isScanning = operator.has('SCAN');
      else if (!isScanning) passes.push(passOf(operator, { statements, writes, layouts, cards, lacks }));
      return writes;
    });
    const options = cards('DFSPARM');
    const warnings = options?.text.trim()
      ? [
          withoutEffect(
            'DFSPARM',
            'no operator gets its options',
            { file: options.file, line: options.line },
            'Put them in the cards of USING.',
          ),
        ]
      : [];
    const foresee = (files: Foresight): void =>
      foreseeOperators(toolin ? readOperators(toolin, cards('SYMNAMES')) : [], files, cards, layouts);
    return { writes, passes, problems, warnings, foresee };
  },
  async run(step) {
    step.dd('TOOLIN');
    let mode = 'STOP';
    let highest = 0;
    for (const operator of readOperators(step.cards('TOOLIN') ?? ownCards(''), step.cards('SYMNAMES'))) {
      if (operator.name === 'MODE') mode = operator.operands[0]?.name ?? mode;
      await perform(step, operator, mode === 'SCAN');
      const { messages, rc } = operator;
      step.print('TOOLMSG', [
        ...operator.lines,
        ...messages,
        `ICE602I 0 OPERATION RETURN CODE:  ${String(rc).padStart(2, '0')}`,
        '',
      ]);
      highest = Math.max(highest, rc);
      if (rc >= STOPS_FROM && mode === 'STOP') mode = 'SCAN';
    }
    step.print('TOOLMSG', [
      `ICE601I 0 DFSORT ICETOOL UTILITY RUN ENDED - RETURN CODE:  ${String(highest).padStart(2, '0')}`,
    ]);
    return highest;
  },
};
