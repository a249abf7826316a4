/** Small files in the manner of other cities and tools, with invented values. Each is easy to misread. */
import { parseDateTime } from '../../src-shared/time.ts';
import { collection, feature, file, lines, square } from './files.ts';
import { P1, P2, P3, P4, TIMED } from './midtown.ts';
import { geoPackage, parquet, shapefileParts, zip } from './writers.ts';

/** Four junctions in a ring, in degrees and in UTM zone 18. */
const JUNCTIONS = [P1, [-73.9812, 40.7594], [-73.9752, 40.7502], [-73.9902, 40.7452]];
const IN_UTM = [
  [585_551, 4_512_176.4],
  [585_994.1, 4_512_547.9],
  [586_512.5, 4_511_532.6],
  [585_252.6, 4_510_962.8],
];
const STREETS = [
  [1, 2, 578],
  [2, 3, 1140],
  [3, 4, 1383],
  [4, 1, 1250],
];
const LINKS = STREETS.flatMap(([a, b, metres]) => [
  [a, b, metres],
  [b, a, metres],
]);
const course = (...ends) => ends.map((end) => JUNCTIONS[end - 1]);
const wkt = (positions) => positions.map((position) => position.join(' ')).join(', ');
const each = (items, write) => items.map(write).join('\n');

function graphml(crs, places, links) {
  const data = (key, value) => `<data key="${key}">${value}</data>`;
  return `<graphml>
    <key id="d0" for="graph" attr.name="crs"/><key id="d1" for="node" attr.name="x"/>
    <key id="d2" for="node" attr.name="y"/><key id="d3" for="edge" attr.name="highway"/>
    <graph edgedefault="directed">${data('d0', crs)}
    ${each(places, ([x, y], at) => `<node id="${at + 1}">${data('d1', x)}${data('d2', y)}</node>`)}
    ${each(links, ([a, b, , kind = 'tertiary']) => `<edge source="${a}" target="${b}">${data('d3', kind)}</edge>`)}
    </graph></graphml>`;
}

const gmns = (more, rows) =>
  lines(`link_id,from_node_id,to_node_id,directed${more}`, ...rows.map((row, at) => [at + 1, ...row]));

const ROADS = {
  'roads-footway.graphml': graphml('epsg:4326', JUNCTIONS, [...LINKS, [1, 3, 0, 'footway'], [3, 1, 0, 'steps']]),
  'roads-old-osmnx-utm.graphml': graphml(
    "{'datum': 'WGS84', 'ellps': 'WGS84', 'proj': 'utm', 'zone': 18, 'units': 'm'}",
    IN_UTM,
    LINKS,
  ),
  'gmns-node.csv': lines('node_id,x_coord,y_coord', ...JUNCTIONS.map((place, at) => [at + 1, place])),
  'gmns-link-walk.csv': gmns(',allowed_uses', [
    ...LINKS.map(([a, b]) => [a, b, true, 'auto']),
    [1, 3, true, 'walk'],
    [3, 1, true, 'walk'],
  ]),
  'gmns-link-directed.csv': gmns('', [
    [1, 2, true],
    [2, 3, true],
    [3, 1, true],
    [3, 4, false],
  ]),
  'gmns-link-miles.csv': gmns(
    ',length',
    LINKS.map(([a, b, metres]) => [a, b, true, (metres / 1609.344).toFixed(3)]),
  ),
  'roads-lion-trafdir.geojson': JSON.stringify(
    collection(
      ...[
        [1, 2, 'W'],
        [3, 2, 'A'],
        [3, 4, 'T'],
        [4, 1, 'T'],
        [1, 3, 'T'],
      ].map(([a, b, TrafDir]) => feature('LineString', course(a, b), { TrafDir })),
    ),
  ),
  'roads-wkt.csv': lines(
    'street,oneway,the_geom',
    ...STREETS.map(([a, b]) => `Street ${a},no,"LINESTRING (${wkt(course(a, b))})"`),
  ),
  'roads-matsim.xml': `<network>
    <attributes><attribute name="coordinateReferenceSystem">EPSG:32618</attribute></attributes>
    <nodes>${each(IN_UTM, ([x, y], at) => `<node id="${at + 1}" x="${x}" y="${y}"/>`)}</nodes>
    <links>${each(LINKS, ([a, b, metres]) => `<link from="${a}" to="${b}" length="${metres}" modes="car"/>`)}</links>
    </network>`,
  'roads-sumo.net.xml': `<net><location netOffset="-585000,-4510000" projParameter="+proj=utm +zone=18 +datum=WGS84"/>
    ${each(LINKS, ([a, b, metres]) => `<edge from="${a}" to="${b}"><lane index="0" length="${metres}"/></edge>`)}
    ${each(IN_UTM, ([x, y], at) => `<junction id="${at + 1}" x="${x - 585_000}" y="${y - 4_510_000}"/>`)}</net>`,
  'roads-net.tntp': lines(
    '<NUMBER OF NODES> 4',
    '<NUMBER OF LINKS> 8',
    '<END OF METADATA>',
    '~\tinit_node\tterm_node\tcapacity\t;',
    ...LINKS.map(([a, b]) => `\t${a}\t${b}\t1800\t;`),
  ),
  // Written by osmium-tool 1.15: the four junctions, and a residential street between each two of them.
  'roads.osm.pbf': Buffer.from(
    `AAAADQoJT1NNSGVhZGVyGDgQLBo0eJxT4vMvzg1OzkjNTdQNM9AzU+JySc0rTvXLT0ktbmLkzS/OzSzN1TfUMzTVMwAAMKgNWAAAAAsKB09TTU
    RhdGEYPxA0Gjt4nONi4mIQ0hPS4WJhAgInvgs911uYLzSz7J/LPb+XzYvv/LHTB1kn7GE7sJL9/nKhIBYGIAAAavoP0wAAAAsKB09TTURhdGEY
    UxBwGk94nOOS4GLgYs/ITM8oT6zk4i5KLc5MSc0ryUzMEQqR4uFgFGJklGJkcmJiYgLymGA8FhCPGcZjA/FYYDwOViCPFa6PBchjg+tjAQDFRg
    xS`,
    'base64',
  ),
};

