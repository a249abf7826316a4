/** Which roads are kept, which way they run and how long they are, in any format. */
import { describe, expect, test } from 'vitest';
import { advisedMapping, collection, desk, failureOf, feature, file, lines } from './files.ts';
import { SAMPLES } from './samples.ts';
import { zip } from './writers.ts';

const CORNERS = { A: [4.35, 52], B: [4.36, 52], C: [4.36, 52.01], D: [4.35, 52.01] };
const RIM = ['AB', 'BC', 'CD', 'DA'];
const NODES = lines('id,lon,lat', ...Object.entries(CORNERS).map(String));
const town = desk();

/** Each takes edges as [ends, properties], and gives the file and the file of edges. */
const WRITERS = {
  GeoJSON: (edges) => [
    collection(
      ...edges.map(([ends, facts]) =>
        feature(
          'LineString',
          [...ends].map((end) => CORNERS[end]),
          facts,
        ),
      ),
    ),
  ],
  'CSV of lines': (edges) => [
    table(edges, 'WKT', (ends) => `"LINESTRING (${[...ends].map((end) => CORNERS[end].join(' '))})"`),
  ],
  'two tables': (edges) => [NODES, table(edges, 'from,to', (ends) => [...ends])],
  GraphML: (edges) => {
    const data = (facts) =>
      Object.entries(facts)
        .map(([key, value]) => `<data key="${key}">${value}</data>`)
        .join('');
    const nodes = Object.entries(CORNERS).map(([id, [x, y]]) => `<node id="${id}">${data({ x, y })}</node>`);
    const links = edges.map(
      ([[source, target], facts]) => `<edge source="${source}" target="${target}">${data(facts)}</edge>`,
    );
    return [`<graphml><graph edgedefault="undirected">${nodes.join('')}${links.join('')}</graph></graphml>`];
  },
};

function table(edges, header, write) {
  const keys = [...new Set(edges.flatMap(([, facts]) => Object.keys(facts)))];
  return lines(
    [header, ...keys],
    ...edges.map(([ends, facts]) => [write(ends), ...keys.map((key) => `"${facts[key] ?? ''}"`)]),
  );
}

function read(format, edges, options) {
  const [first, second] = WRITERS[format](edges);
  return town.roads(file(first), options, second && file(second));
}

/** Which ways the diagonal from A to C can be driven, beside a rim of ordinary streets. */
async function diagonal(format, rim, facts, options) {
  await read(format, [...RIM.map((ends) => [ends, rim]), ['AC', facts]], options);
  const { lon, lat, firstEdge, target } = town.storedRoads();
  const [a, c] = ['A', 'C'].map((name) =>
    lon.findIndex((_, node) => `${lon[node]},${lat[node]}` === `${CORNERS[name]}`),
  );
  const leads = (from, to) => target.subarray(firstEdge[from], firstEdge[from + 1]).includes(to);
  return [
    ['closed', 'backward'],
    ['forward', 'both'],
  ][Number(leads(a, c))][Number(leads(c, a))];
}

describe.each(Object.keys(WRITERS))('roads that cars may not use, in %s', (format) => {
  const street = { highway: 'residential' };
  test.each([
    [street, { highway: 'cycleway' }, false],
    [street, { highway: "['residential', 'steps']" }, false],
    [street, { highway: "['residential', 'tertiary']" }, true],
    [street, { ...street, access: 'private' }, false],
    [street, { ...street, access: 'private', taxi: 'yes' }, true],
    [{ allowed_uses: 'auto,bike' }, { allowed_uses: 'WALK; BIKE' }, false],
    [{ allowed_uses: 'all' }, { allowed_uses: '' }, true],
    [{ modes: 'cwb' }, { modes: 'wb' }, false],
    [street, { railway: 'rail' }, false],
    [{ status: 'Open' }, { status: 'Proposed' }, false],
    [{ traffic: 'Pedestrian and vehicular' }, { traffic: 'Pedestrian only' }, false],
    [{ AR_AUTO: 'Y' }, { AR_AUTO: 'N' }, false],
    [{ RW_TYPE: 1 }, { RW_TYPE: 7 }, false],
    [{ MTFCC: 'S1400' }, { MTFCC: 'S1710' }, false],
  ])('%j beside %j', async (rim, facts, isKept) => {
    const both = format === 'two tables' ? { oneway: 'no' } : {};
    expect(await diagonal(format, { ...rim, ...both }, { ...facts, ...both })).toBe(isKept ? 'both' : 'closed');
  });
});

test('a track or a closed road stays, with a note, only in a graph that was cut down before', async () => {
  for (const facts of [{ highway: 'track' }, { highway: 'residential', access: 'no' }]) {
    const edges = [...RIM.map((ends) => [ends, { highway: 'residential' }]), ['AC', facts]];
    expect(await read('GraphML', edges)).toMatchObject({
      edges: 10,
      notes: expect.arrayContaining([expect.stringMatching(/access=no or track.*1 edge/)]),
    });
    expect(await read('GeoJSON', edges)).toMatchObject({ edges: 8, skipped: { notDrivable: 1 } });
  }
});

test.each([
  ['ROAD_CLASS', 'Local', 'Pedestrian Walkway', 'closed'],
  ['ROAD_CLASS', 'Residential', 'Minor Arterial', 'both'],
  ['link_type_name', 'primary', 'footway', 'closed'],
  ['ST_TYPE', 'Ave', 'Trail', 'both'],
])('a city’s own %s: %s and %s', async (name, rim, value, outcome) => {
  expect(await diagonal('GeoJSON', { [name]: rim }, { [name]: value })).toBe(outcome);
});

