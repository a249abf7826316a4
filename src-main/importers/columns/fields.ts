/** What each kind of table can hold, and the headers that it goes by. Patterns match squashed headers, best first. */
import { squash } from '../values/cells.ts';

export interface Field {
  label: string;
  headers: RegExp[];
}

const field = (label: string, ...patterns: string[]): Field => ({
  label,
  headers: patterns.map((pattern) => new RegExp(`^(?:${pattern})$`)),
});

const LON = '(longitude|longitud|lon|lng|long|langengrad|lengtegraad)(deg|degrees|dd|wgs84)?';
const LAT = '(latitude|latitud|lat|breitengrad|breedtegraad)(deg|degrees|dd|wgs84)?';
const SHAPE = '(the)?(geometry|geom)(wkt)?|wkt|shape|point|coordinates|latlo?ng?';
const WHEN = '(datetime|timestamp|time|ts|dt|at|on)(utc|local)?';
const UNIT = '(in)?(ms|millis(econds)?|s|secs?|seconds|m|mins?|minutes|h|hrs?|hours|days)?';
const LENGTH_UNIT = '(in)?(m|met(re|er)s|km|kilomet(re|er)s|ft|feet|mi|miles)?';
const ZONE = '(locationid|(taxi)?zone(id|no|number)?|taz|communityarea|(area|region|district)(id)?)';
const PICKUP = '(pickup|pickedup|start|started|begin|origin|orig|from|departure|depart|source)';
const DROPOFF = '(dropoff|droppedoff|drop|end|ended|finish|stop|destination|dest|to|arrival|arrive|target)';

type EndFields = Record<'Time' | 'Date' | 'Minute' | 'Second' | 'Lon' | 'Lat' | 'Point' | 'Zone', Field>;

/** `short` is how the end is abbreviated, and `digit` how it is numbered. */
function endFields(name: string, end: string, short: string, digit: string): EndFields {
  const start = `(trip|ride|[tl]pep)?(${end}|${short})`;
  // These short words lie within too many others, such as "GetOn" and "Vendor".
  const amid = end.replace('|to|', '|').replace('|end|', '|(?<!v)end|');
  const axis = (label: string, long: string, letter: string): Field =>
    field(
      `${name} ${label}`,
      `${start}(centroid|location|point|station|gps)?${long}`,
      `${long}(${end}|${short}|${digit})`,
      `.*${amid}.*${long}`,
      `${start}${letter}|${letter}(${end}|${digit})`,
    );
  return {
    Time: field(
      `${name} time`,
      `${start}${WHEN}|${WHEN}(of)?${end}`,
      `.*${amid}${WHEN}`,
      `${start}date`,
      `(trip|ride)?${end}`,
    ),
    Date: field(`${name} date, if apart from the time`, `${start}(date|day)`),
    Minute: field(`${name} minute, if apart from the hour`),
    Second: field(`${name} second`),
    Lon: axis('longitude', LON, 'x'),
    Lat: axis('latitude', LAT, 'y'),
    Point: field(
      `${name} point, as one value`,
      `${start}(centroidlocation|${SHAPE})`,
      `${start}(location|position|gps|coords?)?`,
    ),
    Zone: field(`${name} zone`, `${start}${ZONE}|${ZONE}${end}`, `${start}(censustract|location)`, `${end}(id)?`),
  };
}

const pickup = endFields('Pick-up', PICKUP, 'pu|o', '1');
const dropoff = endFields('Drop-off', DROPOFF, 'do|d', '2');
const orElse = ({ label, headers }: Field, pattern: string): Field => ({
  label,
  headers: [...headers, ...field(label, pattern).headers],
});

export const TRIP_FIELDS = {
  requestTime: field('Request time', `(trip|ride)?(request|requested|order|ordered|booking|booked|rq)${WHEN}`),
  pickupTime: orElse(pickup.Time, `(trip|ride)?${WHEN}`),
  pickupDate: orElse(pickup.Date, '(trip|ride|request)?(date|day)'),
  pickupMonth: field('Pick-up month, if apart from the day'),
  pickupYear: field('Pick-up year'),
  pickupMinute: pickup.Minute,
  pickupSecond: pickup.Second,
  dropoffTime: dropoff.Time,
  dropoffDate: dropoff.Date,
  dropoffMinute: dropoff.Minute,
  dropoffSecond: dropoff.Second,
  duration: field(
    'Duration, if there is no drop-off time',
    `(trip|ride|travel|total)?(duration|dur|elapsed(time)?|time(taken|spent))${UNIT}|(trip|ride|travel)(time${UNIT}|secs?|seconds|mins?|minutes)`,
  ),
  pickupLon: orElse(pickup.Lon, LON),
  pickupLat: orElse(pickup.Lat, LAT),
  dropoffLon: dropoff.Lon,
  dropoffLat: dropoff.Lat,
  pickupPoint: pickup.Point,
  dropoffPoint: dropoff.Point,
  pickupZone: orElse(pickup.Zone, 'locationid'),
  dropoffZone: dropoff.Zone,
  distance: field(
    'Ride length',
    `(trip|ride|route|total)?(distance|dist|mileage|miles|km|kilomet(re|er)s|met(re|er)s)(travell?ed|driven)?${LENGTH_UNIT}`,
  ),
  occupied: field(
    'GPS trace: rider aboard',
    '.*(occup|customer|carrying|hired|loaded|aboard|onboard|vacant|forhire).*|(is|has)?(passengers?|empty|free|busy|available|fare)',
    '.*(status|state|flag|passenger|meter|load).*',
  ),
  vehicle: field(
    'GPS trace: vehicle',
    '(vehicle|veh|taxi|cab|car|driver|device|unit)(id|no|num|number|code)?|.*plate.*|medallion',
    'id',
  ),
  trip: field('GPS trace: trip id', '(trip|ride|order|track|trajectory|traj|journey)(id|no|num|number)?'),
};

