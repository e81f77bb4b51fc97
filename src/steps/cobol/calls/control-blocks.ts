/**
 * The low storage of z/OS, as far as programs walk it to learn their job, step, program and DDs. The offsets are those
 * of IBM's data areas. Every other byte is part of an address that leads nowhere, so a longer walk abends.
 */
import type { DdStep } from '../../files/dd-step.js';
import { allocatedName } from './allocation.js';

const NOWHERE = 0x7f;
const PSA = 0;
const CVT = 0x1000;
const TCB_WORDS = 0x1800;
const TCB = 0x2000;
const ASCB = 0x2400;
const JSCB = 0x2800;
const SSIB = 0x2c00;
const TIOT = 0x3000;
const TIOT_NAMES = 24;
const TIOT_ENTRY = 20;
/** A JFCB follows a prefix of 16 bytes, which is what the TIOT points at. */
const JFCB_PREFIX = 16;
const JFCB = 176;

export function controlBlocks(step: DdStep, program: string): Buffer {
  const { run, step: stepName } = step.request;
  const entries = step
    .ddNames()
    .flatMap((dd) => step.dd(dd).parts.map((part, index) => ({ dd: index === 0 ? dd : '', part })));
  const firstJfcb = TIOT + TIOT_NAMES + TIOT_ENTRY * (entries.length + 1);
  const storage = Buffer.alloc(firstJfcb + (JFCB_PREFIX + JFCB) * entries.length, NOWHERE);
  const name = (at: number, text: string, length = 8): number =>
    storage.write(text.padEnd(length), at, length, 'latin1');
  const links = [
    [PSA + 16, CVT],
    [PSA + 76, CVT],
    [PSA + 536, TCB],
    [PSA + 540, TCB],
    [PSA + 544, ASCB],
    [PSA + 548, ASCB],
    [CVT, TCB_WORDS],
    [TCB_WORDS, TCB],
    [TCB_WORDS + 4, TCB],
    [TCB_WORDS + 12, ASCB],
    [TCB + 12, TIOT],
    [TCB + 124, TCB],
    [TCB + 180, JSCB],
    [ASCB + 172, TIOT],
    [ASCB + 176, 0],
    [JSCB + 316, SSIB],
    [JSCB + 348, JSCB],
  ] as const;
  for (const [at, address] of links) storage.writeUInt32BE(address, at);
  name(JSCB + 360, program);
  name(SSIB + 12, run.name);
  // In a procedure, its own step comes first, and then the job's step that called it.
  const steps = stepName.split('.');
  name(TIOT, run.job);
  name(TIOT + 8, steps.at(-1) ?? '');
  name(TIOT + 16, steps.length > 1 ? (steps[0] ?? '') : '');
  storage.fill(0, TIOT + TIOT_NAMES, firstJfcb);
  for (const [index, { dd, part }] of entries.entries()) {
    const entry = TIOT + TIOT_NAMES + TIOT_ENTRY * index;
    const jfcb = firstJfcb + (JFCB_PREFIX + JFCB) * index;
    const [dataset = '', member = ''] = allocatedName(part).split(/[()]/);
    storage[entry] = TIOT_ENTRY;
    name(entry + 4, dd);
    storage.writeUIntBE(jfcb, entry + 12, 3);
    name(jfcb + JFCB_PREFIX, dataset, 44);
    name(jfcb + JFCB_PREFIX + 44, member);
  }
  return storage;
}
