import { describe, expect, test } from 'vitest';
import { largestConnectedPart } from '../../src-main/city/connected.ts';
import { randomStream } from '../../src-main/city/random.ts';
import { listCities } from '../../src-main/store/cities/cities.ts';
import { collection, desk, feature, file, lines } from './files.ts';

/** Points lie on a lattice, a thousandth of a degree apart. A is at 0, 0. */
const PLACES = { A: [0, 0], B: [1, 0], C: [2, 0], D: [2, 1], E: [0, 1], F: [3, 0], G: [-1, 0] };
const place = (name) => [4 + PLACES[name][0] / 1000, 52 + PLACES[name][1] / 1000];

/** The stored edges as "AB" and so on, with their metres. */
async function edgesOf(content, edges, options) {
  const town = desk();
  const report = await town.roads(file(content), options, edges && file(edges));
  const roads = town.storedRoads();
  const name = (node) =>
    Object.keys(PLACES).find(
      (key) => Math.hypot(place(key)[0] - roads.lon[node], place(key)[1] - roads.lat[node]) < 2e-5,
    );
  const metres = {};
  roads.lon.forEach((_, node) => {
    for (let edge = roads.firstEdge[node]; edge < roads.firstEdge[node + 1]; edge++)
      metres[name(node) + name(roads.target[edge])] = roads.metres[edge];
  });
  return {
    report,
    roads,
    metres,
    pairs: Object.keys(metres).sort().join(' '),
    credits: listCities(town.db)[0].credits,
  };
}

test('the largest connected part is that of an exhaustive search', () => {
  const random = randomStream(1, 'graphs');
  for (let trial = 0; trial < 300; trial++) {
    const nodes = 1 + random.below(10);
    const edges = Array.from({ length: random.below(20) }, () => ({
      from: random.below(nodes),
      to: random.below(nodes),
    }));
    const all = [...Array(nodes).keys()];
    const reach = all.map((start) => {
      const reached = new Set([start]);
      for (const node of reached) for (const edge of edges) if (edge.from === node) reached.add(edge.to);
      return reached;
    });
    const groups = all.map((a) => all.filter((b) => reach[a].has(b) && reach[b].has(a)));
    const { members, parts } = largestConnectedPart(nodes, edges);
    expect(members).toEqual(groups[members[0]]);
    expect([members.length, parts]).toEqual([
      Math.max(...groups.map((group) => group.length)),
      new Set(groups.map(String)).size,
    ]);
  }
});

describe('GraphML', () => {
  const graphml = (edges, { kind = 'directed', at = place, crs = 'epsg:4326' } = {}) => `<?xml version="1.0"?><graphml>
    ${['x', 'y', 'length', 'geometry', 'crs', 'osmid'].map((name) => `<key id="k${name}" attr.name="${name}"/>`).join('')}
    <graph edgedefault="${kind}"><data key="kcrs">${crs}</data>${edges}
    ${[...'ABC'].map((id) => `<node id="${id}"><data key="kx">${at(id)[0]}</data><data key="ky">${at(id)[1]}</data></node>`).join('')}</graph></graphml>`;
  const edge = ([source, target], data = '') => `<edge source="${source}" target="${target}">${data}</edge>`;

  test('keeps the connected part with its bends, and says what was dropped', async () => {
    const bent =
      '<data key="klength">150.4</data><data key="kgeometry">LINESTRING (4.001 52, 4.001 52.0002, 4 52.0002, 4 52)</data>';
    const { report, roads, metres, credits } = await edgesOf(
      graphml(edge('AB', bent) + edge('BA') + edge('BC') + edge('BZ')),
    );
    expect(metres).toEqual({ AB: 150, BA: 68 });
    expect([...roads.bends]).toEqual([4, 52.0002, 4.001, 52.0002]);
    expect(report).toMatchObject({
      nodes: 2,
      edges: 2,
      droppedNodes: 1,
      droppedEdges: 2,
      skipped: { notConnected: 1, unknownNode: 1 },
    });
    expect(credits).toEqual([expect.stringContaining('OpenStreetMap')]);
  });

  test('an undirected graph runs both ways, and a projected one is unprojected', async () => {
    const mercator = (id) => [
      (place(id)[0] * Math.PI * 6_378_137) / 180,
      6_378_137 * Math.log(Math.tan(Math.PI / 4 + (52 * Math.PI) / 360)),
    ];
    expect(
      (await edgesOf(graphml(edge('AB') + edge('BC'), { kind: 'undirected', at: mercator, crs: 'EPSG:3857' }))).pairs,
    ).toBe('AB BA BC CB');
  });

  test('faults are named', async () => {
    await expect(edgesOf(graphml(edge('AB')).slice(0, -30))).rejects.toThrow(/cut short/);
    await expect(edgesOf(graphml(edge('AB')))).rejects.toThrow(/no two junctions/);
    await expect(edgesOf(graphml(edge('AB'), { at: () => [40.7, -74] }))).rejects.toThrow(/swapped/);
    await expect(edgesOf('<graphml><graph><node id="a"/></graph></graphml>')).rejects.toThrow(/no coordinates/);
  });
});

