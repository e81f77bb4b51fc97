/** Finds a step's program and asks its kind what it will do. It is done for the plan, and again as the step starts. */
import { collect, ignoreUserError, type Problem } from '../../common/errors.js';
import { fill, isSettled, type Values } from '../../job/expressions/evaluate.js';
import type { Job, KeyedWork, ProgramCall, Step } from '../../job/model.js';
import { takerOf } from '../../job/plan/check-step.js';
import type { Named } from '../../job/plan/file-names.js';
import type { Surveyed } from '../../job/plan/plan.js';
import type { Survey, TextReader } from '../../job/plan/survey.js';
import { withMember } from '../../job/step-files.js';
import { subsystemNamed, subsystemsOf } from '../../site/db2.js';
import { unknownSecrets } from '../../site/secrets.js';
import type { Settings } from '../../site/settings.js';
import type { Cards } from '../../sort/language/cards.js';
import type { Allocation } from '../../steps/files/request.js';
import { kindOf } from '../../steps/kind-table.js';
import type { Session } from '../session.js';
import { decksAsParts, firstDdNamed } from '../step/allocate.js';
import type { StepView } from '../step/step-view.js';
import { type Finding, surveyCaller } from './called-programs.js';
import { type FoundProgram, strongest } from './programs.js';

export interface ProgramSurveyed extends Surveyed {
  readonly program: FoundProgram;
  /** Undefined when the step has none, or it is not known yet. */
  readonly parm?: string;
  /** Undefined when it is given none. */
  readonly secrets?: readonly string[];
}

export interface StepAtHand {
  readonly job: Job;
  readonly step: Step;
  readonly work: ProgramCall | KeyedWork;
  readonly files: readonly Named[];
  readonly values: Values;
  readonly view: StepView;
  /** What earlier starts of the step were found to want. */
  readonly wanted?: readonly string[];
  /** Before the run: whether a file's records may yet change, and so tell nothing. */
  readonly isUnsettled?: (file: Named) => boolean;
  readonly isLinkedLater?: Finding['isLinkedLater'];
}

/** The DDs from which utilities take their control statements. */
const CONTROL_DD = /^(SYSIN|SYSTSIN|TOOLIN|DFSPARM|SYMNAMES|.{4}CNTL)$/;

/** Undefined for a part that is not there, or not yet known. */
async function partsOf({ view, isUnsettled }: StepAtHand, file: Named): Promise<Allocation[] | undefined> {
  const { source } = file;
  if (!source || isUnsettled?.(file)) return undefined;
  if (source.kind === 'cards') {
    const decks = source.input === undefined ? [] : decksAsParts(view, source.input);
    return decks.length > 0 ? decks : [source];
  }
  if (source.kind !== 'dataset') return [{ kind: 'dummy' }];
  // A fault in its name is for the allocation to report.
  const name = await view.locate(source).catch(ignoreUserError);
  if (name === undefined) return undefined;
  return [{ kind: 'dataset', name: withMember({ ...source, name: view.entries.resolve(name)?.name ?? name }) }];
}

/** Gives a reader of the DDs that may hold control statements or the parameter, which notes whether it could read each. */
async function cardsOf(atHand: StepAtHand, asked: Map<string, boolean>): Promise<(dd: string) => Cards | undefined> {
  const { step, files, view } = atHand;
  const byDd = new Map<string, Allocation[] | undefined>();
  for (const { dd } of step.files) {
    if (byDd.has(dd) || !(CONTROL_DD.test(dd) || dd === step.parmDd)) continue;
    const parts: (Allocation[] | undefined)[] = [];
    for (const file of firstDdNamed(files, dd)) parts.push(await partsOf(atHand, file));
    byDd.set(dd, parts.includes(undefined) ? undefined : parts.flatMap((each) => each ?? []));
  }
  return (dd) => {
    const parts = byDd.get(dd);
    const cards = parts && view.cardsOf(dd, parts);
    if (byDd.has(dd)) asked.set(dd, cards !== undefined);
    return cards;
  };
}

/** The cards of a PARMDD run together, less any sequence numbers. */
const parmIn = ({ text }: Cards): string =>
  text
    .split('\n')
    .map((line) => line.replace(/^(.{72})\d{8}$/, '$1').trimEnd())
    .join('');

const membersOf =
  ({ files, view }: StepAtHand): TextReader =>
  async (dd, member = '') => {
    const libraries = files.flatMap((file) =>
      file.dd === dd && file.source?.kind === 'dataset' ? file.source.name : [],
    );
    const [found] = await view.loadLibraries(libraries)(member);
    return found && { text: [...found.lines].join('\n'), file: found.member };
  };

function faultsOfDb2(settings: Settings, { balance }: Step, { db2 }: Survey): Problem[] {
  const problems: Problem[] = [];
  if (db2 && !db2.isUnsure) collect(problems, () => subsystemNamed(subsystemsOf(settings), db2.subsystem));
  if (db2 && balance.length > 0)
    problems.push({
      code: 'BAD_KEY',
      message: 'a step commits in Db2 before its balance is checked',
      remedy: 'Put the balance on a later step.',
    });
  return problems;
}

export async function surveyStep({ programs, site }: Session, atHand: StepAtHand): Promise<ProgramSurveyed> {
  const { job, step, work, values, view } = atHand;
  const libraries = view.loadLibraries((work.kind === 'program' && work.libraries) || []);
  const found = await programs.widened(await programs.forStep(work, job.rules, libraries), atHand.wanted, libraries);
  const kind = kindOf(found);
  const asked = new Map<string, boolean>();
  const cards = await cardsOf(atHand, asked);
  const parmCards = step.parmDd === undefined ? undefined : cards(step.parmDd);
  const isKnown = step.parmDd === undefined && step.parm && isSettled(step.parm, values, 'or none');
  const parm = parmCards ? parmIn(parmCards) : isKnown ? fill(step.parm, values) : undefined;
  const given = {
    step,
    site: programs.siteFor(found.kind),
    parm,
    cards,
    member: membersOf(atHand),
    user: job.user ?? '',
  };
  const { program, survey } = kind.calls
    ? await surveyCaller({ ...atHand, programs, rules: job.rules }, found, given)
    : { program: found, survey: await kind.survey({ ...given, program: found }) };
  programs.expect(program);
  const declared = strongest(step.effects, program.effects);
  const acts = !survey.idle && (declared ?? kind.effects(program)) === 'outside';
  const isTransaction = (survey.db2 && !acts) || undefined;
  const isOutside = acts || isTransaction;
  const repeatableAs = isTransaction || (!survey.db2 && kind.repeatable?.(program)) ? program.kind : undefined;
  const secrets = [...new Set([...(step.secrets ?? []), ...(program.secrets ?? [])])];
  const problems = [
    ...(program.problems ?? []),
    ...(survey.problems ?? []),
    ...unknownSecrets(site.settings, secrets),
    ...faultsOfDb2(site.settings, step, survey),
  ];
  return {
    program,
    parm,
    secrets: secrets.length > 0 ? secrets : undefined,
    survey: { ...survey, problems },
    taker: takerOf(survey.name ?? program.name, survey),
    outside: isOutside
      ? { declared: declared !== undefined, digest: program.digest, repeatableAs, isTransaction }
      : undefined,
    unseen: [...asked.values()].includes(false),
    controls: [...asked.keys()],
  };
}
