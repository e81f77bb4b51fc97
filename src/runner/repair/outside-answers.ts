/** What a restart is to do about each step that has acted outside. Nothing is done twice without an operator's word. */
import type { Change } from '../../catalog/events.js';
import { runName, versionName } from '../../catalog/names.js';
import { sha256 } from '../../common/digest.js';
import { Refusal, UserError } from '../../common/errors.js';
import { count, listOf, suggest } from '../../common/wording.js';
import type { Plan, PlannedStep } from '../../job/plan/plan.js';
import { describeQuestions, howToAnswer } from '../../steps/files/transfers.js';
import { KINDS } from '../../steps/kind-table.js';
import { type RunRecord, stepNamesOf } from '../history/run-record.js';
import type { TransferRow } from '../history/transfers.js';
import { isUpdate } from '../step/entries.js';
import { Omissions } from '../step/omissions.js';
import { type OutsideAct, outsideActsOf, WHAT_HAPPENED } from './outside-acts.js';
import { questionsOf, recordSettled, settledBy } from './transfer-answers.js';
import { writtenBy } from './undo.js';

/** The steps that an operator says to run again, and those to count as done. */
export interface Answers {
  readonly repeat?: readonly string[];
  readonly skip?: readonly string[];
  /** The position of the step that the restart was told to start from. */
  readonly named?: number;
  /** The operator's reason for skipping a step whose data sets will then be lacking. */
  readonly override?: string;
}

export interface Answered {
  readonly act: OutsideAct;
  /** `go on` is nobody's word: the step's kind vouches that it does nothing twice. */
  readonly answer: 'repeat' | 'skip' | 'go on';
  /** The step's name as the job now has it. */
  readonly name: string;
  readonly position: number;
  /** The files or messages of the step's that the answer is about. */
  readonly settled: readonly TransferRow[];
}

const mayAct = ({ outside, unseen, files, survey }: PlannedStep): boolean =>
  Boolean(outside || unseen || survey.submits) ||
  files.some(({ source }) => source?.kind === 'sysout' && source.internalReader);

const placesNamed = (names: readonly string[], name: string): number[] =>
  names.flatMap((each, position) => (each === name ? position : []));

/**
 * Where an act's step may be in the job as it is now: under its name, or else among the steps whose names are new.
 * There are several only when the job has been edited past telling.
 */
function placesOf({ name, position, attempt }: OutsideAct, { attempts }: RunRecord, { steps }: Plan): number[] {
  const then = attempts.filter(({ number }) => number === attempt).flatMap(stepNamesOf);
  const now = steps.map(({ step }) => step.name);
  const acts = (place: number): boolean => mayAct(steps[place] as PlannedStep);
  // JCL may give several steps one name, or give a step none, so that it goes by its number.
  const isNumbered = (each: string): boolean => /(^|\.)#\d+(\.|$)/.test(each) && now.length !== then.length;
  const namesakes = placesNamed(now, name);
  const before = placesNamed(then, name);
  const same = namesakes.length === before.length ? [namesakes[before.indexOf(position)] as number] : namesakes;
  if (!isNumbered(name) && same.some(acts)) return same.filter(acts);
  const renamed = now.flatMap((each, place) =>
    acts(place) && (isNumbered(each) || !then.includes(each)) ? place : [],
  );
  return now.length === then.length && renamed.includes(position) ? [position] : renamed;
}

/** The last act of each step, by its place in the job as it is now. Refuses if one may be any of several ahead. */
function actsByPlace(record: RunRecord, plan: Plan, from: number): Map<number, OutsideAct> {
  const placed = new Map<number, OutsideAct>();
  for (const act of outsideActsOf(record)) {
    const places = placesOf(act, record, plan);
    if (!places.some((place) => place >= from)) continue;
    const [place, other] = places as [number, number?];
    placed.set(place, act);
    if (other === undefined) continue;
    const names = places.map((each) => plan.steps[each]?.step.name ?? '');
    throw new Refusal({
      code: 'UNSAFE_RESTART',
      message: `${act.name} ${WHAT_HAPPENED[act.ending]}, and the job has changed so that it could now be any of ${listOf(names)}`,
      remedy: 'Put the names and the order of those steps back as they were, until this run is finished.',
    });
  }
  return placed;
}