const AREAS = [P1, P2, P3].map((middle) => square(...middle.map((degrees) => Number((degrees - 0.004).toFixed(4)))));
const areas = (facts) =>
  JSON.stringify(collection(...AREAS.map((rings, at) => ({ ...feature('Polygon', rings), ...facts(at) }))));

const ZONES = {
  'zones-feature-id.geojson': areas((id) => ({ id, properties: { postalCode: `1090${'312'[id]}` } })),
  'zones-ward.geojson': areas((at) => ({ properties: { shape_area: `${70 * at + 40}.5`, ward: '312'[at] } })),
  'zones-ward-trips.csv': lines('pickup_time,pickup_zone,dropoff_zone', '2016-02-15 08:05:00,1,2'),
  'zones-wkt.csv': lines(
    'LocationID,zone,the_geom',
    ...AREAS.map(([ring], at) => `${at + 1},Area ${at + 1},"MULTIPOLYGON (((${wkt(ring)})))"`),
  ),
};

const TASKS = [P1, P2, P3].map(([lon, lat], at) => ({
  n: at + 1,
  lon,
  lat,
  from: `08:${at + 1}0`,
  until: `09:${at + 1}0`,
}));
const tasks = (header, row) => lines(header, ...TASKS.map(row));
const placedTasks = (header, row) =>
  tasks(`id,lon,lat,${header}`, (task) => `t${task.n},${task.lon},${task.lat},${row(task)}`);

/** As Esri writes it: the datum is named, and its shift left out. */
function onEsriGrid(point, datum, spheroid, [easting, northing, meridian, latitude]) {
  const prj = `PROJCS["Grid",GEOGCS["GCS_${datum}",DATUM["D_${datum}",SPHEROID[${spheroid}]],PRIMEM["Greenwich",0],
    UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",${easting}],
    PARAMETER["False_Northing",${northing}],PARAMETER["Central_Meridian",${meridian}],PARAMETER["Scale_Factor",1],
    PARAMETER["Latitude_Of_Origin",${latitude}],UNIT["Meter",1]]`;
  return zip({ ...shapefileParts([{ point, id: 't1' }]), 'zones.prj': prj.replace(/\s/g, '') });
}

