/** OpenStreetMap data, as PBF, as XML or as the JSON that Overpass gives. */
import { isRecord, settingAt } from '../../../../src-shared/campaign/settings.ts';
import type { Bounds, LonLat } from '../../../../src-shared/data/city.ts';
import { say } from '../../../../src-shared/messages.ts';
import { counted } from '../../../../src-shared/text.ts';
import { CREDITS } from '../../credits.ts';
import { readJson } from '../../files/json.ts';
import type { Source } from '../../files/source.ts';
import { readXml } from '../../files/xml.ts';
import { LIMITS, overLimit } from '../../limits.ts';
import { parseCoordinate, placeFault } from '../../values/places.ts';
import { BOX_ORDER, boxOf, CUT_TO_BOX, isInBox } from '../box.ts';
import { CarRule } from '../car-rule.ts';
import { parseDirection } from '../direction.ts';
import { Network, type RoadsRead } from '../network.ts';
import { impliedDirection, type Tags } from '../osm-rules.ts';
import { addWays, type Way } from '../ways.ts';
import { NodePlaces } from './node-places.ts';

interface OsmWay {
  nodes: string[];
  tags: Tags;
  line: number;
}

class Extract {
  readonly places = new Map<string, LonLat>();
  readonly ways: OsmWay[] = [];
  readonly source: Source;
  readonly box: Bounds | null;

  constructor(source: Source) {
    this.source = source;
    this.box = boxOf(source);
  }

  addPlace(id: unknown, holder: unknown): void {
    const [lon, lat] = ['lon', 'lat'].map((axis) => parseCoordinate(String(settingAt(holder, axis) ?? '')) ?? NaN);
    this.keep(String(id), lon, lat);
  }

  keep(id: string, lon: number, lat: number): void {
    if (placeFault(lon, lat) !== 'badCoordinates' && isInBox(this.box, lon, lat)) this.places.set(id, [lon, lat]);
    if (this.places.size > LIMITS.roadPoints) throw overLimit(this.source.name, LIMITS.roadPoints, 'nodes', CUT_TO_BOX);
  }

  /** Overpass reports a query that ran out of time or memory in a remark, after whatever it had found by then. */
  checkRemark(remark: unknown): void {
    if (typeof remark === 'string' && /error/i.test(remark))
      throw this.source.error(`is incomplete. Overpass says: ${remark.trim()}`);
  }
}

async function fromXml(extract: Extract): Promise<void> {
  let way: OsmWay | null = null;
  await readXml(extract.source, {
    open(name, attributes, line) {
      if (attributes.action === 'delete' || attributes.visible === 'false') return;
      if (name === 'node') extract.addPlace(attributes.id, attributes);
      else if (name === 'way') way = { nodes: [], tags: {}, line };
      else if (way && name === 'tag') way.tags[attributes.k ?? ''] = attributes.v?.trim();
      else if (way && name === 'nd') {
        const id = attributes.ref ?? `${attributes.lon} ${attributes.lat}`;
        way.nodes.push(id);
        extract.addPlace(id, attributes);
      }
    },
    close(name, text) {
      if (name === 'remark') extract.checkRemark(text);
      if (name !== 'way') return;
      if (way?.tags.highway) extract.ways.push(way);
      way = null;
    },
  });
}

async function fromJson(extract: Extract): Promise<void> {
  const root = await readJson(extract.source);
  const listAt = (holder: unknown, key: string): unknown[] => [settingAt(holder, key)].filter(Array.isArray).flat();
  extract.checkRemark(settingAt(root, 'remark'));
  listAt(root, 'elements').forEach((element, at) => {
    if (!isRecord(element)) return;
    if (element.type === 'node') extract.addPlace(element.id, element);
    if (element.type !== 'way' || !isRecord(element.tags) || !element.tags.highway) return;
    const geometry = listAt(element, 'geometry');
    const ids = listAt(element, 'nodes').map(String);
    const nodes = ids.length > 0 ? ids : geometry.map((point) => JSON.stringify(point));
    geometry.forEach((point, position) => extract.addPlace(nodes[position], point));
    const tags = Object.fromEntries(Object.entries(element.tags).map(([key, value]) => [key, String(value).trim()]));
    extract.ways.push({ nodes, tags, line: at + 1 });
  });
}

/** Most nodes are those of buildings, so only the roads' own are kept as the other formats keep them. */
async function fromPbf(extract: Extract): Promise<void> {
  const { source, box } = extract;
  const { readPbf } = await import('../../formats/pbf.ts');
  const all = new NodePlaces();
  const rule = new CarRule();
  let line = 0;
  await readPbf(source, {
    node(id, lon, lat) {
      if (isInBox(box, lon, lat) && all.add(id, lon, lat) > LIMITS.osmNodes)
        throw overLimit(source.name, LIMITS.osmNodes, 'nodes', CUT_TO_BOX);
    },
    road({ nodes, tags, places }) {
      line++;
      const found = nodes.map((id, at) => places[at] ?? all.find(id));
      if (box && !found.some((place) => place && isInBox(box, ...place))) return;
      if (!rule.allows(factsOf(tags))) return void extract.ways.push({ nodes: [], tags: {}, line });
      found.forEach((place, at) => place && extract.keep(String(nodes[at]), ...place));
      extract.ways.push({ nodes: nodes.map(String), tags, line });
    },
  });
}

function factsOf(tags: Tags): Tags {
  const { highway, area, access, vehicle, motor_vehicle: motorvehicle, motorcar, taxi } = tags;
  return { highway, area, access, vehicle, motorvehicle, motorcar, taxi };
}

export async function readOsm(source: Source): Promise<RoadsRead> {
  const extract = new Extract(source);
  await (source.format === 'osm-pbf' ? fromPbf : source.format === 'osm-xml' ? fromXml : fromJson)(extract);
  if (extract.box && extract.places.size === 0) throw source.error(say`has no roads in the box. ${BOX_ORDER}`);
  if (extract.ways.length === 0) throw source.error('has no roads: none of its ways has a highway tag.');
  const network = new Network(source);
  network.credit = CREDITS.osm;
  const ways: Way[] = [];
  const rule = new CarRule();
  let [clipped, unclear] = [0, 0];
  for (const { nodes, tags, line } of extract.ways) {
    // An extract cut to a box lacks the nodes outside it. The way is split there rather than bridged.
    const stretches: Way['points'][] = [[]];
    for (const id of nodes) {
      const place = extract.places.get(id);
      if (place) stretches[stretches.length - 1].push({ id, place });
      else stretches.push([]);
    }
    const usable = stretches.filter((points) => points.length >= 2);
    // A typing slip in one of a region's tags must not stop the import.
    const tagged = parseDirection(tags.oneway);
    if (tagged === 'closed' || !rule.allows(factsOf(tags))) network.tally.skip('notDrivable', line);
    else if (usable.length === 0) network.tally.skip(extract.box ? 'outsideBox' : 'missingPlace', line);
    else {
      for (const points of usable) ways.push({ points, direction: tagged ?? impliedDirection(tags), line });
      if (stretches.length > 1) clipped++;
      if (tags.oneway && !tagged) unclear++;
    }
  }
  if (unclear > 0)
    source.notes.add(`Taken as untagged, since their oneway tag names no known direction: ${counted(unclear, 'way')}.`);
  if (clipped > 0 && !extract.box)
    source.notes.add(
      `The file lacks some nodes of ${counted(clipped, 'way')}; only the stretches that it has were kept.`,
    );
  addWays(network, ways, false);
  return network.finish();
}
