/**
 * Carries what a command prints into a file, through a pipe. Given the file itself, `echo > /dev/stderr` would open it
 * anew and wipe out all that was printed before. Node's own pipes are sockets, which cannot be opened that way at all.
 */
import { spawnSync } from 'node:child_process';
import { appendFileSync, closeSync, constants, openSync, readSync } from 'node:fs';
import { Socket } from 'node:net';
import { systemCode } from '../../common/errors.js';
import { LAST_CALL } from '../../common/processes.js';

const MOST_IN_A_PIPE = 2 ** 20;

export interface Capture {
  /** The descriptor for the command to print to. */
  readonly output: number;
  /** Call it once the command has ended. It does not wait for what the command left running. */
  close(): void;
}

function restOf(reader: number): Buffer {
  const rest = Buffer.allocUnsafe(MOST_IN_A_PIPE);
  try {
    return rest.subarray(0, readSync(reader, rest));
  } catch (error) {
    if (systemCode(error) !== 'EAGAIN') throw error;
    return Buffer.alloc(0);
  }
}

/** `pipe` is a free path. */
export function captureOutput(path: string, pipe: string): Capture {
  const file = openSync(path, 'a');
  // Some file systems have no pipes.
  if (spawnSync('mkfifo', [pipe]).status !== 0) return { output: file, close: () => closeSync(file) };
  const reader = openSync(pipe, constants.O_RDONLY | constants.O_NONBLOCK);
  const output = openSync(pipe, 'w');
  let fault: unknown;
  const socket = new Socket({ fd: reader, writable: false }).on('data', (piece: Buffer) => {
    try {
      if (!fault) appendFileSync(file, piece);
    } catch (error) {
      fault = error;
    }
  });
  const saveRest = (): void => {
    if (fault) throw fault;
    appendFileSync(file, restOf(reader));
  };
  // What is still in the pipe would end with this process.
  const saveAndDie = (): void => {
    try {
      saveRest();
    } finally {
      process.kill(process.pid, 'SIGKILL');
    }
  };
  process.on(LAST_CALL, saveAndDie).on('SIGTERM', saveAndDie);
  return {
    output,
    close() {
      try {
        saveRest();
      } finally {
        process.off(LAST_CALL, saveAndDie).off('SIGTERM', saveAndDie);
        socket.destroy();
        for (const each of [output, file]) closeSync(each);
      }
    },
  };
}
