/** Cities as calls describe them. Coordinates are WGS 84, longitude first. */

export type LonLat = [lon: number, lat: number];
export type Bounds = [west: number, south: number, east: number, north: number];

export interface Zone {
  id: string;
  name: string;
  /** As the coordinates of a GeoJSON MultiPolygon: polygons, each an outer ring and then its holes. */
  polygons: LonLat[][][];
}

export interface TripDay {
  date: string;
  trips: number;
}

export interface CityInfo {
  name: string;
  /** Made by Curbsense rather than imported. Say so wherever the city appears. */
  generated: boolean;
  nodes: number;
  edges: number;
  zones: number;
  trips: number;
  days: TripDay[];
  /** Such as America/New_York, once an import has named it. */
  timeZone?: string;
  /** Attributions to show wherever the city's data does. */
  credits: string[];
}

/** One file that a city's data came from. */
export interface DataSource {
  kind: 'roads' | 'zones' | 'trips';
  fileName: string;
  sha256: string;
  /** Empty where the publisher is unknown. */
  credit: string;
}

export interface CityMap {
  name: string;
  generated: boolean;
  credits: string[];
  bounds: Bounds;
  /** One line per street, as lon, lat, lon, lat and so on. A two-way street appears once. */
  roads: number[][];
  zones: Zone[];
}
