/** The workspace's formats. Entry n turns format n into format n + 1. A released entry is never edited. */

const RUN_TABLES = ['runs', 'cycles', 'auctions', 'run_tasks', 'run_drivers', 'payments', 'run_jobs'];

const frozen = (table: string): string =>
  ['UPDATE', 'DELETE']
    .map(
      (change) => `CREATE TRIGGER ${table}_no_${change.toLowerCase()} BEFORE ${change} ON ${table}
        BEGIN SELECT RAISE(ABORT, 'A stored run is never changed'); END;`,
    )
    .join('\n');

/** Money columns hold cents. Times of day are wall-clock times; `*_at` columns are ISO 8601 in UTC. */
const FORMAT_1 = `
  -- Road networks and zone sets by content, so that a run keeps its map when its city changes or goes.
  CREATE TABLE geometry (hash TEXT PRIMARY KEY, items INTEGER NOT NULL, edges INTEGER NOT NULL, data BLOB NOT NULL) STRICT;

  CREATE TABLE cities (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL UNIQUE,
    generated INTEGER NOT NULL DEFAULT 0,
    roads_hash TEXT REFERENCES geometry,
    zones_hash TEXT REFERENCES geometry
  ) STRICT;

  CREATE TABLE imports (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    city_id INTEGER NOT NULL REFERENCES cities ON DELETE CASCADE,
    kind TEXT NOT NULL CHECK (kind IN ('roads', 'zones', 'trips')),
    file_name TEXT NOT NULL,
    sha256 TEXT NOT NULL,
    credit TEXT NOT NULL,
    imported_at TEXT NOT NULL,
    report TEXT NOT NULL,
    UNIQUE (city_id, kind, sha256)
  ) STRICT;

  -- One row is a block of one day's trips; trips.ts gives the layout.
  CREATE TABLE trips (
    import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
    day INTEGER NOT NULL,
    count INTEGER NOT NULL,
    zone_ids TEXT NOT NULL,
    data BLOB NOT NULL
  ) STRICT;
  CREATE INDEX trips_by_day ON trips (import_id, day, count);

  CREATE TABLE campaigns (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    updated_at TEXT NOT NULL,
    settings TEXT NOT NULL
  ) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    created_at TEXT NOT NULL,
    campaign_id INTEGER,
    parent_id INTEGER REFERENCES runs,
    parent_cycle INTEGER,
    version TEXT NOT NULL,
    roads_hash TEXT NOT NULL REFERENCES geometry,
    zones_hash TEXT REFERENCES geometry,
    trips_hash TEXT NOT NULL,
    summary TEXT NOT NULL,
    sources TEXT NOT NULL,
    depots TEXT NOT NULL,
    settings TEXT NOT NULL
  ) STRICT;
  CREATE INDEX runs_by_campaign ON runs (campaign_id);

  CREATE TABLE cycles (
    run_id INTEGER NOT NULL REFERENCES runs,
    cycle INTEGER NOT NULL,
    start_seconds INTEGER NOT NULL,
    no_auction TEXT,
    idle_drivers INTEGER NOT NULL,
    open_tasks INTEGER NOT NULL,
    released_tasks INTEGER NOT NULL,
    bidders INTEGER NOT NULL,
    awards INTEGER NOT NULL,
    budget_change INTEGER NOT NULL,
    cycle_budget INTEGER NOT NULL,
    spent INTEGER NOT NULL,
    saving INTEGER NOT NULL,
    budget_left INTEGER NOT NULL,
    requests INTEGER NOT NULL,
    matched INTEGER NOT NULL,
    mean_wait_seconds REAL NOT NULL,
    PRIMARY KEY (run_id, cycle)
  ) STRICT, WITHOUT ROWID;

  -- The trace is a gzipped JSON HeldAuction.
  CREATE TABLE auctions (
    run_id INTEGER NOT NULL,
    cycle INTEGER NOT NULL,
    trace BLOB NOT NULL,
    PRIMARY KEY (run_id, cycle),
    FOREIGN KEY (run_id, cycle) REFERENCES cycles
  ) STRICT;

  CREATE TABLE run_tasks (
    run_id INTEGER NOT NULL REFERENCES runs,
    position INTEGER NOT NULL,
    task_id TEXT NOT NULL,
    name TEXT NOT NULL,
    lon REAL NOT NULL,
    lat REAL NOT NULL,
    dedicated_cost INTEGER NOT NULL,
    outcome TEXT NOT NULL,
    history TEXT NOT NULL,
    PRIMARY KEY (run_id, position),
    UNIQUE (run_id, task_id)
  ) STRICT;

  CREATE TABLE run_drivers (
    run_id INTEGER NOT NULL REFERENCES runs,
    vehicle INTEGER NOT NULL,
    driver_id TEXT NOT NULL,
    trips INTEGER NOT NULL,
    trip_earnings INTEGER NOT NULL,
    tasks INTEGER NOT NULL,
    sensing_payments INTEGER NOT NULL,
    PRIMARY KEY (run_id, vehicle)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE payments (
    run_id INTEGER NOT NULL,
    line INTEGER NOT NULL,
    cycle INTEGER NOT NULL,
    time INTEGER NOT NULL,
    driver_id TEXT NOT NULL,
    task_id TEXT NOT NULL,
    metres INTEGER NOT NULL,
    bid_per_km INTEGER NOT NULL,
    valuation INTEGER NOT NULL,
    cap INTEGER NOT NULL,
    payment INTEGER NOT NULL,
    budget_left INTEGER NOT NULL,
    PRIMARY KEY (run_id, line),
    UNIQUE (run_id, task_id),
    FOREIGN KEY (run_id, cycle) REFERENCES auctions,
    FOREIGN KEY (run_id, task_id) REFERENCES run_tasks (run_id, task_id)
  ) STRICT, WITHOUT ROWID;

  -- Where each vehicle started and every job it did, for replay; simulation/job-log.ts gives the layout.
  CREATE TABLE run_jobs (run_id INTEGER PRIMARY KEY REFERENCES runs, starts BLOB NOT NULL, jobs BLOB NOT NULL) STRICT;

  -- A cache of trips placed on the roads; placements.ts gives the layout.
  CREATE TABLE placements (
    key TEXT NOT NULL UNIQUE,
    city_id INTEGER NOT NULL REFERENCES cities ON DELETE CASCADE,
    header TEXT NOT NULL,
    data BLOB NOT NULL
  ) STRICT;

  -- The metrics of finished sweep runs, keyed by a digest of settings, data and version, so that a sweep can resume.
  CREATE TABLE sweep_results (key TEXT PRIMARY KEY, result TEXT NOT NULL) STRICT, WITHOUT ROWID;

  ${RUN_TABLES.map(frozen).join('\n')}
`;

