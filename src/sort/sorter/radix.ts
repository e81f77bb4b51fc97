/**
 * A stable radix sort of equal-sized keys. It orders a range by one 4-byte word of the key, and then goes on to the
 * next word within each stretch that is still tied. Only the bits that differ within a range cost a pass.
 */

/** At or below this many keys, insertion is quicker than counting. */
const FEW = 32;
/** A word takes three passes of these, where there are keys enough to pay for so many counters, and else four of a byte. */
const WIDE_DIGIT = 11;
const MANY = 2 ** WIDE_DIGIT;

/** Two numbers for each key: the word that it is being sorted by, and its own number. */
type Keys = Int32Array;

export class RadixSort {
  private readonly sorted: Keys;
  private readonly spare: Keys;
  /** By digit: how many keys have it in the coming pass, and where the next that has it goes in this one. */
  private readonly counts = new Int32Array(MANY);
  private readonly places = new Int32Array(MANY);

  constructor(
    private readonly keys: DataView,
    private readonly keySize: number,
  ) {
    const capacity = keys.byteLength / keySize;
    this.sorted = new Int32Array(2 * capacity);
    this.spare = new Int32Array(2 * capacity);
  }

  /** After `sort`, the number of the key that has this place in the order. */
  keyAt(place: number): number {
    return this.sorted[2 * place + 1] as number;
  }

  sort(count: number): void {
    const { sorted } = this;
    for (let index = 0; index < count; index++) sorted[2 * index + 1] = index;
    // A list in place of recursion, since a key can be thousands of words long.
    const tied = count > 1 ? [0, count, 0] : [];
    while (tied.length > 0) {
      const place = tied.pop() ?? 0;
      const end = tied.pop() ?? 0;
      const start = tied.pop() ?? 0;
      this.sortByWord(start, end, place);
      if (place + 4 < this.keySize) this.findTies(start, end, place + 4, tied);
    }
  }

  private sortByWord(start: number, end: number, place: number): void {
    const bits = end - start < MANY ? 8 : WIDE_DIGIT;
    const digits = 1 << bits;
    const varying = this.loadWords(start, end, place);
    if (varying === 0) return;
    /** Where the lowest digit from `from` starts that has a bit which differs. It is 32 if none has. */
    const shiftFrom = (from: number): number => {
      const rest = from < 32 ? varying >>> from : 0;
      return rest === 0 ? 32 : from + 31 - Math.clz32(rest & -rest);
    };
    let from = this.sorted;
    let shift = shiftFrom(0);
    this.count(start, end, shift, digits);
    while (shift < 32) {
      const next = shiftFrom(shift + bits);
      const to = from === this.sorted ? this.spare : this.sorted;
      this.findPlaces(start, digits);
      this.distribute(from, to, start, end, shift, next, digits - 1);
      from = to;
      shift = next;
    }
    if (from !== this.sorted) this.sorted.set(from.subarray(2 * start, 2 * end), 2 * start);
  }

  /** Gives the bits that differ among the words, or none if the words are in order already. */
  private loadWords(start: number, end: number, place: number): number {
    const { keys, keySize, sorted } = this;
    let previous = keys.getInt32(this.keyAt(start) * keySize + place);
    let varying = 0;
    let falls = 0;
    for (let index = start; index < end; index++) {
      const word = keys.getInt32((sorted[2 * index + 1] as number) * keySize + place);
      sorted[2 * index] = word;
      varying |= word ^ previous;
      falls |= +(word >>> 0 < previous >>> 0);
      previous = word;
    }
    return falls === 0 ? 0 : varying;
  }

  private count(start: number, end: number, shift: number, digits: number): void {
    const { sorted } = this;
    const counts = this.counts.fill(0, 0, digits);
    for (let index = start; index < end; index++)
      (counts[((sorted[2 * index] as number) >>> shift) & (digits - 1)] as number)++;
  }

  private findPlaces(start: number, digits: number): void {
    const { counts, places } = this;
    for (let digit = 0, next = start; digit < digits; digit++) {
      places[digit] = next;
      next += counts[digit] as number;
      counts[digit] = 0;
    }
  }

  /**
   * Moves the keys by the digit at `shift`, and on the way counts the one at `nextShift`. Where the processor may not
   * read ahead of a store, as in many virtual machines, four keys at a time take half as long as one by one.
   */
  private distribute(
    from: Keys,
    to: Keys,
    start: number,
    end: number,
    shift: number,
    nextShift: number,
    mask: number,
  ): void {
    const { counts, places } = this;
    let at = 2 * start;
    for (; at + 8 <= 2 * end; at += 8) {
      const word1 = from[at] as number;
      const key1 = from[at + 1] as number;
      const word2 = from[at + 2] as number;
      const key2 = from[at + 3] as number;
      const word3 = from[at + 4] as number;
      const key3 = from[at + 5] as number;
      const word4 = from[at + 6] as number;
      const key4 = from[at + 7] as number;
      const to1 = 2 * (places[(word1 >>> shift) & mask] as number)++;
      const to2 = 2 * (places[(word2 >>> shift) & mask] as number)++;
      const to3 = 2 * (places[(word3 >>> shift) & mask] as number)++;
      const to4 = 2 * (places[(word4 >>> shift) & mask] as number)++;
      (counts[(word1 >>> nextShift) & mask] as number)++;
      (counts[(word2 >>> nextShift) & mask] as number)++;
      (counts[(word3 >>> nextShift) & mask] as number)++;
      (counts[(word4 >>> nextShift) & mask] as number)++;
      to[to1] = word1;
      to[to1 + 1] = key1;
      to[to2] = word2;
      to[to2 + 1] = key2;
      to[to3] = word3;
      to[to3 + 1] = key3;
      to[to4] = word4;
      to[to4 + 1] = key4;
    }
    for (; at < 2 * end; at += 2) {
      const word = from[at] as number;
      const place = 2 * (places[(word >>> shift) & mask] as number)++;
      (counts[(word >>> nextShift) & mask] as number)++;
      to[place] = word;
      to[place + 1] = from[at + 1] as number;
    }
  }

  private findTies(start: number, end: number, place: number, tied: number[]): void {
    const { sorted } = this;
    for (let first = start; first < end; ) {
      const word = sorted[2 * first];
      let next = first + 1;
      while (next < end && sorted[2 * next] === word) next++;
      if (next - first > FEW) tied.push(first, next, place);
      else if (next - first > 1) this.insert(first, next, place);
      first = next;
    }
  }

  private insert(start: number, end: number, place: number): void {
    const { sorted } = this;
    for (let index = start + 1; index < end; index++) {
      const moving = this.keyAt(index);
      let to = index;
      for (; to > start && this.precedes(moving, this.keyAt(to - 1), place); to--)
        sorted[2 * to + 1] = this.keyAt(to - 1);
      sorted[2 * to + 1] = moving;
    }
  }

  private precedes(left: number, right: number, place: number): boolean {
    const { keys, keySize } = this;
    for (let at = place; at < keySize; at += 4) {
      const leftWord = keys.getUint32(left * keySize + at);
      const rightWord = keys.getUint32(right * keySize + at);
      if (leftWord !== rightWord) return leftWord < rightWord;
    }
    return false;
  }
}
