/** Checks what a program file exports. Programs are loaded without a type check, so nothing is taken on trust. */
import { type Problem, UserError } from '../common/errors.js';
import { mapValues } from '../common/objects.js';
import { isReturnCode } from '../common/return-codes.js';
import { suggest } from '../common/wording.js';
import { faultsOfControls, fieldsNamedBy } from './controls/declaration.js';
import type { Program } from './define-program.js';
import type { FileDeclaration, ProgramDescription } from './step-request.js';

const KEYS = ['name', 'title', 'files', 'params', 'fallbacks', 'totals', 'codes', 'effects', 'secrets', 'run'];
const PARAMETER_TYPES = ['text', 'integer', 'decimal', 'date', 'flag'];
const FAULTS = ['sequence', 'balance', 'overflow', 'badNumber'];
const NAMED_BY_JOBS = ['input', 'output', 'keyed', 'update'];

const isFieldName = (name: unknown): boolean => typeof name === 'string' && !name.includes(' ');

function isFile(file: Partial<Record<string, unknown>> | undefined): boolean {
  if (file?.use === 'report') return typeof file.title === 'string';
  if (file?.use === 'printed') return typeof file.report === 'string';
  const { key } = file ?? {};
  if (file?.use === 'keyed' || file?.use === 'update')
    return typeof file.layout === 'string' && Array.isArray(key) && key.length > 0 && key.every(isFieldName);
  return ['input', 'output', 'rejects'].includes(String(file?.use)) && typeof file?.layout === 'string';
}

function problemsOf(program: Program): Problem[] {
  const { name, title, files, params = {}, totals = [], codes = {}, effects = 'catalog', secrets = [] } = program;
  const problems: Problem[] = [];
  const fault = (message: string, remedy: string): void => {
    problems.push({ code: 'BAD_PROGRAM', message: `${name} ${message}`, remedy });
  };
  for (const key of Object.keys(program))
    if (!KEYS.includes(key)) fault(`has the unknown key ${key}`, suggest(key, KEYS));
  if (effects !== 'catalog' && effects !== 'outside')
    fault(`has the effects ${effects}`, "Give 'catalog' or 'outside'.");
  if (typeof title !== 'string') fault('has no title', "Add title: 'What it does'.");
  if (typeof files !== 'object' || files === null) fault('declares no files', "Add files: { CARDS: input('layout') }.");
  for (const [file, declared] of Object.entries(files ?? {})) {
    if (!/^[A-Z][A-Z0-9]{0,7}$/.test(file))
      fault(`has a file named ${file}`, 'Use one to eight capitals and digits, starting with a capital.');
    if (!isFile(declared as object))
      fault(
        `does not say what ${file} is`,
        'Use input(layout), output(layout), keyed(layout, key), update(layout, key), rejects(layout) or report(title).',
      );
    else if ('controls' in declared && declared.controls)
      for (const why of faultsOfControls(declared.controls))
        fault(`has a file ${file} that ${why}`, 'See "Headers and trailers" in the manual.');
  }
  for (const [parameter, type] of Object.entries(params)) {
    if (!PARAMETER_TYPES.includes(type))
      fault(`gives ${parameter} the type ${type}`, suggest(String(type), PARAMETER_TYPES));
  }
  const named = Object.entries(files ?? {}).flatMap(([dd, file]) => (NAMED_BY_JOBS.includes(file?.use) ? dd : []));
  const takers: Record<string, string[]> = { files: named, params: Object.keys(params) };
  for (const [kind, texts] of Object.entries(program.fallbacks ?? {})) {
    const known = takers[kind];
    if (!known) fault(`has fallbacks for ${kind}`, suggest(kind, Object.keys(takers)));
    for (const [key, text] of Object.entries((known && texts) ?? {})) {
      if (!known?.includes(key)) fault(`has a fallback for ${key}, which no job gives it`, suggest(key, known ?? []));
      else if (typeof text !== 'string') fault(`has a fallback for ${key} that is no text`, 'Put it in quotes.');
    }
  }
  if (!Array.isArray(totals) || !totals.every((total) => typeof total === 'string' && /^[a-z]\w*$/i.test(total)))
    fault('has totals that a job could not name', "List words of letters and digits: totals: ['applied'].");
  if (!Array.isArray(secrets) || !secrets.every((secret) => typeof secret === 'string'))
    fault('has secrets that are no list of names', "List them as the site's settings do: secrets: ['BANK_TOKEN'].");
  for (const [kind, rc] of Object.entries(codes)) {
    if (!FAULTS.includes(kind)) fault(`has a code for the unknown fault ${kind}`, suggest(kind, FAULTS));
    else if (!isReturnCode(rc) || rc < 8) fault(`gives ${kind} the code ${rc}`, 'A fault needs a code from 8 to 4095.');
  }
  return problems;
}

/** Takes the default export, or the module that has it. */
export function asProgram(exported: unknown): Program {
  const held = exported as (Partial<Program> & { default?: Partial<Program> }) | undefined;
  const program = held?.default ?? held;
  if (typeof program?.name !== 'string' || typeof program.run !== 'function') {
    throw new UserError({
      code: 'NOT_A_PROGRAM',
      message: 'the file does not export a program',
      remedy: "Write export default defineProgram('NAME', { title, files, run }).",
    });
  }
  const problems = problemsOf(program as Program);
  if (problems.length > 0) throw new UserError(problems);
  return program as Program;
}

function describeFile(declared: Program['files'][string]): FileDeclaration {
  if (declared.use === 'report')
    return { use: 'report', title: declared.title, ...('documents' in declared && { documents: true }) };
  if (declared.use === 'printed') return declared;
  if ('key' in declared) return { use: declared.use, layout: declared.layout, key: declared.key };
  const { use, layout, controls } = declared;
  return { use, layout, ...(controls && { names: fieldsNamedBy(controls, layout) }) };
}

export function describeProgram(exported: unknown): ProgramDescription {
  const { name, title, files, params = {}, fallbacks, totals = [], effects, secrets } = asProgram(exported);
  return { name, title, files: mapValues(files, describeFile), params, fallbacks, totals, effects, secrets };
}
