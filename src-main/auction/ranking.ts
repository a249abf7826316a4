/** Sorting for auctions that rank thousands of tasks in every cycle, where calling a comparison would be most of the work. */

/**
 * The positions of numbers that are not negative, from the greatest to the least, with equal ones in their order.
 * Such numbers rank as their eight bytes do, so they are dealt out by one byte after another, the lowest first.
 */
export function fallingOrder(values: number[]): Int32Array {
  const count = values.length;
  const bytes = new Uint8Array(Float64Array.from(values).buffer);
  const starts = new Int32Array(257);
  let [order, dealt] = [new Int32Array(count), new Int32Array(count)];
  for (let at = 0; at < count; at++) order[at] = at;
  for (let byte = 0; byte < 8; byte++) {
    starts.fill(0);
    for (let at = 0; at < count; at++) starts[256 - bytes[8 * at + byte]]++;
    for (let pile = 1; pile < 256; pile++) starts[pile] += starts[pile - 1];
    for (let at = 0; at < count; at++) dealt[starts[255 - bytes[8 * order[at] + byte]]++] = order[at];
    [order, dealt] = [dealt, order];
  }
  return order;
}
