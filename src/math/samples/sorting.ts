// Sorting by the bits of doubles, a few at a time, which needs no comparison and takes linear time.

/** Up to so many keys, comparing them is quicker. */
const FEW_KEYS = 48;

/** From so many keys on, larger digits pay for their larger tables. */
const MANY_KEYS = 4096;

/** Which of a double's two words has its sign and exponent. */
const HIGH_WORD = new Int32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;

/** The indexes of lists of numbers, none NaN, ordered by the first list, then the second; ties keep their order. */
export function sortedIndexes(keys: readonly Float64Array[]): Int32Array {
  const count = keys[0].length;
  let order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;
  if (count <= FEW_KEYS) return order.sort((a, b) => compareAt(keys, a, b));
  const bits = count < MANY_KEYS ? 8 : 11;
  const starts = new Int32Array(1 << bits);
  const words = new Int32Array(count);
  let spare = new Int32Array(count);
  for (const key of keys.toReversed()) {
    for (const isHigh of [false, true]) {
      const varying = readWords(key, isHigh, words);
      for (let shift = 0; shift < 32; shift += bits) {
        if (((varying >>> shift) & (starts.length - 1)) === 0) continue;
        findStarts(words, shift, starts);
        distribute(words, shift, starts, order, spare);
        [order, spare] = [spare, order];
      }
    }
  }
  return order;
}

function compareAt(keys: readonly Float64Array[], a: number, b: number): number {
  for (const key of keys) {
    if (key[a] !== key[b]) return key[a] < key[b] ? -1 : 1;
  }
  return 0;
}

/** Writes one word of each number in a form that sorts as unsigned, and gives the bits in which any two differ. */
function readWords(numbers: Float64Array, isHigh: boolean, words: Int32Array): number {
  const halves = new Int32Array(numbers.buffer, numbers.byteOffset, 2 * numbers.length);
  const offset = isHigh ? HIGH_WORD : 1 - HIGH_WORD;
  const sign = isHigh ? 1 << 31 : 0;
  let varying = 0;
  for (let i = 0; i < numbers.length; i++) {
    const word = halves[2 * i + offset];
    // -0 sorts with 0.
    words[i] = numbers[i] < 0 ? ~word : word | sign;
    varying |= words[i] ^ words[0];
  }
  return varying;
}

/** Where the words with each digit begin, once they are sorted by it. */
function findStarts(words: Int32Array, shift: number, starts: Int32Array): void {
  const mask = starts.length - 1;
  starts.fill(0);
  for (let i = 0; i < words.length; i++) starts[(words[i] >>> shift) & mask]++;
  for (let digit = 0, total = 0; digit <= mask; digit++) {
    const count = starts[digit];
    starts[digit] = total;
    total += count;
  }
}

function distribute(words: Int32Array, shift: number, starts: Int32Array, from: Int32Array, to: Int32Array): void {
  const mask = starts.length - 1;
  for (let i = 0; i < from.length; i++) to[starts[(words[from[i]] >>> shift) & mask]++] = from[i];
}
