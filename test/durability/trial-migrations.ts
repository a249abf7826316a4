/** Two formats that no release has, to try the machinery of migration on. */
import { MIGRATIONS } from '../../src-main/store/migrations.ts';

export const TRIAL_MIGRATIONS = [
  ...MIGRATIONS,
  `CREATE TABLE trial_totals AS SELECT run_id, driver_id, sum(payment) paid FROM payments GROUP BY 1, 2;
   UPDATE imports SET credit = 'migrated';`,
  // Rebuilds a table whose rows others refer to with ON DELETE CASCADE.
  `CREATE TABLE new_cities (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL UNIQUE,
     generated INTEGER NOT NULL DEFAULT 0, roads_hash TEXT, zones_hash TEXT, time_zone TEXT, note TEXT) STRICT;
   INSERT INTO new_cities SELECT *, 'migrated' FROM cities;
   DROP TABLE cities;
   ALTER TABLE new_cities RENAME TO cities;`,
];

/** The copy that they leave beside the workspace. */
export const BACKUP = `workspace.format-${MIGRATIONS.length}-backup.curbsense`;
