/** Turns what a handler throws into a status and a body. */
import { Denial } from '../access/denial.js';
import { explainStorageError } from '../catalog/database/faults.js';
import { type Problem, Refusal, UserError } from '../common/errors.js';

/** A user's mistake that has a status of its own. */
export class HttpError extends UserError {
  constructor(
    readonly status: number,
    problem: Problem,
  ) {
    super(problem);
  }
}

export interface Fault {
  readonly status: number;
  readonly problems: readonly Problem[];
}

const DENIALS = { 'unknown-caller': 401, forbidden: 403, hidden: 404, 'too-often': 429 } as const;
const STORAGE = /^(CATALOG_|DISK_FULL$)/;
const MISSING = /(^|_)NOT_FOUND$|^UNKNOWN_(RUN|JOB|DECK|REPORT|DATASET|SCHEDULE|USER|ACCESS_LIST)$/;

/** Undefined for a fault of the server's own, whose details are not for the caller. */
export function faultOf(thrown: unknown): Fault | undefined {
  const error = explainStorageError(thrown);
  if (!(error instanceof UserError)) return undefined;
  const { problems, code = '' } = error;
  if (error instanceof HttpError) return { status: error.status, problems };
  // z/OSMF's status for a job that is not there, which its clients go by.
  if (code === 'NO_JOB') return { status: 400, problems };
  if (error instanceof Denial) return { status: DENIALS[error.kind], problems };
  if (STORAGE.test(code)) return { status: 503, problems };
  return { status: MISSING.test(code) ? 404 : error instanceof Refusal ? 409 : 400, problems };
}

export const OWN_FAULT: Fault = {
  status: 500,
  problems: [
    { code: 'SERVER_FAULT', message: 'jobstream met a fault of its own', remedy: "The server's log has the trace." },
  ],
};

/** In z/OSMF's shape on its routes, and otherwise the first problem with all of them beside it. */
export function faultBody(url: string, { status, problems }: Fault): object {
  const [{ code, message, remedy } = { code: '', message: '' }] = problems;
  if (!url.startsWith('/zosmf/')) return { code, message, remedy, problems };
  const plain = problems.length === 1 && !problems[0]?.at;
  const details = plain ? (remedy ? [remedy] : []) : new UserError(problems).message.split('\n');
  return { category: 6, rc: status < 500 ? 4 : 8, reason: code === 'NO_JOB' ? 10 : 0, message, details };
}