const POINTS = {
  'tasks-start-stop-time.csv': placedTasks('Start Time,Stop Time', ({ from, until }) => [from, until]),
  'tasks-start-end-date.csv': placedTasks(
    'Start Date,End Date',
    ({ from, until }) => `2016-02-15 ${from},2016-02-15 ${until}`,
  ),
  'tasks-frequency.csv': placedTasks('from,until,frequency_min', ({ from, until }) => [from, until, 30]),
  'tasks-311.csv': tasks(
    'Unique Key,Created Date,Agency Name,Complaint Type,Incident Address,Latitude,Longitude',
    ({ n, lon, lat }) => `900000${n},02/13/2016 0${n}:30:00 AM,Streets Office,Cave-in,${n} ALPHA STREET,${lat},${lon}`,
  ),
  'tasks-stop-number.csv': tasks('Route,Stop,Latitude,Longitude', ({ n, lon, lat }) => `X2,400${n},${lat},${lon}`),
  'tasks-xy-and-location.csv': tasks(
    'id,X Coordinate (State Plane),Y Coordinate (State Plane),Location',
    ({ n, lon, lat }) => `t${n},98${n}000,21${n}000,"(${lat}, ${lon})"`,
  ),
  'tasks-address-and-pair.csv': tasks(
    'id,Location 1',
    ({ n, lon, lat }) => `t${n},"${n} ELM ROW\nNew York, NY\n(${lat}, ${lon})"`,
  ),
  'tasks-epsg7856.csv': lines('id,easting,northing', 't1,333510.65,6250800.24'),
  'tasks.kml': `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${each(
    TASKS,
    ({ n, lon, lat }) =>
      `<Placemark><name>t${n}</name><Point><coordinates>${lon},${lat},0</coordinates></Point></Placemark>`,
  )}</Document></kml>`,
  'tasks.gpx': `<gpx version="1.1">${each(TASKS, ({ n, lon, lat }) => `<wpt lat="${lat}" lon="${lon}"><name>t${n}</name></wpt>`)}</gpx>`,
  'tasks.gpkg': geoPackage(TASKS.map(({ n, lon, lat }) => ({ point: [lon, lat], name: `t${n}` }))),
  'tasks-datum-hongkong.zip': onEsriGrid(
    [835_559.64, 817_895.75],
    'Hong_Kong_1980',
    '"International_1924",6378388,297',
    [836_694.05, 819_069.8, 114.1785555556, 22.3121333333],
  ),
  'tasks-datum-germany.zip': onEsriGrid(
    [3_513_304.51, 5_404_737.6],
    'Deutsches_Hauptdreiecksnetz',
    '"Bessel_1841",6377397.155,299.1528128',
    [3_500_000, 0, 9, 0],
  ),
  'tasks-deleted-record.zip': zip(
    shapefileParts([
      { point: P1, name: 'kept' },
      { point: P2, name: 'deleted', isDeleted: true },
    ]),
  ),
  'tasks-code-page-850.zip': zip({ ...shapefileParts([{ point: P1, name: 'M\x81ller' }]), 'zones.cpg': '850' }),
};

/** New York is five hours behind UTC in February. */
const unix = (time) => parseDateTime(time) + 5 * 3600;
const written = (seconds) => new Date(1000 * (seconds - 5 * 3600)).toISOString().slice(0, 19).replace('T', ' ');
const RIDES = TIMED.map(([time, seconds, from, to], at) => ({
  n: at + 1,
  from,
  to,
  seconds,
  start: time,
  end: written(unix(time) + seconds),
  hour: time.slice(11, 13),
  minute: time.slice(14, 16),
}));
const rides = (header, row) => lines(header, ...RIDES.map(row));
const placedRides = (header, row) =>
  rides(`${header},pickup_lon,pickup_lat,dropoff_lon,dropoff_lat`, (ride) => [row(ride), ride.from, ride.to]);
const american = (time) => `02/15/2016 ${time.slice(11, 16)}`;
const FIXES = [
  ['04', P1, 0],
  ['05', P1, 1],
  ['10', P4, 1],
  ['17', P2, 1],
  ['18', P2, 0],
  ['20', P2, 1],
  ['31', P3, 1],
  ['32', P3, 0],
].map(([minute, place, aboard]) => ({ time: `2016-02-15 08:${minute}:00`, place, aboard }));

