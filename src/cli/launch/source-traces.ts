/** Makes a bundle's stack traces name lines of src/. Its source map is not read until a stack is. */
import { readFileSync } from 'node:fs';

interface SourceMapFile {
  readonly sources: readonly string[];
  readonly mappings: string;
}

const BASE_64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** The signed numbers of one segment: five bits to a letter, lowest first, and a sixth that says more follow. */
function numbersIn(segment: string): number[] {
  const numbers: number[] = [];
  let value = 0;
  let shift = 0;
  for (let at = 0; at < segment.length; at++) {
    const digit = BASE_64.indexOf(segment.charAt(at));
    value += (digit & 31) << shift;
    shift += 5;
    if (digit & 32) continue;
    numbers.push(value & 1 ? -(value >> 1) : value >> 1);
    value = 0;
    shift = 0;
  }
  return numbers;
}

type Position = readonly [source: number, line: number, column: number];

/** Follows one line's segments as far as a column of the bundle. Each moves the position that the last one left. */
function follow(start: Position, segments: string, upTo = Number.POSITIVE_INFINITY): Position {
  let position = start;
  let column = 0;
  for (const segment of segments.split(',')) {
    const [across = 0, sources = 0, lines = 0, columns = 0] = numbersIn(segment);
    column += across;
    if (column > upTo) break;
    position = [position[0] + sources, position[1] + lines, position[2] + columns];
  }
  return position;
}

/** Node's own SourceMap keeps every segment, and would take enough memory to count against a step's limit. */
function placeFinder({ sources, mappings }: SourceMapFile): (line: number, column: number) => string {
  let next: Position = [0, 0, 0];
  const lines = mappings.split(';').map((segments) => {
    const start = next;
    next = follow(start, segments);
    return { start, segments };
  });
  return (line, column) => {
    const { start = next, segments = '' } = lines[line - 1] ?? {};
    const found = follow(start, segments, column - 1);
    return `${sources[found[0]]}:${found[1] + 1}:${found[2] + 1}`;
  };
}

function mapOf(bundle: string): SourceMapFile {
  const { gunzipSync }: typeof import('node:zlib') = require('node:zlib');
  return JSON.parse(gunzipSync(readFileSync(`${bundle}.map.gz`)).toString());
}

export function traceToSource(bundle: string): void {
  const standard = Error.prepareStackTrace;
  let find: ReturnType<typeof placeFinder> | undefined;
  // The bundle's functions have been given short names, which would only mislead.
  const inSource = (frame: string): string => {
    const [, line, column] = (frame.includes(bundle) && /^ +at .*:(\d+):(\d+)\)?$/.exec(frame)) || [];
    if (!line) return frame;
    find ??= placeFinder(mapOf(bundle));
    return `    at ${find(Number(line), Number(column))}`;
  };
  Error.prepareStackTrace = (error, frames) => {
    const stack = String(standard ? standard(error, frames) : [error, ...frames].join('\n    at '));
    try {
      return stack.split('\n').map(inSource).join('\n');
    } catch {
      // The fault that is being reported matters more than a map that cannot be read.
      return stack;
    }
  };
}
