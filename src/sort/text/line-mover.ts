/**
 * Pads lines into fixed records and trims them back, sixteen bytes at a time. It does only the plain cases, and leaves
 * any other, or all of them where there is no WebAssembly, to its caller.
 */
import { BLOCK_SIZE, BlockPacker, PACKER_SIZE } from '../blocks.js';
import { compile, newMemory, type Run } from '../sorter/assembler.js';

/** The memory starts with two words, where a routine leaves how far it has read and written. */
const PACKER_AT = 64;
/** A move of sixteen bytes may start or end outside its record. */
const GAP = 64;
const SOURCE_AT = PACKER_AT + PACKER_SIZE + GAP;
const SOURCE_SIZE = 2 ** 22;

const PARAMETERS = ['$from', '$end', '$to', '$full', '$lrecl', '$blank', '$lineEnd'];

const routine = (each: string) => ({
  parameters: PARAMETERS,
  locals: ['$length', '$found', '$at'],
  text: `
    block $done
      loop $next
        local.get $from  local.get $end  i32.ge_u  br_if $done
        local.get $to  local.get $full  i32.ge_u  br_if $done
        ${each}
        br $next
      end
    end
    i32.const 0  local.get $from  i32.store
    i32.const 4  local.get $to  i32.store`,
});

const PAD = routine(`
  i32.const 0  local.set $length
  block $ended
    loop $copy
      local.get $from  local.get $length  i32.add  local.tee $at
      v128.load  local.get $lineEnd  i8x16.splat  i8x16.eq  i8x16.bitmask  local.set $found
      local.get $to  local.get $length  i32.add  local.get $at  v128.load  v128.store
      local.get $found  br_if $ended
      local.get $lrecl  local.get $length  i32.const 16  i32.add  local.tee $length  i32.lt_u  br_if $done
      br $copy
    end
  end
  ;; length += the bytes before the line's end
  local.get $lrecl  local.get $found  i32.ctz  local.get $length  i32.add  local.tee $length  i32.lt_u  br_if $done
  local.get $from  local.get $length  i32.add  i32.const 1  i32.add  local.set $from
  local.get $to  local.get $length  i32.add  local.set $at
  local.get $to  local.get $lrecl  i32.add  local.set $to
  loop $pad
    local.get $at  local.get $blank  i8x16.splat  v128.store
    local.get $at  i32.const 16  i32.add  local.tee $at  local.get $to  i32.lt_u  br_if $pad
  end`);

const TRIM = routine(`
  local.get $from  local.get $lrecl  i32.add  local.set $at
  block $trimmed
    loop $trim
      ;; at -= the blanks that the 16 bytes before it end with
      local.get $at
      local.get $at  i32.const 16  i32.sub  v128.load  local.get $blank  i8x16.splat  i8x16.ne  i8x16.bitmask
      local.tee $found  i32.clz  i32.const 16  i32.sub  i32.sub  local.tee $at
      local.get $from  i32.lt_u
      if
        local.get $from  local.set $at  br $trimmed
      end
      local.get $found  i32.eqz  br_if $trim
    end
  end
  local.get $at  local.get $from  i32.sub  local.set $length
  i32.const 0  local.set $at
  loop $copy
    local.get $to  local.get $at  i32.add  local.get $from  local.get $at  i32.add  v128.load  v128.store
    local.get $at  i32.const 16  i32.add  local.tee $at  local.get $length  i32.lt_u  br_if $copy
  end
  local.get $to  local.get $length  i32.add  local.tee $to  local.get $lineEnd  i32.store8
  local.get $to  i32.const 1  i32.add  local.set $to
  local.get $from  local.get $lrecl  i32.add  local.set $from`);

export interface LineForm {
  readonly lrecl: number;
  readonly blank: number;
  readonly lineEnd: number;
}

export class LineMover {
  /** Where the caller puts what is to be moved: whole lines, or whole records. */
  readonly source: DataView;
  readonly packer: BlockPacker;
  readonly #reached: Int32Array;
  readonly #run: Run | undefined;

  constructor(
    way: 'pad' | 'trim',
    private readonly form: LineForm,
  ) {
    const memory = newMemory(SOURCE_AT + SOURCE_SIZE + GAP);
    this.source = new DataView(memory.buffer, SOURCE_AT, SOURCE_SIZE);
    this.packer = new BlockPacker(new DataView(memory.buffer, PACKER_AT, PACKER_SIZE));
    this.#reached = new Int32Array(memory.buffer, 0, 2);
    this.#run = compile(way === 'pad' ? PAD : TRIM, memory);
  }

  /** Moves some of `source` to the packer, and gives where it stopped: at the end, a full packer or too long a line. */
  move(start: number, end: number): number {
    if (!this.#run) return start;
    const { lrecl, blank, lineEnd } = this.form;
    const { packer } = this;
    this.#run(
      SOURCE_AT + start,
      SOURCE_AT + end,
      PACKER_AT + packer.end,
      PACKER_AT + BLOCK_SIZE,
      lrecl,
      blank,
      lineEnd,
    );
    packer.end = (this.#reached[1] as number) - PACKER_AT;
    return (this.#reached[0] as number) - SOURCE_AT;
  }
}