const FORMAT_2 = `
  -- A trace and a task's history may now be in the short forms of simulation/record; the long ones read as before.

  -- The version of the layout of a run's jobs.
  ALTER TABLE run_jobs ADD COLUMN version INTEGER NOT NULL DEFAULT 1;

  -- A branch outlives the run that it came from, so parent_id loses its foreign key.
  DROP TRIGGER runs_no_update;
  DROP TRIGGER runs_no_delete;
  ALTER TABLE runs ADD COLUMN origin_id INTEGER;
  UPDATE runs SET origin_id = parent_id WHERE parent_id NOT NULL;
  ALTER TABLE runs DROP COLUMN parent_id;
  ALTER TABLE runs RENAME COLUMN origin_id TO parent_id;
  ${frozen('runs')}

  -- For a detour, by how much it delays the driver's rider.
  ALTER TABLE payments ADD COLUMN delay_seconds REAL;

  -- An IANA name, once an import has named one.
  ALTER TABLE cities ADD COLUMN time_zone TEXT;

  -- Learned travel times by content, so that a run keeps its own; fits.ts gives the layout.
  CREATE TABLE fits (hash TEXT PRIMARY KEY, roads_hash TEXT NOT NULL, data BLOB NOT NULL) STRICT;
  CREATE TABLE calibrations (
    city_id INTEGER PRIMARY KEY REFERENCES cities ON DELETE CASCADE,
    fit_hash TEXT NOT NULL REFERENCES fits,
    lessons TEXT NOT NULL,
    calibrated_at TEXT NOT NULL,
    report TEXT NOT NULL,
    passes BLOB NOT NULL
  ) STRICT;
  ALTER TABLE runs ADD COLUMN fit_hash TEXT REFERENCES fits;

  -- The rounds of a run's vans. The course is gzipped JSON: depot, times, stops and path.
  CREATE TABLE run_rounds (
    run_id INTEGER NOT NULL REFERENCES runs,
    position INTEGER NOT NULL,
    van TEXT NOT NULL,
    metres INTEGER NOT NULL,
    distance_cost INTEGER NOT NULL,
    hours_cost INTEGER NOT NULL,
    fixed_cost INTEGER NOT NULL,
    course BLOB NOT NULL,
    PRIMARY KEY (run_id, position)
  ) STRICT;

  -- The added cost by van that decided who did a task, and for a missed one why no van did it.
  CREATE TABLE run_van_tasks (
    run_id INTEGER NOT NULL,
    position INTEGER NOT NULL,
    added_cost INTEGER,
    cause TEXT,
    reason TEXT,
    PRIMARY KEY (run_id, position),
    FOREIGN KEY (run_id, position) REFERENCES run_tasks
  ) STRICT, WITHOUT ROWID;
  ${frozen('run_rounds')}
  ${frozen('run_van_tasks')}
`;

export const MIGRATIONS: readonly string[] = [FORMAT_1, FORMAT_2];