describe('direction codes', () => {
  test.each([
    ['trafdir', 'TW', 'TF', 'backward'],
    ['trafdir', 'TW', 'NV', 'closed'],
    ['TrafDir', 'T', 'P', 'closed'],
    ['TrafDir', 'T', 'T', 'both'],
    ['DIR_TRAVEL', 'B', 'T', 'backward'],
    ['ONEWAY', '', 'FT', 'forward'],
    ['ONEWAY', 'N', 'FT', 'forward'],
    ['ONEWAY', 'N', 'Y', 'forward'],
    ['RIJRICHTNG', 'B', 'H', 'forward'],
    ['direction', 'Both directions', 'In opposite direction', 'backward'],
    ['direction', 'Two way', 'One way against', 'backward'],
    ['other_tags', '"lit"=>"yes"', '"lit"=>"no","oneway"=>"-1"', 'backward'],
    ['other_tags', '', '"motor_vehicle"=>"no"', 'closed'],
    ['dir', 0, -1, 'backward'],
    ['two_way', 'yes', 'no', 'forward'],
    ['PRE_DIR', 'N', 'W', 'both'],
  ])('%s: %s on the rim and %s is %s', async (name, rim, value, outcome) => {
    expect(await diagonal('GeoJSON', { [name]: rim }, { [name]: value })).toBe(outcome);
  });

  test.each([
    ['DIR_CODE', 3, 1],
    ['TRAFFIC_FLOW', 'X', 'P'],
  ])('under %s that are not known stop the import', async (name, rim, value) => {
    await expect(diagonal('GeoJSON', { [name]: rim }, { [name]: value })).rejects.toThrow(/no known direction/);
  });

  test('that are half understood stop the import, and either advice can be followed', async () => {
    const run = (options) => diagonal('CSV of lines', { oneway: 1 }, { oneway: 2 }, options);
    const failure = await failureOf(run());
    expect(failure.message).toMatch(/"oneway" that name no known direction: "2".*--directions/);
    expect(await run({ directions: '1=both, 2=backward' })).toBe('backward');
    expect(await run(advisedMapping(failure))).toBe('both');
  });
});

describe('lengths', () => {
  const ON_MAP = [685, 1112, 684, 1112];
  test.each([
    ['length', 1.1 / 1000, 1.1],
    ['length', 1.1 / 0.3048, 1.1],
    ['length_km', 1.1, 1.1],
    ['length_km', 1.1 / 1609.344, 1.1],
    ['length', 100, 1],
    ['length', 0, 1],
    ['length', 1.3, 1.3],
  ])('%s at %d times the map', async (header, scale, kept) => {
    await read(
      'two tables',
      RIM.map((ends, at) => [ends, { [header]: scale * ON_MAP[at] }]),
    );
    expect(town.storedRoads().metres[1] / 1112).toBeCloseTo(kept, 2);
  });
});

test.each([
  [0.00003, /only 4 m across.*--allow-implausible/],
  [2, /over 20 km apart.*--crs.*--allow-implausible/],
])('junctions %d degrees apart stop the import, unless allowed', async (step, cause) => {
  const run = (options) =>
    town.roads(
      file(lines('id,x,y', '1,4,52', `2,${4 + step},${52 + step}`)),
      options,
      file(lines('u,v', '1,2', '2,1')),
    );
  await expect(run()).rejects.toThrow(cause);
  expect(await run({ allowImplausible: true })).toMatchObject({ nodes: 2 });
});

test('the simulators’ networks lose their footways, and TNTP its zones’ connectors', async () => {
  const changed = (name, from, to) => file(SAMPLES[name].replace(from, to));
  const inner =
    '<edge id=":1_0" function="internal"><lane length="3"/></edge><junction id=":1" type="internal" x="0" y="0"/></net>';
  const sumo = SAMPLES['roads-sumo.net.xml'].replace('index="0"', 'allow="pedestrian"').replace('</net>', inner);
  for (const path of [changed('roads-matsim.xml', 'modes="car"', 'modes="pt,bike"'), file(sumo)])
    expect(await town.roads(path)).toMatchObject({ nodes: 4, edges: 7, droppedNodes: 0, skipped: { notDrivable: 1 } });
  const links = changed('roads-net.tntp', '<END', '<FIRST THRU NODE> 2\n<END');
  const nodes = file(SAMPLES['gmns-node.csv'].replace(/.*/, 'Node X Y').replaceAll(',', '  ').replaceAll('\n', ' ;\n'));
  expect(await town.roads(links, {}, nodes)).toMatchObject({ nodes: 3, edges: 4, skipped: { notDrivable: 4 } });
});

test('a zip gives its table of junctions with that of edges', async () => {
  const [node, link] = ['gmns-node.csv', 'gmns-link-walk.csv'].map((name) => SAMPLES[name]);
  const path = file(
    zip({ 'net/node.csv': node, 'net/link.csv': link, 'net/config.csv': 'name,units\nt,m\n', 'README.md': '# Net' }),
  );
  expect(await town.roads(path)).toMatchObject({ nodes: 4, edges: 8 });
  expect(await town.preview(path)).toMatchObject({ kind: 'roads', outcome: '4 junctions and 8 edges' });
});
