/**
 * Assembles one WebAssembly function, written in the flat text format, over an imported shared memory. It knows only
 * the instructions that the sort uses. Every parameter and local is an i32, and a branch names its label.
 */

export interface SharedMemory {
  readonly buffer: SharedArrayBuffer;
}

export interface Routine {
  readonly parameters: readonly string[];
  readonly locals: readonly string[];
  readonly text: string;
}

export type Run = (...values: number[]) => void;

/** The part of the global that is used here, which Node's types leave out. */
declare const WebAssembly: {
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => SharedMemory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { run: Run } };
};

const OPCODES: Readonly<Record<string, readonly number[]>> = {
  block: [0x02, 0x40],
  loop: [0x03, 0x40],
  if: [0x04, 0x40],
  end: [0x0b],
  br: [0x0c],
  br_if: [0x0d],
  'local.get': [0x20],
  'local.set': [0x21],
  'local.tee': [0x22],
  'i32.const': [0x41],
  'i32.eqz': [0x45],
  'i32.lt_u': [0x49],
  'i32.ge_u': [0x4f],
  'i32.clz': [0x67],
  'i32.ctz': [0x68],
  'i32.add': [0x6a],
  'i32.sub': [0x6b],
  'i32.or': [0x72],
  'i32.shl': [0x74],
  'i8x16.splat': [0xfd, 0x0f],
  'i8x16.eq': [0xfd, 0x23],
  'i8x16.ne': [0xfd, 0x24],
  'i8x16.bitmask': [0xfd, 0x64],
  // Loads and stores end with their alignment, which is one byte, and their offset, which is 0.
  'i32.load': [0x28, 0, 0],
  'i32.load8_u': [0x2d, 0, 0],
  'i32.store': [0x36, 0, 0],
  'i32.store8': [0x3a, 0, 0],
  'v128.load': [0xfd, 0x00, 0, 0],
  'v128.store': [0xfd, 0x0b, 0, 0],
};

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTIONS = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const I32 = 0x7f;
const FUNCTION_TYPE = 0x60;
const MEMORY = 0x02;
const SHARED_WITH_LIMIT = 0x03;
const MOST_PAGES = 65_536;
const PAGE = 65_536;

/** A number that is not negative, seven bits to a byte, valid as signed and as unsigned. */
function encoded(value: number): number[] {
  return value < 64 ? [value] : [(value & 0x7f) | 0x80, ...encoded(value >> 7)];
}

const sized = (bytes: readonly number[]): number[] => [...encoded(bytes.length), ...bytes];
const named = (name: string): number[] => sized([...Buffer.from(name)]);
const sectionOfOne = (id: number, entry: readonly number[]): number[] => [id, ...sized([1, ...entry])];

function instructions(text: string, variables: readonly string[]): number[] {
  const words = text.replace(/;;.*/g, '').trim().split(/\s+/);
  const labels: string[] = [];
  const code: number[] = [];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const opcode = OPCODES[word];
    if (!opcode) throw new Error(`The assembler does not know ${word}.`);
    code.push(...opcode);
    if (word === 'end') labels.shift();
    else if (['block', 'loop', 'if'].includes(word)) labels.unshift(word === 'if' ? '' : (words.shift() ?? ''));
    else if (word.startsWith('br')) code.push(labels.indexOf(words.shift() ?? ''));
    else if (word.startsWith('local')) code.push(variables.indexOf(words.shift() ?? ''));
    else if (word === 'i32.const') code.push(...encoded(Number(words.shift())));
  }
  return code;
}

/** The module imports `sort.memory` and exports `run`. */
function assemble({ parameters, locals, text }: Routine): Uint8Array {
  const body = [1, locals.length, I32, ...instructions(`${text} end`, [...parameters, ...locals])];
  return Uint8Array.from([
    ...HEADER,
    ...sectionOfOne(SECTIONS.type, [FUNCTION_TYPE, ...sized(parameters.map(() => I32)), 0]),
    ...sectionOfOne(SECTIONS.import, [
      ...named('sort'),
      ...named('memory'),
      MEMORY,
      SHARED_WITH_LIMIT,
      0,
      ...encoded(MOST_PAGES),
    ]),
    ...sectionOfOne(SECTIONS.function, [0]),
    ...sectionOfOne(SECTIONS.export, [...named('run'), 0, 0]),
    ...sectionOfOne(SECTIONS.code, sized(body)),
  ]);
}

/** The system gives a page only when it is first touched. */
export function newMemory(bytes: number): SharedMemory {
  const pages = Math.ceil(bytes / PAGE);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  } catch {
    // WebAssembly is switched off, or a limit on address space leaves no room for its guard pages.
    return { buffer: new SharedArrayBuffer(pages * PAGE) };
  }
}

/** Undefined where WebAssembly cannot be had, so the caller must be able to do the same work more slowly. */
export function compile(routine: Routine, memory: SharedMemory): Run | undefined {
  const code = assemble(routine);
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(code), { sort: { memory } }).exports.run;
  } catch {
    return undefined;
  }
}
