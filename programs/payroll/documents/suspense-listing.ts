/** U0001: every document that is still in suspense after a pass, and why. */
import type { Report } from 'jobstream';
import { type Fault, isCode, message } from '../messages.js';
import { documentColumns } from './change-listing.js';
import type { Document } from './suspense.js';

interface Row {
  readonly name: string;
  readonly document: Document;
  /** What it failed on in this pass. */
  readonly faults: readonly Fault[];
}

const HOLD_MESSAGES = { E: '020', F: '021' } as const;
const WITHOUT_MESSAGE: Readonly<Record<string, string>> = {
  W: 'WAITING FOR ITS EFFECTIVE DATE',
  B: 'BLOCKED BY AN EARLIER ACTION THAT FAILED',
};

function reasons({ document: [first], faults }: Row): string[] {
  const { docStatus, hold, msg } = first;
  if (faults.length > 0) return faults.map(({ code, detail }) => `${message(code)}: ${detail}`);
  const codes = [msg];
  if ((hold === 'E' || hold === 'F') && (docStatus === 'F' || msg === '')) codes.push(HOLD_MESSAGES[hold]);
  const lines = codes.filter(isCode).map(message);
  return lines.length > 0 ? lines : [WITHOUT_MESSAGE[docStatus] ?? ''];
}

export function suspenseTable(report: Report): { add(row: Row): void } {
  return report.table<Row>({
    columns: [
      { heading: 'NAME', value: ({ name }) => name, width: 23 },
      ...documentColumns<Row>(({ document }) => document[0].card),
      { heading: 'STATUS', value: ({ document }) => document[0].docStatus },
      { heading: 'HOLD', value: ({ document }) => document[0].hold },
      { heading: 'FAILS', value: ({ document }) => document[0].fails, picture: 'ZZ' },
      { heading: 'MESSAGE', value: reasons, width: 52 },
    ],
  });
}