/** An executable that failed by its own account and has been edited since. Its restart is then the word to run it. */
const isMended = ({ ending, step }: OutsideAct, { outside }: PlannedStep): boolean =>
  ending === 'failed' && outside?.declared === false && outside.digest !== step?.given?.program.digest;

/** It holds only if the step that acted was such a one too, under the name by which it will look for its own work. */
function isRepeatable(
  act: OutsideAct,
  { step, outside, survey }: PlannedStep,
  { attempts }: RunRecord,
  { job }: Plan,
): boolean {
  if (act.name !== step.name || act.step?.submitted) return false;
  if (act.step?.given?.isTransaction) return true;
  // Only as it runs does an exec show that it uses Db2.
  if (!outside && survey.submits && !act.step) return true;
  if (outside?.repeatableAs === undefined) return false;
  const then = act.step?.given?.program;
  if (then) return then.kind === outside.repeatableAs && KINDS.get(then.kind)?.repeatable?.(then) === true;
  return attempts.some(({ number, job_digest }) => number === act.attempt && job_digest === sha256(job.text));
}

function checkSkippable({ steps }: Plan, { name, position }: Answered): void {
  const omissions = new Omissions();
  for (const [index, { step, files }] of steps.entries()) {
    const needed = index > position && omissions.neededBy(step, files);
    if (index === position) omissions.leaveOut(step, files);
    else omissions.supply(files);
    if (!needed) continue;
    throw new Refusal({
      code: 'UNSAFE_RESTART',
      message: `${name} cannot be counted as done: ${step.name} needs ${needed}`,
      remedy: `Run it again with --repeat ${name}. If it only reads that file, say so in the job: \`writes: []\`, or DISP=SHR.`,
    });
  }
}

const updatesBy = ({ step }: OutsideAct): string[] =>
  writtenBy(step ? [step] : [])
    .filter(isUpdate)
    .map(versionName);

function refuseLoss({ name, act }: Answered): void {
  const written = updatesBy(act);
  if (written.length === 0) return;
  throw new Refusal({
    code: 'UNSAFE_RESTART',
    message: `${name} cannot be counted as done: the restart would take back ${listOf(written)}, which only it can write`,
    remedy: `Restart from a later step, or use --repeat ${name}. To go on without those records, add --override REASON.`,
  });
}

