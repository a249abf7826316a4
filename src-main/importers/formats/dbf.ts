/** The dBASE table of a shapefile. Read here, since the libraries drop the deletion mark or the DOS code pages. */
import iconv from 'iconv-lite';
import { checkedEncoding, Decoder } from '../files/encoding.ts';
import type { Source } from '../files/source.ts';

const [FIELD_BYTES, END_OF_FIELDS, DELETED] = [32, 0x0d, 0x2a];

/** By the table's language byte. Its "ANSI" values are left out, since tools write them over UTF-8 too. */
const LANGUAGES: Record<number, string> = {
  ...{ 0x01: '437', 0x02: '850', 0x64: '852', 0x65: '866', 0x26: '866', 0xc8: '1250', 0xc9: '1251' },
  ...{ 0xca: '1254', 0xcb: '1253', 0x13: '932', 0x4d: '936', 0x4e: '949', 0x4f: '950' },
};

/** A .cpg file says "850", "OEM 850", "ANSI 1252", "88591" or "UTF-8". */
function codePage(written: string): string | undefined {
  const name = written
    .trim()
    .replace(/^65001$/, 'utf-8')
    .replace(/^(?:ISO)?[ _-]?(?:8859|2859)[ _-]?(\d+)$/i, 'iso-8859-$1')
    .replace(/^(?:ANSI|OEM|CP|Windows)?[ _-]?(\d{3,4})$/i, 'cp$1');
  return iconv.encodingExists(name) ? name : undefined;
}

/** The user's choice, what the .cpg file or the table says, or what the records look like. */
function encodingOf(source: Source, dbf: Buffer, cpg: Buffer | undefined): iconv.Encoding {
  const given = source.options.encoding ?? codePage(String(cpg ?? ''));
  if (given) return checkedEncoding(given);
  const decoder = new Decoder();
  decoder.write(dbf.subarray(dbf.readUInt16LE(8)));
  const marked = decoder.note && codePage(LANGUAGES[dbf[29]] ?? '');
  if (!marked && decoder.note) source.notes.add(decoder.note);
  return checkedEncoding(marked || (decoder.encoding ?? 'utf-8'));
}

function valueOf(type: string, text: string): unknown {
  if ('NFO'.includes(type)) return Number.isNaN(parseFloat(text)) ? null : parseFloat(text);
  if (type === 'D') return /^[1-9]\d{7}$/.test(text) ? text.replace(/(....)(..)/, '$1-$2-') : null;
  return type === 'L' ? /^[yt]$/i.test(text) : text;
}

/** Null for a deleted record. Throws a plain error on a damaged table. */
export function readDbf(source: Source, dbf: Buffer, cpg: Buffer | undefined): (Record<string, unknown> | null)[] {
  const [count, start, width] = [dbf.readUInt32LE(4), dbf.readUInt16LE(8), dbf.readUInt16LE(10)];
  if (start + count * Math.max(1, width) > dbf.length) throw new Error('the .dbf file is cut short');
  const encoding = encodingOf(source, dbf, cpg);
  const textAt = (at: number, length: number): string =>
    iconv
      .decode(dbf.subarray(at, at + length), encoding)
      .replace(/\0.*/s, '')
      .trim();
  const fields: { name: string; type: string; offset: number; length: number }[] = [];
  let offset = 1;
  for (let at = FIELD_BYTES; at + FIELD_BYTES <= start && dbf[at] !== END_OF_FIELDS; at += FIELD_BYTES) {
    fields.push({ name: textAt(at, 11), type: String.fromCharCode(dbf[at + 11]), offset, length: dbf[at + 16] });
    offset += Math.max(1, dbf[at + 16]);
  }
  if (offset > width) throw new Error('the .dbf file’s fields do not fit its records');
  return Array.from({ length: count }, (_, record) => {
    const at = start + record * width;
    if (dbf[at] === DELETED) return null;
    return Object.fromEntries(
      fields.map((field) => [field.name, valueOf(field.type, textAt(at + field.offset, field.length))]),
    );
  });
}
