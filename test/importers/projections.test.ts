import { expect, test } from 'vitest';
import { projectionOf } from '../../src-main/importers/files/projection.ts';

/** Long Island's state plane of 1927, whose code has one false origin at EPSG and another at Esri. */
const longIsland = (east, north) =>
  `PROJCS["Long_Island",GEOGCS["GCS_North_American_1927",DATUM["D_North_American_1927",SPHEROID["Clarke_1866",6378206.4,294.9786982]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",${east}],PARAMETER["False_Northing",${north}],PARAMETER["Central_Meridian",-74],PARAMETER["Standard_Parallel_1",40.66666666666666],PARAMETER["Standard_Parallel_2",41.03333333333333],PARAMETER["Latitude_Of_Origin",40.5],UNIT["Foot_US",0.3048006096012192],AUTHORITY["EPSG","32018"]]`;

test.each([
  [1_000_000, 0],
  [2_000_000, 100_000],
])('a file’s own false origin, %i and %i, stands against its code’s', async (east, north) => {
  const project = await projectionOf({ options: {}, details: new Set() }, longIsland(east, north));
  // The origin is at 74° W, 40.5° N, and the datum moves it some 35 m east.
  expect(project(east, north)).toEqual([expect.closeTo(-73.9996, 3.7), expect.closeTo(40.5, 3.5)]);
});
