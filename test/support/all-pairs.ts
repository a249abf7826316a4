/** Every road distance by Floyd and Warshall, as `table[from][to]`. */
export function allPairs({ lon, firstEdge, target, metres }) {
  const table = Array.from(lon, (_, from) => {
    const row = new Float64Array(lon.length).fill(Infinity);
    for (let edge = firstEdge[from]; edge < firstEdge[from + 1]; edge++)
      row[target[edge]] = Math.min(row[target[edge]], metres[edge]);
    row[from] = 0;
    return row;
  });
  table.forEach((onward, via) => {
    for (const row of table) for (let to = 0; to < row.length; to++) row[to] = Math.min(row[to], row[via] + onward[to]);
  });
  return table;
}
