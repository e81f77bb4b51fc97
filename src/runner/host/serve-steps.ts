/** The child's side: compiles programs and runs steps as the runner asks, one after another. */

import { appendFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { collect, explainFileError, UserError } from '../../common/errors.js';
import { columnsOfLayout } from '../../records/layout/columns.js';
import { layoutNameOf } from '../../records/layout/kept-layout.js';
import type { Layout } from '../../records/layout/layout.js';
import { Layouts } from '../../records/layout/layouts.js';
import { membersOf } from '../../records/record/record-members.js';
import type { LibraryFile } from '../../site/library.js';
import { withhold } from '../../site/secret-source.js';
import { CONSOLE_REPORT, printPath } from '../../steps/files/printing.js';
import type { KeepTransfers } from '../../steps/files/request.js';
import { kindOf } from '../../steps/kind-table.js';
import { runStep } from '../../steps/run-step.js';
import type { Answer, Hint, Kept, Message, Sent, Task } from './step-messages.js';
import { ToldOnce } from './told-once.js';

const tell = (message: Message): void => void process.send?.(message);

let whenKept: (() => void) | undefined;

const keep: KeepTransfers = (transfers) =>
  new Promise((resolve) => {
    whenKept = resolve;
    tell({ kind: 'keep', transfers });
  });

let sysout: string | undefined;

/** The real streams are never opened: that takes time, and nobody reads them. */
function captureConsole(): void {
  const write = (text: Uint8Array, _: unknown, done: () => void): void => {
    if (sysout !== undefined) appendFileSync(sysout, text);
    done();
  };
  for (const name of ['stdout', 'stderr']) Object.defineProperty(process, name, { value: new Writable({ write }) });
}

let known: { files: readonly LibraryFile[]; layouts: Layouts } | undefined;

function layoutsOf(files: readonly LibraryFile[]): Layouts {
  if (known?.files !== files) known = { files, layouts: new Layouts(files) };
  return known.layouts;
}

function learn(layout: Layout): void {
  columnsOfLayout(layout);
  for (const field of [layout.root, ...layout.fields]) if (field.kind === 'group') membersOf(field, layout);
}

/** Any fault is left for the runner or the step to report. */
function getReady(hint: Hint): void {
  if (hint.kind === 'layout') collect([], () => learn(layoutsOf(hint.layouts).get(hint.name)));
  else
    kindOf(hint.program)
      .warm?.(hint.program)
      .catch(() => undefined);
}

async function compile(kind: string, request: unknown): Promise<Answer> {
  try {
    return { kind: 'compiled', result: await kindOf({ kind }).compile?.(request as never) };
  } catch (thrown) {
    const error = explainFileError(thrown);
    const problems = error instanceof UserError ? error.problems : [{ code: 'BAD_PROGRAM', message: String(error) }];
    return { kind: 'refused', problems };
  }
}

async function answer(task: Task): Promise<Answer> {
  if (task.kind === 'compile') return compile(task.by, task.request);
  withhold(task.withheld);
  sysout = printPath(task.order.folder, CONSOLE_REPORT);
  const layouts = layoutsOf(task.layouts);
  layouts.adopt(task.texts);
  for (const [reference, text] of Object.entries(task.kept)) layouts.keep(layoutNameOf(reference), text);
  const ending = await runStep(task.program, task.order, layouts, tell, keep);
  sysout = undefined;
  return { kind: 'ended', ending };
}

export function serveSteps(): void {
  captureConsole();
  const told = new ToldOnce();
  process.on('message', (sent: Sent | Kept) => {
    if (sent.kind === 'kept') return whenKept?.();
    const message = told.restore(sent);
    if (message.kind === 'layout' || message.kind === 'program') getReady(message);
    else void answer(message).then(tell);
  });
  process.on('disconnect', () => process.exit());
}