/** What is to be done about each outside step that a restart would reach. Refuses if one has no answer. */
export function answersFor(
  record: RunRecord,
  plan: Plan,
  from: number,
  { repeat = [], skip = [], named, override }: Answers,
): Answered[] {
  const ahead = [...actsByPlace(record, plan, from)]
    .map(([position, act]) => ({ act, position, planned: plan.steps[position] as PlannedStep }))
    .sort((one, other) => one.position - other.position);
  const means = (word: string, name: string): boolean => `.${name}`.endsWith(`.${word.toUpperCase()}`);
  const names = ahead.map(({ planned }) => planned.step.name);
  for (const word of [...repeat, ...skip]) {
    if (names.some((name) => means(word, name))) continue;
    const message = `${word} is not a step ahead that has acted outside the site`;
    throw new UserError({ code: 'UNKNOWN_STEP', message, remedy: suggest(word, names) });
  }
  const torn = names.find((name) => [repeat, skip].every((words) => words.some((word) => means(word, name))));
  if (torn)
    throw new UserError({
      code: 'BAD_OPTION',
      message: `${torn} cannot be both repeated and skipped`,
      remedy: 'Choose one.',
    });
  const answers = ahead.map(({ act, position, planned }) => {
    const { name } = planned.step;
    const says = (words: readonly string[]): boolean => words.some((word) => means(word, name));
    const given = says(skip) ? 'skip' : says(repeat) || position === named ? 'repeat' : undefined;
    // What was said of a step is not said of whatever has since taken its place.
    const earlier = act.name === name ? act.answer : undefined;
    const unasked = isRepeatable(act, planned, record, plan) ? 'go on' : isMended(act, planned) ? 'repeat' : undefined;
    const isSame = act.name === name && planned.survey.transfers !== undefined;
    const questions = isSame ? questionsOf(record, name) : [];
    if (questions.length > 0 && !given)
      throw new Refusal({
        code: 'OUTSIDE_STEP',
        message: `${runName(record.run.id)} cannot go on unasked: in ${name}, ${describeQuestions(questions)}`,
        remedy: howToAnswer(name),
      });
    const settled = isSame && given ? settledBy(record, name, given, act.ending === 'finished') : [];
    // The answer is then about those alone, and whatever else the step has to send still goes.
    return { act, position, name, settled, answer: questions.length > 0 ? 'go on' : (given ?? earlier ?? unasked) };
  });
  const open = answers.filter(({ answer }) => answer === undefined);
  if (open.length > 0) {
    const flags = (flag: string): string => open.map(({ name }) => `${flag} ${name}`).join(' ');
    throw new Refusal({
      code: 'OUTSIDE_STEP',
      message: `${runName(record.run.id)} cannot go on unasked: ${listOf(open.map(({ name, act }) => `${name}${act.name === name ? '' : `, if it is the step that was ${act.name},`} ${WHAT_HAPPENED[act.ending]}`))}`,
      remedy: `Find out what it did. Then restart with ${flags('--repeat')} to do it again, or ${flags('--skip')} to count it as done.`,
    });
  }
  const answered = answers as Answered[];
  for (const each of answered.filter(({ answer }) => answer === 'skip')) {
    checkSkippable(plan, each);
    if (override === undefined && each.act.answer !== 'skip') refuseLoss(each);
  }
  return answered;
}

export function describeAnswer({ name, act, answer, settled }: Answered): string {
  const [first] = settled;
  if (first) {
    const items = `${first.what} to ${first.place}${settled.length > 1 ? ` and ${count(settled.length - 1, 'other')}` : ''}`;
    return `${first.state === 'skip' ? `Count ${items} as sent` : `Send ${items} again`}, and let ${name} send what it has not yet.`;
  }
  if (answer === 'go on') return `Run ${name} again: it ${WHAT_HAPPENED[act.ending]}, but it does nothing twice.`;
  if (answer === 'repeat') return `Run ${name} again: it ${WHAT_HAPPENED[act.ending]}.`;
  const written = updatesBy(act);
  const lost = written.length > 0 ? ` Nothing will take the place of ${listOf(written)}, which it wrote.` : '';
  return `Count ${name} as done: it ${WHAT_HAPPENED[act.ending]}.${lost}`;
}

/** They hold until the step is reached, in this attempt or a later one. The caller logs them. */
export async function recordAnswers(change: Change, answers: readonly Answered[]): Promise<void> {
  for (const { act, answer, settled } of answers) {
    await recordSettled(change, settled);
    if (answer === 'go on') continue;
    const { id, ending: _, step: _step, ...row } = act;
    await (id === undefined
      ? change.insert('outside_acts', { ...row, answer })
      : change.update('outside_acts', id, { answer }));
  }
}

/** Whether an operator has said to run the step again. */
export const isRepeated = (record: RunRecord, plan: Plan, position: number): boolean =>
  actsByPlace(record, plan, record.attempt.first_step).get(position)?.answer === 'repeat';

/** The code that a step is to count as having ended with, if an operator has said to skip it. */
export function countedAs(record: RunRecord, plan: Plan, position: number): number | undefined {
  const act = actsByPlace(record, plan, record.attempt.first_step).get(position);
  if (act?.answer !== 'skip') return undefined;
  return act.ending === 'finished' ? (act.step?.returned ?? act.step?.rc ?? 0) : 0;
}
