/**
 * Errors that a user can mend. Each gives the place, the fault and a remedy, and is shown without a stack trace.
 */

/** Where a fault lies. Lines, columns and records count from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  /** How many columns to mark. */
  readonly length?: number;
  readonly record?: number;
  readonly field?: string;
  /** In a workbook, where `line` is the row. Its columns have letters. */
  readonly sheet?: { readonly name: string; readonly column?: string };
  /** The source line, shown above the mark. */
  readonly text?: string;
}

export interface Problem {
  readonly code: string;
  readonly message: string;
  readonly at?: Place;
  readonly remedy?: string;
}

/** Bad usage or unusable input. Carries every problem found, so that one pass mends them all. */
export class UserError extends Error {
  readonly problems: readonly Problem[];

  constructor(problems: Problem | readonly Problem[]) {
    const all = 'code' in problems ? [problems] : problems;
    super(all.map(formatProblem).join('\n'));
    this.problems = all;
  }

  /** The first problem's code. */
  get code(): string | undefined {
    return this.problems[0]?.code;
  }
}

/** A well-formed request that would be unsafe in the site's present state. */
export class Refusal extends UserError {}

export function formatPlace({ file, line, column, record, field, sheet }: Place): string {
  if (sheet)
    return [file, `sheet '${sheet.name}'`, line && `row ${line}`, sheet.column && `column ${sheet.column}`]
      .filter(Boolean)
      .join(', ');
  if (line !== undefined) return [file, line, column].filter((part) => part !== undefined).join(':');
  const parts = [file, record && `record ${record}`, column && `column ${column}`, field && `field ${field}`];
  return parts.filter(Boolean).join(', ');
}

/** Control characters would act on a terminal or break a page, so each shows as one visible mark. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '·');
}

const WIDEST_EXCERPT = 160;

function excerpt({ text, column, length }: Place): string[] {
  if (text === undefined) return [];
  const skipped = Math.max(0, (column ?? 1) - WIDEST_EXCERPT + 40);
  const shown = text.slice(skipped, skipped + WIDEST_EXCERPT);
  const lines = [`${skipped ? '…' : ''}${shown}${skipped + shown.length < text.length ? '…' : ''}`];
  if (column === undefined) return lines;
  const indent = column - 1 - skipped + (skipped ? 1 : 0);
  return [...lines, ' '.repeat(indent) + '^'.repeat(Math.max(1, Math.min(length ?? 1, WIDEST_EXCERPT - indent)))];
}

export function formatProblem({ code, message, at, remedy }: Problem): string {
  const [first, ...more] = message.split('\n');
  const details = [...more, ...(at ? excerpt(at) : []), ...(remedy?.split('\n') ?? [])];
  return [`${at ? `${formatPlace(at)}: ` : ''}${code}: ${first}`, ...details.map((line) => `  ${line}`)]
    .map(printable)
    .join('\n');
}

/** Runs a check, adding what it finds to `problems` instead of stopping at it. */
export function collect<T>(problems: Problem[], check: () => T, at?: Place): T | undefined {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    problems.push(...error.problems.map((problem) => ({ ...problem, at: problem.at ?? at })));
    return undefined;
  }
}

/** For a promise's `catch`, where a fault of the user's only means that there is no result. Any other error goes on. */
export function ignoreUserError(error: unknown): undefined {
  if (!(error instanceof UserError)) throw error;
}

/** Gives a place to the problems of an error that have none. Any other error comes back unchanged. */
export function placed(at: Place, error: unknown): unknown {
  if (!(error instanceof UserError)) return error;
  return new UserError(error.problems.map((problem) => ({ ...problem, at: problem.at ?? at })));
}

/** The `code` of a system or database error, such as ENOENT. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

const NO_SPACE = ['the disk is full', 'Free some space and try again.'] as const;
const BAD_DEVICE = ['the device reported a fault', 'Check the disk.'] as const;
const NO_RIGHT = ['permission is denied', 'Check the owner and mode of the file and its folder.'] as const;
const FILE_FAULTS: Readonly<Record<string, readonly [cause: string, remedy: string]>> = {
  ENOENT: ['there is no such file or folder', 'Check the name and the working folder.'],
  ENOTDIR: ['a part of the path is not a folder', 'Check the name.'],
  EISDIR: ['this is a folder, not a file', 'Name a file.'],
  ENAMETOOLONG: ['the name is too long', 'Check the name.'],
  EROFS: ['the file system is read-only', 'Use a folder that can be written.'],
  EIO: BAD_DEVICE,
  EFBIG: ['the file is larger than this process may write', 'Raise the file size limit.'],
  EACCES: NO_RIGHT,
  EPERM: NO_RIGHT,
  ENOSPC: NO_SPACE,
  EDQUOT: NO_SPACE,
  SQLITE_FULL: NO_SPACE,
};

/** Puts a file system error in the user's terms. Any other error comes back unchanged. */
export function explainFileError(error: unknown, file?: string): unknown {
  const code = systemCode(error);
  const fault = code && !(error instanceof UserError) ? FILE_FAULTS[code] : undefined;
  if (!fault) return error;
  const path = file ?? (error as NodeJS.ErrnoException).path;
  return new UserError({
    code: code === 'ENOENT' ? 'FILE_NOT_FOUND' : fault === NO_SPACE ? 'DISK_FULL' : 'FILE_UNUSABLE',
    at: path === undefined ? undefined : { file: path },
    message: fault[0],
    remedy: fault[1],
  });
}

/** The disk is full or failing. A utility abends for it, since its control statements could hide a return code. */
export const isDiskFault = ({ problems }: UserError): boolean =>
  problems.some(({ code, message }) => code === 'DISK_FULL' || message === BAD_DEVICE[0]);

/** The error of a call on an open file does not say which file, and this adds that. */
export const withPath = (error: unknown, path: string): unknown =>
  systemCode(error) === undefined ? error : Object.assign(error as Error, { path });

/** A problem that `check` counts in its migration report. */
export interface Lack extends Problem {
  readonly lacks: { readonly kind: 'program' | 'procedure' | 'copybook' | 'feature'; readonly name: string };
}

/** Refuses, by name, something that z/OS has and that would change the result. */
export function unsupported(feature: string, at?: Place, remedy?: string): UserError {
  const problem: Lack = {
    code: 'NOT_SUPPORTED',
    at,
    message: `${feature} is not supported`,
    remedy,
    lacks: { kind: 'feature', name: feature },
  };
  return new UserError(problem);
}

/** Warns, by name, of something that z/OS acts on and that is passed over here. */
export function withoutEffect(feature: string, consequence: string, at?: Place, remedy?: string): Problem {
  return { code: 'NO_EFFECT', at, message: `${feature} has no effect here, so ${consequence}`, remedy };
}

/** A problem that stops nothing. */
export const formatWarning = (warning: Problem): string =>
  formatProblem({ ...warning, code: `warning ${warning.code}` });

/** One fault that is met twice, as in a procedure that is called twice, is one fault. */
export const distinct = (problems: readonly Problem[]): Problem[] => [
  ...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values(),
];
