/** KML and GPX, as map layers. */
import { gpx, kml } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import type { Feature, Geometry } from 'geojson';
import { settingAt } from '../../../src-shared/campaign/settings.ts';
import { FILE_FORMATS, type FileKind } from '../../../src-shared/data/imports.ts';
import { layerTable, type LooseFeature } from '../files/layer.ts';
import type { Source } from '../files/source.ts';
import type { Table } from '../files/table.ts';
import { readXml } from '../files/xml.ts';
import { LIMITS, overLimit } from '../limits.ts';

/** How a feature is drawn, which says nothing about it. */
const STYLE = /^(style|stroke|fill|icon|label-|visibility$|coordinateProperties$|_gpxType$|@geometry-type$)/;

function featureOf({ properties, geometry }: Feature<Geometry | null>): LooseFeature {
  const times = [settingAt(properties, 'coordinateProperties.times') ?? []].flat(2);
  const facts = Object.entries(properties ?? {}).flatMap(([key, value]) =>
    STYLE.test(key) ? [] : [[key, settingAt(value, 'value') ?? value]],
  );
  return {
    geometry,
    properties: {
      ...Object.fromEntries(facts),
      ...(times.length > 1 && { start_time: times[0], end_time: times.at(-1) }),
    },
  };
}

export async function openKmlOrGpx(source: Source, kind?: FileKind): Promise<Table> {
  const text = await source.wholeText(LIMITS.treeBytes);
  // The stream reader holds the limits and names the line of a fault, before a tree is built.
  let elements = 0;
  await readXml(source, {
    open() {
      if (++elements > LIMITS.treeElements) throw overLimit(source.name, LIMITS.treeElements, 'XML elements');
    },
    close: () => undefined,
  });
  const { features } = source.decoding(FILE_FORMATS[source.format], () => {
    // The converter knows KML's own elements only without a prefix.
    const plain = text.trimStart().replace(/(<\/?)kml:/g, '$1');
    // The places to visit in a file of routes are their stops.
    const stops = kind === 'points' && !plain.includes('<wpt') ? plain.replace(/(<\/?)rtept\b/g, '$1wpt') : plain;
    const tree = new DOMParser({ onError: () => undefined }).parseFromString(stops, 'text/xml');
    return source.format === 'kml' ? kml(tree) : gpx(tree);
  });
  if (features.length === 0 && text.includes('<NetworkLink'))
    throw source.error('only links to a map on the web. Export that map with its data.');
  return layerTable(source, features.map(featureOf), undefined);
}