describe('junction and edge tables', () => {
  const nodes = lines('osmid,y,x', ...[...'ABC'].map((id) => `${id},${place(id).toReversed()}`));

  test('edges are directed, unless marked two-way', async () => {
    expect((await edgesOf(nodes, lines('u,v', 'A,B', 'B,C', 'C,A'))).pairs).toBe('AB BC CA');
    expect((await edgesOf(nodes, lines('u,v,oneway', 'A,B,False', 'B,A,False', 'B,C,no', 'A,C,-1'))).report.edges).toBe(
      5,
    );
  });

  test('streets listed once, with no direction, are two-way, and the report says so', async () => {
    const { pairs, report } = await edgesOf(nodes, lines('from,to', 'A,B', 'B,C'));
    expect([pairs, report.notes[0]]).toEqual(['AB BA BC CB', expect.stringMatching(/taken as two-way/)]);
  });

  test('lengths follow the file’s decimal mark and the header’s unit', async () => {
    expect((await edgesOf(nodes, lines('source;target;length', 'A;B;1.234,6', 'B;A;68,125'))).metres).toEqual({
      AB: 1235,
      BA: 68,
    });
    expect((await edgesOf(nodes, lines('source,target,length', 'A,B,"1,234"', 'B,A,68.4', 'B,C,-1'))).metres).toEqual({
      AB: 1234,
      BA: 68,
    });
    expect((await edgesOf(nodes, lines('source,target,length (km)', 'A,B,0.07', 'B,A,'))).metres).toEqual({
      AB: 70,
      BA: 68,
    });
  });

  test('both are needed, in either order', async () => {
    await expect(edgesOf(nodes)).rejects.toThrow(/--edges/);
    expect((await edgesOf(lines('u,v', 'A,B', 'B,A'), nodes)).pairs).toBe('AB BA');
  });
});

test('GeoJSON lines meet at shared points and obey one-way marks', async () => {
  const line = (names, properties) => feature('LineString', [...names].map(place), properties);
  const { pairs, report } = await edgesOf(
    collection(
      line('ABCF'),
      line('CDE', { oneway: 'yes' }),
      line('AE', { oneway: -1 }),
      line('AG', { highway: 'footway' }),
      feature('Point', place('A')),
    ),
  );
  expect(pairs).toBe('AC CA CE CF EA FC');
  expect(report.skipped).toEqual({ notDrivable: 1, wrongGeometry: 1 });
});

describe.each(
  Object.entries({
    XML: (ways) => `<osm>${Object.keys(PLACES)
      .map((id) => `<node id="${id}" lon="${place(id)[0]}" lat="${place(id)[1]}"/>`)
      .join('')}
    ${ways
      .map(
        ([nodes, tags]) =>
          `<way>${[...nodes].map((id) => `<nd ref="${id}"/>`).join('')}${Object.entries(tags)
            .map(([k, v]) => `<tag k="${k}" v="${v}"/>`)
            .join('')}</way>`,
      )
      .join('')}</osm>`,
    'Overpass JSON': (ways) => ({
      elements: [
        ...ways.map(([nodes, tags]) => ({ type: 'way', nodes: [...nodes], tags })),
        ...Object.keys(PLACES).map((id) => ({ type: 'node', id, lon: place(id)[0], lat: place(id)[1] })),
      ],
    }),
    'Overpass JSON with geometry': (ways) => ({
      elements: ways.map(([nodes, tags]) => ({
        type: 'way',
        nodes: [...nodes],
        tags,
        geometry: [...nodes].map((id) => (PLACES[id] ? { lon: place(id)[0], lat: place(id)[1] } : null)),
      })),
    }),
  }),
)('OpenStreetMap as %s', (_, write) => {
  const street = { highway: 'residential' };
  const withLoop = (tags) =>
    edgesOf(
      write([
        ['GAB', street],
        ['BCF', street],
        ['CDEA', { ...street, ...tags }],
      ]),
    );

  test('joins chains, across ways too', async () => {
    const { metres } = await withLoop({ oneway: 'yes', highway: 'footway' });
    expect(metres).toEqual({ GF: 274, FG: 274 });
  });

  test.each([
    [{ oneway: 'yes' }, 7],
    [{ oneway: '-1' }, 7],
    [{ junction: 'roundabout' }, 7],
    [{ highway: 'motorway' }, 7],
    [{ highway: 'motorway', oneway: 'no' }, 8],
    [{}, 8],
    [{ access: 'private' }, 2],
    [{ access: 'no', taxi: 'yes' }, 8],
    [{ highway: 'service' }, 2],
    [{ oneway: 'reversible' }, 2],
    [{ area: 'yes' }, 2],
  ])('%j leaves %i edges', async (tags, edges) => expect((await withLoop(tags)).report.edges).toBe(edges));

  test('drives a one-way street the right way', async () => {
    expect((await withLoop({ oneway: 'yes' })).metres).toMatchObject({ AC: 137, CA: 359 });
    expect((await withLoop({ oneway: '-1' })).metres).toMatchObject({ AC: 359, CA: 137 });
  });

  test('keeps a lone ring, and splits a way at a missing node', async () => {
    expect((await edgesOf(write([['ACDA', { ...street, oneway: 'yes' }]]))).pairs).toBe('AC CD DA');
    expect((await edgesOf(write([['ABXCF', street]]))).report).toMatchObject({ nodes: 2, droppedNodes: 2 });
  });
});

test('an Overpass answer that reports a failure is refused', async () => {
  await expect(edgesOf({ elements: [], remark: 'runtime error: Query timed out' })).rejects.toThrow(
    /incomplete.*timed out/,
  );
});
