/**
 * Moves records into their sorted order. This is most of a sort's work, and JavaScript can move only four bytes at a
 * time where WebAssembly moves sixteen. Without WebAssembly the sort still works, more slowly.
 */
import { copyBytes, type Framing, lengthAt } from '../blocks.js';
import { compile, newMemory, type SharedMemory } from './assembler.js';

/** Copies the records whose starts are listed from `list` to `listEnd`, one after another, to `to`. */
export type Gather = (list: number, listEnd: number, to: number) => void;

/** A record's last move can run on past its end, so this much must be free after every extent in memory. */
export const SLACK = 16;
/** Sizes are rounded up to this, so that one sort's memory is likely to suit the next. */
const ROUNDING = 64 * 2 ** 20;

const GATHER = {
  parameters: ['$list', '$listEnd', '$to', '$length', '$variable'],
  locals: ['$from', '$end'],
  text: `
  block $done
    loop $record
      local.get $list  local.get $listEnd  i32.ge_u  br_if $done
      local.get $list  i32.load  local.set $from
      local.get $variable
      if ;; length = the first two bytes of the record, high byte first
        local.get $from  i32.load8_u  i32.const 8  i32.shl
        local.get $from  i32.const 1  i32.add  i32.load8_u
        i32.or  local.set $length
      end
      local.get $to  local.get $length  i32.add  local.set $end
      loop $move
        local.get $to  local.get $from  v128.load  v128.store
        local.get $from  i32.const 16  i32.add  local.set $from
        local.get $to  i32.const 16  i32.add  local.tee $to
        local.get $end  i32.lt_u  br_if $move
      end
      local.get $end  local.set $to
      local.get $list  i32.const 4  i32.add  local.set $list
      br $record
    end
  end`,
};

/** The collector is slow to notice shared memory, so a process that sorts many times uses the same again. */
const spare: WeakRef<SharedMemory>[] = [];

export function releaseMemory(memory: SharedMemory): void {
  spare.push(new WeakRef(memory));
}

/** A small sort touches little of this, and pays for no more. */
export function sharedMemory(bytes: number): SharedMemory {
  const used = spare.pop()?.deref();
  if (used && used.buffer.byteLength >= bytes) return used;
  return newMemory(Math.ceil(bytes / ROUNDING) * ROUNDING);
}

export function gatherIn(memory: SharedMemory, framing: Framing): Gather {
  const run = compile(GATHER, memory);
  if (!run) return plainGather(new DataView(memory.buffer), framing);
  return (list, listEnd, to) => run(list, listEnd, to, framing.length, Number(framing.variable));
}

function plainGather(view: DataView, framing: Framing): Gather {
  return (list, listEnd, start) => {
    for (let entry = list, to = start; entry < listEnd; entry += 4) {
      const from = view.getInt32(entry, true);
      copyBytes(view, from, view, to, lengthAt(framing, view, from));
      to += lengthAt(framing, view, from);
    }
  };
}
