/** Turns bytes into text: by the file's own marks, then by the user's option, and last by a guess that is reported. */
import { isAscii } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { UserError } from '../../../src-shared/errors.ts';
import { flag, say, type Note } from '../../../src-shared/messages.ts';

const BYTE_ORDER_MARKS = [
  ['fffe0000', 'UTF-32LE'],
  ['0000feff', 'UTF-32BE'],
  ['efbbbf', 'UTF-8'],
  ['fffe', 'UTF-16LE'],
  ['feff', 'UTF-16BE'],
];

/** From a byte-order mark, or from the zero in every other byte of UTF-16. */
function markedEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  const zeros = [0, 0];
  const pairs = Math.min(head.length >> 1, 500);
  for (let at = 0; at < 2 * pairs; at++) if (head[at] === 0) zeros[at % 2]++;
  if (Math.max(...zeros) <= pairs / 2 || Math.min(...zeros) > pairs / 50) return undefined;
  return zeros[1] > zeros[0] ? 'UTF-16LE' : 'UTF-16BE';
}

/** One stray byte, as from a paste, does not make the rest another encoding. A character may be cut off at the end. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = new TextDecoder().decode(bytes, { stream: true }).replace(/[\0-\x7f]+/g, '');
  return beyondAscii.split('\ufffd').length - 1 <= beyondAscii.length / 4;
}

/** Latin code pages cannot be told apart from a few accents. Other scripts show as runs of high bytes, and can. */
function guessCodePage(bytes: Buffer): string {
  const words = bytes
    .toString('latin1')
    .split(/[\t-\r ,;"]/)
    .filter((word) => /[\x80-\xff]/.test(word));
  const sample = Buffer.from(words.join(' '), 'latin1');
  const japanese = iconv.decode(sample, 'shift_jis');
  if (/[ぁ-ヶ]{2}/.test(japanese) && !/[ｦ-ﾟ\ufffd]./.test(japanese)) return 'shift_jis';
  if (words.filter((word) => /[\x80-\xff]{3}/.test(word)).length <= words.length / 3) return 'windows-1252';
  // Everyday Korean and Chinese take two bytes a character, the first from a narrow range.
  const runs = words.flatMap((word) => word.match(/[\x80-\xff]+/g) ?? []);
  const fits = (pattern: RegExp): boolean => runs.filter((run) => pattern.test(run)).length > 0.9 * runs.length;
  if (fits(/^([\xb0-\xc8][\xa1-\xfe])+$/)) return 'euc-kr';
  if (fits(/^([\xa1-\xd7][\xa1-\xfe])+$/) && runs.some((run) => /[\xa1-\xbf]/.test(run))) return 'gbk';
  const [best] = analyse(sample).filter(({ name }) => !name.startsWith('UTF') && iconv.encodingExists(name));
  return best?.confidence > 20 ? best.name : 'windows-1251';
}

export function checkedEncoding(encoding: string): iconv.Encoding {
  const known: boolean = iconv.encodingExists(encoding);
  if (known) return encoding as iconv.Encoding;
  throw new UserError(`"${encoding}" is not a known encoding. Examples are utf-8, windows-1252 and shift_jis.`);
}

/** Decodes one file piece by piece. While all is ASCII nothing is decided, so a late accent still counts. */
export class Decoder {
  encoding: string | undefined;
  /** Says what was assumed, if anything was. */
  note: Note | undefined;
  private inner: ReturnType<typeof iconv.getDecoder> | undefined;
  private started = false;
  private readonly chosen: string | undefined;

  constructor(chosen?: string) {
    this.chosen = chosen;
  }

  write(bytes: Buffer): string {
    if (!this.started) this.use(markedEncoding(bytes) ?? this.chosen ?? declaredEncoding(bytes));
    this.started = true;
    if (this.inner) return this.checked(this.inner.write(bytes));
    if (isAscii(bytes)) return bytes.toString('latin1');
    const guessed = !isMostlyUtf8(bytes);
    this.use(guessed ? guessCodePage(bytes) : 'UTF-8');
    const text = this.write(bytes);
    if (guessed) {
      const example = /[^\s,;|"<>]{0,20}[^\0-\x7f][^\s,;|"<>]{0,20}/u.exec(text)?.[0];
      this.note = say`The text is not UTF-8 and was read as ${this.encoding}, which gives "${example}". If that looks wrong, name the encoding${flag('encoding', '--encoding')}.`;
    }
    return text;
  }

  end(): string {
    return this.inner?.end() ?? '';
  }

  private checked(text: string): string {
    if (text.includes('\ufffd'))
      this.note ??= say`Some bytes are not valid ${this.encoding} and show as \ufffd. If there are many, name the encoding${flag('encoding', '--encoding')}.`;
    return text;
  }

  private use(encoding: string | undefined): void {
    this.encoding = encoding;
    if (encoding) this.inner = iconv.getDecoder(checkedEncoding(encoding));
  }
}

/** What an XML declaration says. An editor often leaves "UTF-8" or "UTF-16" standing untrue, so those are tested. */
function declaredEncoding(head: Buffer): string | undefined {
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(head.toString('latin1', 0, 200))?.[1];
  return declared && !/^(utf|us-ascii)/i.test(declared) && iconv.encodingExists(declared) ? declared : undefined;
}
