/** Runs a compiled COBOL program as a step, and stores what it leaves. */

import { spawn } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { createInterface } from 'node:readline';
import type { Duplex } from 'node:stream';
import { UserError } from '../../common/errors.js';
import { codePage } from '../../records/codecs/code-pages.js';
import { linesOfFile } from '../../records/files/byte-reader.js';
import { DEFAULT_ENCODING } from '../../records/files/format.js';
import { charsetOf } from '../../sort/fields/charset.js';
import type { SqlServer } from '../db2/embedded/server.js';
import { Abend } from '../files/abend.js';
import type { DdStep } from '../files/dd-step.js';
import { BytePlan } from './bytes/byte-plan.js';
import { Conversation, type LinkedProgram } from './conversation.js';
import { keepArrivals } from './io/arrivals.js';
import { lineOf, Question } from './messages.js';

/** For a program that GnuCOBOL's library or the system ended. */
function abendFrom(said: string, how: string): Abend {
  const cause = said.replace(/^libcob: /gm, '').trim() || `the program ended with ${how}`;
  if (/SIGSEGV|SIGBUS/.test(said + how))
    return new Abend(
      'S0C4',
      `${cause}\nLook for a bad subscript, a missing parameter, or a pointer into a control block of z/OS that is not here.`,
    );
  return new Abend(/SIGFPE/.test(said + how) ? 'S0CB' : 'U4038', cause);
}

export async function runCobol(step: DdStep, program: LinkedProgram, db2?: SqlServer): Promise<number> {
  const { date, time, parm, folder } = step.request;
  const bytes = new BytePlan(step, program.texts);
  const displayed = step.printFrom('SYSOUT', { kind: 'text', encoding: 'latin1' });
  const toConsole = step.printFrom('CONSOLE', { kind: 'text', encoding: 'latin1' });
  const complaints = step.newFile();
  const outputs = [displayed.path, complaints, toConsole.path].map((path) => openSync(path, 'w'));
  // What follows the last slash is for Language Environment, if it looks like its options.
  const own = parm.replace(/\/([ ,]*[A-Z]\w+\([^)]*\))*[ ,]*$/, '');
  const switches = [...(/UPSI\(([01]{8})\)/.exec(parm.slice(own.length))?.[1] ?? '')];
  const env = {
    ...step.request.secrets,
    ...Object.fromEntries(switches.map((setting, number) => [`COB_SWITCH_${number}`, setting === '1' ? 'ON' : 'OFF'])),
    LD_LIBRARY_PATH: process.env.LD_LIBRARY_PATH,
    LC_ALL: 'C',
    TZ: 'UTC',
    TMPDIR: folder,
    COB_CURRENT_DATE: `${date.replaceAll('-', '/')} ${time.slice(11, 19)}.${time.slice(20, 23)}000000`,
    JOBSTREAM_REPLAY: step.request.run.replay ? 'true' : undefined,
    COB_DISABLE_WARNINGS: 'true',
    JOBSTREAM_RANKS: Buffer.from(charsetOf(DEFAULT_ENCODING).ranks).toString('hex'),
    JOBSTREAM_AREAS: bytes.describe(),
  };
  const args = [program.name, codePage(DEFAULT_ENCODING).encode(own).toString('hex'), ...program.modules];
  const child = spawn(program.runtime, args, {
    cwd: folder,
    env,
    stdio: ['ignore', outputs[0], outputs[1], 'pipe', outputs[2], db2 ? 'pipe' : 'ignore'],
  });
  for (const output of outputs) closeSync(output);
  const ended = new Promise<string>((resolve) => {
    child.on('error', (error) => resolve(error.message));
    child.on('exit', (status, signal) => resolve(signal ?? `status ${status}`));
  });
  const channel = (child.stdio[3] as Duplex).on('error', () => undefined);
  const conversation = new Conversation(step, program, bytes);
  let sqlFault: unknown;
  db2?.serve(child.stdio.at(5) as Duplex, (error) => {
    sqlFault = error instanceof UserError ? new Abend('U4038', error.message) : error;
    child.kill('SIGKILL');
  });
  try {
    for await (const line of createInterface(channel))
      channel.write(lineOf(await conversation.answer(new Question(line))));
    const how = await ended;
    if (sqlFault) throw sqlFault;
    if (conversation.code === undefined)
      throw abendFrom([...linesOfFile(complaints, 'latin1')].slice(-10).join('\n'), how);
    for (const [cluster, saved] of conversation.saved) {
      conversation.files.save(cluster, saved);
      keepArrivals(step, cluster, saved.arrivals);
    }
    conversation.allocation.freeAll();
    return conversation.code;
  } catch (error) {
    child.kill('SIGKILL');
    await ended;
    // What it had written is kept only where an abnormal disposition asks, and a kill may have cut its last record.
    for (const { mode, close } of conversation.open.values())
      if (mode !== 'i-o') await close?.(false).catch(() => undefined);
    throw error;
  } finally {
    step.messages.push(...conversation.notes);
    if (step.has('SYSOUT') && step.entryOf('SYSOUT') && step.settled('SYSOUT').lrecl === undefined)
      step.messages.push(
        'warning: DISPLAY writes lines of 133 bytes to its data set, and on z/OS of 121: give SYSOUT a DCB',
      );
    displayed.finish();
    toConsole.finish();
  }
}