const TRIPS = {
  'trips-triptime-duration.csv': placedRides(
    'pickup_date,pickup_hour,trip_time',
    ({ hour, minute, seconds }) => `2016-02-15,${hour}:${minute},00:${seconds / 60}:00`,
  ),
  'trips-hhmm.csv': placedRides('pickup_date,pickup_time', ({ hour, minute }) => `2016-02-15,${hour}${minute}`),
  'trips-hhmmss.csv': placedRides(
    'pickup_date,pickup_time',
    ({ hour, minute }) => `2016-02-15,${Number(hour)}${minute}00`,
  ),
  'trips-date-and-hour.csv': placedRides('pickup_date,pickup_hour,pickup_minute', ({ hour, minute }) => [
    '2016-02-15',
    Number(hour),
    Number(minute),
  ]),
  'trips-unix.csv': placedRides('pickup_time,dropoff_time', ({ start, end }) => [start, end].map(unix)),
  'trips-zip-readme.zip': zip({
    'trips.csv': placedRides('pickup_time,dropoff_time', ({ start, end }) => [start, end]),
    'README.txt': 'Three rides, one morning.',
  }),
  'trips-austin-headers.csv': rides(
    'completed_on,distance_travelled,end_location_lat,end_location_long,started_on,start_location_long,start_location_lat',
    ({ start, end, from, to }) => [end, 1900, to.toReversed(), start, from],
  ),
  'trips-location-pairs.csv': rides('pickup_time,pickup_location,dropoff_location', ({ start, from, to }) => [
    start,
    [from, to].map(([lon, lat]) => `"(${lat}, ${lon})"`),
  ]),
  'trips-lonlat-pairs.csv': rides(
    'pickup_time,pickup_coordinates,dropoff_coordinates',
    ({ start, from, to }) => `${start},"${from}","${to}"`,
  ),
  'trips-stime-slng.csv': rides('VehicleNum,Stime,SLng,SLat,ELng,ELat,Etime', ({ n, start, end, from, to }) => [
    n,
    start,
    from,
    to,
    end,
  ]),
  'trips-polyline.csv': rides(
    'TRIP_ID,CALL_TYPE,TAXI_ID,TIMESTAMP,MISSING_DATA,POLYLINE',
    ({ n, start, from, to }) => `${n},B,52,${unix(start)},False,"${JSON.stringify([from, [-73.984, 40.751], to])}"`,
  ),
  'trips-dc-headers.txt': rides(
    'OBJECTID,ORIGINZIP,DESTINATIONZIP,MILEAGE,DURATION,ORIGIN_BLOCK_LATITUDE,ORIGIN_BLOCK_LONGITUDE,DESTINATION_BLOCK_LAT,DESTINATION_BLOCK_LONG,ORIGINDATETIME_TR,DESTINATIONDATETIME_TR',
    ({ n, start, end, from, to }) => [
      n,
      10_018,
      10_022,
      1.4,
      9,
      from.toReversed(),
      to.toReversed(),
      american(start),
      american(end),
    ],
  ).replaceAll(',', '|'),
  'trips-headerless-orders.csv': lines(
    ...RIDES.map(({ n, start, end, from, to }) => [`order${'abc'[n - 1]}`, unix(start), unix(end), from, to]),
  ),
  'trips-gps-occupancy.csv': lines(
    'taxi_id,time,lon,lat,occupied',
    ...FIXES.map(({ time, place, aboard }) => [52, time, place, aboard]),
  ),
  'trips-gps-space-separated.txt': lines(
    ...FIXES.toReversed().map(({ time, place: [lon, lat], aboard }) => `${lat} ${lon} ${aboard} ${unix(time)}`),
  ),
  'trips-zone-aware.parquet': parquet(
    Object.fromEntries(
      [
        ['pickup', 'start', 'from'],
        ['dropoff', 'end', 'to'],
      ].flatMap(([end, time, place]) => [
        [`${end}_datetime`, RIDES.map((ride) => unix(ride[time]))],
        ...['lon', 'lat'].map((axis, at) => [`${end}_${axis}`, RIDES.map((ride) => ride[place][at])]),
      ]),
    ),
    {
      utc: true,
      kvMetadata: [{ key: 'pandas', value: '{"columns": [{"metadata": {"timezone": "America/New_York"}}]}' }],
    },
  ),
  // Written by pyarrow 25: one trip from zone 1 to zone 2, whose INT96 time is 2022-01-07 02:00.
  'trips-int96.parquet': Buffer.from(
    `UEFSMRUAFSQVJCwVAhUAFQYVBhwAAAACAAAAAgEAQHFhjAYAAMOHJQAVABUUFRQsFQIVABUGFQYcAAAAAgAAAAIBAQAAABUAFRQVFCwVAhUAFQ
    YVBhwAAAACAAAAAgECAAAAFQQZTDUAGAZzY2hlbWEVBgAVBiUCGAtwaWNrdXBfdGltZQAVAiUCGAxQVUxvY2F0aW9uSUQAFQIlAhgMRE9Mb2Nh
    dGlvbklEABYCGRwZPCYAHBUGGSUGABkYC3BpY2t1cF90aW1lFQAWAhZKFkomCEkcFQAVABUCADwpBhkmAAIAAAAmABwVAhklBgAZGAxQVUxvY2
    F0aW9uSUQVABYCFjoWOiZSSRwVABUAFQIAPCkGGSYAAgAAACYAHBUCGSUGABkYDERPTG9jYXRpb25JRBUAFgIWOhY6JowBSRwVABUAFQIAPCkG
    GSYAAgAAABa+ARYCJggWvgEAKCBwYXJxdWV0LWNwcC1hcnJvdyB2ZXJzaW9uIDI1LjAuMRk8HAAAHAAAHAAAACcBAABQQVIx`,
    'base64',
  ),
};

/** Text or bytes, by the file's name. */
export const SAMPLES = { ...ROADS, ...ZONES, ...POINTS, ...TRIPS };

export const sample = (name) => file(SAMPLES[name], name);
