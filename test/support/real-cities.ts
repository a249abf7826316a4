/** Imports the real cities into a service's workspace, reading the data in place. */
import { dataFile } from './shared-data.ts';

const MONDAYS = ['2016-02-01', '2016-02-08', '2016-02-15', '2016-02-22', '2016-02-29'];

const granter = (service) => (name) => service.grant(dataFile(name), 'read');

/** The city "manhattan": OSMnx roads, the taxi zones and five Monday mornings. Gives the three reports. */
export async function importManhattan(service) {
  const [city, file] = ['manhattan', granter(service)];
  return {
    roads: await service.call('data.importRoads', { city, file: file('manhattan/roads.graphml') }),
    zones: await service.call('data.importZones', { city, file: file('manhattan/taxi_zones.geojson') }),
    trips: await service.call('data.importTrips', {
      city,
      files: MONDAYS.map((day) => file(`manhattan/trips/${day}.csv.gz`)),
    }),
  };
}

/** Adds to "manhattan" the one day whose trips have drop-off times. */
export function importTimedTrips(service) {
  const files = [granter(service)('manhattan/timed-trips-2015-01-15.csv.gz')];
  return service.call('data.importTrips', { city: 'manhattan', files });
}

/** The city "grid", with the trips of both benchmark campaigns. Gives the two reports. */
export async function importGrid(service) {
  const [city, file] = ['grid', granter(service)];
  return {
    roads: await service.call('data.importRoads', {
      city,
      file: file('grid/nodes.csv'),
      edges: file('grid/edges.csv'),
    }),
    trips: await service.call('data.importTrips', {
      city,
      files: [file('grid/trips-2h.csv.gz'), file('grid/trips-day.csv.gz')],
    }),
  };
}
