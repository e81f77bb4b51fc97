/** Lists of extents as the run time reads and writes them: see runtime/files/extents.c. */
import { readFileSync, writeFileSync } from 'node:fs';
import { type DataPath, ExtentList, type Spliced } from '../../../records/files/extents.js';

/** Writes a line with the counts of files and extents, each file's path ended by NUL, and the extents as doubles. */
export function handOver({ files, extents }: Spliced, path: string): string {
  const head = `${files.length} ${extents.length / 3}\n${files.map((file) => `${file}\0`).join('')}`;
  writeFileSync(path, Buffer.concat([Buffer.from(head), new Uint8Array(Float64Array.from(extents).buffer)]));
  return path;
}

/** A cluster as the run time saved it: extents of the files that it was handed, and then of `own`, its new records. */
export function takeBack(handed: Spliced, own: string, list: string): DataPath {
  const numbers = new Float64Array(new Uint8Array(readFileSync(list)).buffer);
  const saved = new ExtentList();
  for (let at = 0; at < numbers.length; at += 3) {
    const file = handed.files[numbers[at] as number] ?? own;
    saved.add({ file, start: numbers[at + 1] as number, length: numbers[at + 2] as number });
  }
  const spliced = saved.finish();
  return spliced.files.every((file) => file === own) ? own : spliced;
}
