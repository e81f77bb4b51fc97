/** What `doctor` says of one thing that it has looked at. Only a fault stops work. */
import { explainStorageError } from '../../catalog/database/faults.js';
import { explainFileError, formatPlace, type Problem, UserError } from '../../common/errors.js';

export type Finding = { readonly check: string; readonly message: string } & (
  | { readonly status: 'ok' }
  | { readonly status: 'note' | 'warning' | 'fault'; readonly remedy: string; readonly code?: string }
);

export const ok = (check: string, message: string): Finding => ({ check, status: 'ok', message });

export function fromProblem(
  check: string,
  status: 'note' | 'warning' | 'fault',
  { code, message, at, remedy }: Problem,
): Finding {
  return {
    check,
    status,
    code,
    message: at ? `${formatPlace(at)}: ${message}` : message,
    remedy: remedy ?? `See \`jobstream explain ${code}\`.`,
  };
}

/** An error is what the check has found, so it stops no other. `remedy` is for one that has none of its own. */
export function faultsFrom(check: string, thrown: unknown, remedy: string): Finding[] {
  const error = explainFileError(explainStorageError(thrown));
  if (error instanceof UserError) return error.problems.map((problem) => fromProblem(check, 'fault', problem));
  const message = (error instanceof Error ? error.message : String(error)).replace(/\s+/g, ' ').slice(0, 300);
  return [{ check, status: 'fault', message, remedy }];
}

export async function trying(
  check: string,
  remedy: string,
  look: () => Finding[] | Promise<Finding[]>,
): Promise<Finding[]> {
  try {
    return await look();
  } catch (error) {
    return faultsFrom(check, error, remedy);
  }
}
