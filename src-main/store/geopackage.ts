/** The SQL for reading a GeoPackage, which is an SQLite database. It is opened as a copy in memory. */
import Database from 'better-sqlite3';

export interface PackageLayer {
  name: string;
  geometryColumn: string;
  /** Such as POINT or MULTIPOLYGON; GEOMETRY where it may be any. */
  geometryType: string;
  organization: string | null;
  code: number | null;
  /** Of the projection, as well-known text. */
  definition: string | null;
}

export interface GeoPackage {
  /** Null for a database that is no GeoPackage. */
  layers: PackageLayer[] | null;
  rowsOf: (layer: PackageLayer) => Iterable<Record<string, unknown>>;
}

const CATALOGUE = ['gpkg_geometry_columns', 'gpkg_spatial_ref_sys'];

export function withGeoPackage<Result>(bytes: Buffer, work: (file: GeoPackage) => Result): Result {
  // These two bytes ask for a write-ahead log, which a database in memory cannot have.
  const db = new Database(bytes.fill(1, 18, 20), { readonly: true });
  try {
    db.pragma('trusted_schema = OFF');
    // A view is a query of the file's own, which could run for ever.
    const tables = new Set(
      db.prepare("SELECT lower(name) FROM sqlite_schema WHERE type = 'table' AND rootpage > 0").pluck().all(),
    );
    const catalogue = (): PackageLayer[] =>
      db
        .prepare<[], PackageLayer>(
          `SELECT table_name name, column_name geometryColumn, upper(geometry_type_name) geometryType,
             upper(organization) organization, organization_coordsys_id code, definition
           FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)`,
        )
        .all()
        .filter(({ name }) => tables.has(name.toLowerCase()));
    return work({
      layers: CATALOGUE.every((name) => tables.has(name)) ? catalogue() : null,
      rowsOf: ({ name }) =>
        db.prepare<[], Record<string, unknown>>(`SELECT * FROM "${name.replaceAll('"', '""')}"`).iterate(),
    });
  } finally {
    db.close();
  }
}
