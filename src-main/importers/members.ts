/** Chooses, of the data files in a zip archive, those that hold what is being imported. */
import { FILE_KINDS, type FileKind } from '../../src-shared/data/imports.ts';
import { UserError } from '../../src-shared/errors.ts';
import { flag, say } from '../../src-shared/messages.ts';
import { listed } from '../../src-shared/text.ts';
import type { Roads } from '../city/roads.ts';
import type { Source } from './files/source.ts';
import { openTable } from './formats/open-table.ts';
import { kindOf } from './kind.ts';
import { isNetworkFormat } from './roads/open.ts';

interface Member {
  entry: string;
  kind: FileKind | undefined;
}

const DATA_NAME = /\.(csv|tsv|parquet|gz|xlsx|geojson|gpkg|graphml|pbf)$/i;

async function survey(archive: Source, roads: Roads | null, wanted?: FileKind): Promise<Member[]> {
  const members: Member[] = [];
  for (const entry of [...archive.entries.keys()].sort()) {
    try {
      const source = await archive.member(entry);
      members.push({ entry, kind: isNetworkFormat(source) ? 'roads' : kindOf(await openTable(source, wanted), roads) });
    } catch (error) {
      // A damaged file of data may be one that was wanted. Anything else that cannot be read is paperwork.
      if (!(error instanceof UserError) || DATA_NAME.test(entry)) throw error;
      members.push({ entry, kind: undefined });
    }
  }
  return members;
}

/** The first kind, in the order of importing, that an archive holds. */
export async function kindInArchive(archive: Source, roads: Roads | null): Promise<FileKind | undefined> {
  const kinds = (await survey(archive, roads)).map(({ kind }) => kind);
  return FILE_KINDS.find((kind) => kinds.includes(kind));
}

function junctionsAndEdges(entries: string[]): string[] {
  const named = [/(node|junction)s?\.\w+$/i, /(link|edge|net)s?\.\w+$/i].map((name) =>
    entries.filter((entry) => name.test(entry)),
  );
  return named.every((found) => found.length === 1) ? named.flat() : [];
}

/** All files of trips; a table of junctions with its edges; or the one file of the kind. Any other source is itself. */
export async function membersOf(source: Source, kind: FileKind, roads: Roads | null): Promise<Source[]> {
  if (source.format !== 'zip') return [source];
  const { sheet } = source.options;
  if (sheet) throw source.chooseMember();
  const members = await survey(source, roads, kind);
  const fitting = members.filter((member) => member.kind === kind).map(({ entry }) => entry);
  const chosen =
    kind === 'trips' || fitting.length === 1 ? fitting : kind === 'roads' ? junctionsAndEdges(fitting) : [];
  if (chosen.length === 0) throw source.chooseMember();
  const sources = await Promise.all(chosen.map((entry) => source.member(entry)));
  const others = members.map(({ entry }) => entry).filter((entry) => !chosen.includes(entry));
  if (others.length > 0)
    sources[0].notes.add(
      say`Not read from ${source.name}: ${listed(others)}${flag('sheet', '--sheet chooses one file')}.`,
    );
  return sources;
}
