/** Attributions, shown wherever a publisher's data is. */
export const CREDITS = {
  osm: '© OpenStreetMap contributors (ODbL)',
  tlc: 'NYC Taxi and Limousine Commission (TLC)',
  chicago: 'City of Chicago',
};
