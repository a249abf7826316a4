/** XML files, read as a stream. Entities that a file defines are never expanded, and nothing is fetched. */
import { SaxesParser } from 'saxes';
import { LIMITS, MEGABYTE, overLimit } from '../limits.ts';
import type { Source } from './source.ts';

export type Attributes = Record<string, string | undefined>;

export interface XmlListener {
  open: (name: string, attributes: Attributes, line: number) => void;
  /** `text` is what stood before the closing tag. */
  close: (name: string, text: string) => void;
}

export async function readXml(source: Source, listener: XmlListener): Promise<void> {
  const parser = new SaxesParser();
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let [depth, sinceTag, leadingLines] = [0, 0, 0];
  let text = '';
  let [started, ended] = [false, false];
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > LIMITS.nesting) throw overLimit(source.name, LIMITS.nesting, 'levels of nesting');
    [text, sinceTag] = ['', 0];
    listener.open(local(name), attributes, leadingLines + parser.line);
  });
  parser.on('text', (piece) => (text += piece));
  parser.on('cdata', (piece) => (text += piece));
  parser.on('closetag', ({ name }) => {
    depth--;
    listener.close(local(name), text);
    text = '';
  });
  parser.on('doctype', (declaration) => {
    if (declaration.includes('<!ENTITY')) throw source.error('defines XML entities, which Curbsense does not expand.');
  });
  parser.on('error', ({ message }) => {
    if (ended) throw source.error('is XML that is cut short (truncated): its end is missing.');
    throw source.error(`is not valid XML on line ${leadingLines + parser.line}: ${message.replace(/^\d+:\d+: /, '')}`);
  });
  for await (const piece of source.text()) {
    // Strictly, nothing may stand before the declaration; pasted files often have a blank line there.
    const content: string = started ? piece : piece.trimStart();
    leadingLines += piece.slice(0, piece.length - content.length).split('\n').length - 1;
    started ||= content !== '';
    if ((sinceTag += content.length) > LIMITS.pieceBytes)
      throw overLimit(source.name, LIMITS.pieceBytes / MEGABYTE, 'MB in one value');
    parser.write(content);
  }
  ended = true;
  parser.close();
}
