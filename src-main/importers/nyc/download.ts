/** Get New York data: fetches a month of yellow-taxi trips, the zones and Manhattan's roads, and stores all or nothing. */
import {
  NYC_ADDRESSES,
  type DownloadReport,
  type FileReport,
  type RoadsReport,
  type ZonesReport,
} from '../../../src-shared/data/imports.ts';
import { UserError } from '../../../src-shared/errors.ts';
import type { Roads } from '../../city/roads.ts';
import { listCampaigns, saveCampaign } from '../../store/campaigns.ts';
import { describeCity } from '../../store/cities/cities.ts';
import { listImports } from '../../store/cities/imports.ts';
import { write, type Workspace } from '../../store/workspace.ts';
import { checkImportable, geometryOf } from '../extent.ts';
import { Source } from '../files/source.ts';
import { openTable } from '../formats/open-table.ts';
import { stageRoads, stageZones } from '../geometry-import.ts';
import { DRIVABLE_CLASSES } from '../roads/osm-rules.ts';
import { readOsm } from '../roads/readers/osm.ts';
import { stageTrips } from '../trips/import.ts';
import { Arrival } from './arrival.ts';
import { fetchFile, type Connection, type Download } from './fetch.ts';
import { paperCampaign, paperDays } from './paper-campaign.ts';

export interface NycRequest {
  month: string;
  city: string;
  tlcUrl?: string;
  overpassUrl?: string;
}

const FIRST_MONTH = '2009-01';

/** Q11299 is the borough of Manhattan in Wikidata, and Q500416 is New York County, which has the same outline. */
const ROADS_QUERY = `[out:json][timeout:180];
area["boundary"="administrative"]["wikidata"~"^(Q11299|Q500416)$"]->.manhattan;
way["highway"~"${DRIVABLE_CLASSES}"](area.manhattan);
(._;>;);
out body;`;

/** The report of what the city holds already, which a download never replaces. */
function kept<Report extends FileReport>(db: Workspace, city: string, kind: 'roads' | 'zones'): () => Report {
  return () => {
    const held = listImports(db, city).find((listing) => listing.kind === kind);
    const notes = [`The city keeps its ${kind} from ${held?.fileName}; none were fetched.`];
    return { ...held?.report, id: held?.id, alreadyImported: true, notes } as Report;
  };
}

export async function downloadNyc(db: Workspace, request: NycRequest, connection: Connection): Promise<DownloadReport> {
  const { month, city } = request;
  if (month < FIRST_MONTH) throw new UserError(`TLC’s trip records start in ${FIRST_MONTH}.`);
  checkImportable(db, city);
  // A workspace that cannot be written to should say so before the download, not after.
  write(db, () => undefined);
  const tlcUrl = (request.tlcUrl ?? process.env.CURBSENSE_TLC_URL ?? NYC_ADDRESSES.tlcUrl).replace(/\/+$/, '');
  const overpassUrl = request.overpassUrl ?? process.env.CURBSENSE_OVERPASS_URL ?? NYC_ADDRESSES.overpassUrl;
  const folder = `${db.name}-download`;
  const arrivals = new Map<Source, Arrival>();

  /** `check` reads the answer, since a host may end one early or put an error in it and still call it a success. */
  const get = async (
    name: string,
    download: Omit<Download, 'arrival' | 'faultOf'>,
    check: (source: Source) => Promise<unknown>,
  ): Promise<Source> => {
    const arrival = new Arrival(folder, name, [download.url, download.form]);
    const open = (): Promise<Source> => Source.open({ path: arrival.path, name }, {}, connection.progress);
    const faultOf = (): Promise<string | null> =>
      open()
        .then(check)
        .then(
          () => null,
          (error: unknown) =>
            error instanceof UserError
              ? error.message.replace(/\.?( Download it again\.)?$/, '')
              : Promise.reject(error),
        );
    await fetchFile({ ...download, arrival, faultOf }, connection).catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      const resume = ` What has arrived is kept in ${folder}, and the same download goes on from there.`;
      throw new UserError(`${error.message} Nothing was changed.${arrivals.size + arrival.bytes > 0 ? resume : ''}`);
    });
    const source = await open();
    arrivals.set(source, arrival);
    return source;
  };

  /** A file that cannot be imported is not kept, or every later download would fail on it too. */
  const dropping =
    (source: Source) =>
    (error: unknown): never => {
      if (error instanceof UserError) arrivals.get(source)?.discard();
      throw error;
    };

  const had = geometryOf(db, city);
  const tripsName = `yellow_tripdata_${month}.parquet`;
  const ifMissing = ' TLC publishes a month about two months after it ends.';
  const tripSource = await get(
    tripsName,
    { what: `the trips of ${month}`, url: `${tlcUrl}/trip-data/${tripsName}`, ifMissing },
    (source) => openTable(source, 'trips'),
  );
  const zoneSource =
    had.zones.length > 0
      ? null
      : await get('taxi_zones.zip', { what: 'the taxi zones', url: `${tlcUrl}/misc/taxi_zones.zip` }, (source) =>
          openTable(source, 'zones'),
        );
  const roadSource = had.roads
    ? null
    : await get(
        'overpass-manhattan.json',
        { what: 'Manhattan’s roads', url: overpassUrl, form: { data: ROADS_QUERY }, faultMeansBusy: true },
        (source) =>
          source.format === 'overpass-json' || source.format === 'osm-xml'
            ? readOsm(source)
            : Promise.reject(source.error('is not OpenStreetMap data.')),
      );

  const { roads, store: storeRoads } = roadSource
    ? await stageRoads(db, city, roadSource).catch(dropping(roadSource))
    : { roads: had.roads, store: kept<RoadsReport>(db, city, 'roads') };
  const { zones, store: storeZones } = zoneSource
    ? await stageZones(db, city, zoneSource, roads).catch(dropping(zoneSource))
    : { zones: had.zones, store: kept<ZonesReport>(db, city, 'zones') };
  const report = await stageTrips(db, city, { roads, zones }, [async () => tripSource], (storeTrips) =>
    write(db, () => {
      const stored = { roads: storeRoads(), zones: storeZones(), trips: storeTrips() };
      const settings = paperCampaign(city, month, roads as Roads);
      const campaign =
        listCampaigns(db).find((saved) => saved.name === settings.name && saved.city === city) ??
        saveCampaign(db, settings);
      const { credits, days } = describeCity(db, city);
      const { date } = paperDays(month);
      if (!days.some((day) => day.date === date))
        stored.trips.notes = [
          ...stored.trips.notes,
          `There are no trips on ${date}, the campaign’s day. Choose another before you run it.`,
        ];
      return { city, month, ...stored, campaignId: campaign.id, campaignName: campaign.name, credits };
    }),
  ).catch(dropping(tripSource));
  for (const arrival of arrivals.values()) arrival.discard();
  return report;
}