const lon = field('Longitude', LON, '(point)?x(coord|coordinate)?|easting', `.*(longitude|lng|lon)`);
const lat = field('Latitude', LAT, '(point)?y(coord|coordinate)?|northing', `.*(latitude|lat)`);
const shape = field('Shape, as well-known text', SHAPE);
const oneway = field(
  'One-way',
  'oneway|isoneway',
  'trafdir|dirflag|(is)?(twoway|bidirectional)',
  '(is)?directed',
  '.*(oneway|dir|flow|sens|richt|einbahn).*',
);
const highway = field('Road class', 'highway|fclass', '.*(class|category|type|typename|kind|nature|featurecodedesc)');
const uses = field('Who may use it', 'alloweduses?|(allowed)?modes');

export const POINT_FIELDS = {
  id: field('Id', '(task|depot|point|site|station)?id', 'ref|reference|code|key|objectid|fid'),
  name: field(
    'Name',
    '(task|depot|point|site|station)?name',
    'title|label|naam|nom|nombre',
    'task|depot|site|station|location|place|street|address|description',
    '.*name',
    '.*address',
  ),
  lon,
  lat,
  shape: orElse(shape, '(geo)?location|position|gps'),
  release: field(
    'Release time',
    `(release|released|earliest|notbefore|available|availablefrom)(${WHEN})?`,
    `(window)?start${WHEN}?|start`,
    `(valid|active|window|time)?(from|ready|begins?|opens?|opening|after)(${WHEN})?`,
  ),
  releaseDate: field(
    'Release date, if apart from the time',
    '(release|released|earliest|notbefore|available|availablefrom)date',
    'startdate',
  ),
  deadline: field(
    'Deadline',
    `(deadline|due|dueby|latest|notafter)(${WHEN})?`,
    `(window)?end${WHEN}|end`,
    `(valid|active|available|window|time)?(until|till|to|stop|finish|closes?|closing|expires|expiry|before)(${WHEN}|date)?`,
  ),
  deadlineDate: field('Deadline date, if apart from the time', '(deadline|due|dueby|latest|notafter)date', 'enddate'),
  stop: field('Stop length', `(stop|dwell|sensing)(length|time|duration)?${UNIT}`, `(duration|servicetime)${UNIT}`),
  repeat: field(
    'Repeat interval',
    `(repeat|revisit)(interval|every)?${UNIT}`,
    `(interval|everyn?)${UNIT}`,
    `(visit|repeat|sampling)?(frequency|freq|period|headway|cadence|recurrence)${UNIT}`,
  ),
  urgent: field('Urgent', '(is)?urgent|urgency'),
};

export const ZONE_FIELDS = {
  id: field(
    'Id',
    'locationid|locationi|zoneid|zoneno|tazid|taz',
    'areanumbe|areanumber|areanum1|geoid\\d*',
    'id',
    '.*code',
    'objectid|fid',
  ),
  name: field(
    'Name',
    '(zone|area|district)?name',
    'zone|community|district|neighbou?rhood|label|title',
    '.*(name|naam)',
  ),
  shape,
};

export const NODE_FIELDS = {
  id: field('Junction id', '(node|junction|vertex)?(id|idx|index)|node', 'osm(id|idx)'),
  lon,
  lat,
};

export const EDGE_FIELDS = {
  from: field('From junction', '(source|src|from|start|origin|tail|init)(node)?(id)?|u|node1|anode', 'osmsrc'),
  to: field('To junction', '(target|dst|to|end|dest|destination|head|term)(node)?(id)?|v|node2|bnode', 'osmdst'),
  length: field('Length', '(edge)?(length|len|distance|dist)(in)?(m|met(re|er)s|km|ft|feet|mi|miles)?|met(re|er)s'),
  oneway,
  highway,
  uses,
  shape,
};

export const LINE_FIELDS = { oneway, highway, uses, shape };

const TABLES = [TRIP_FIELDS, POINT_FIELDS, NODE_FIELDS, EDGE_FIELDS];
/** Without the fields whose patterns are so loose that they need the values to confirm them. */
const HEADERS = TABLES.flatMap((fields) => Object.values(fields))
  .filter((each) => each !== TRIP_FIELDS.occupied)
  .flatMap((each) => each.headers.slice(0, each === oneway || each === highway ? 1 : undefined));

export function isKnownHeader(text: string): boolean {
  const name = text.length <= 100 ? squash(text) : '';
  return name !== '' && HEADERS.some((pattern) => pattern.test(name));
}
