/**
 * Messages that carry their remedy as data. Each is written once and read in two ways: the command line names the flag
 * or the setting's path, and the console leaves those out and offers a button.
 */

export interface Remedy {
  /** A campaign setting's dotted path, or a key of the options by which a file is read. */
  setting: string;
  of: 'campaign' | 'file';
  /** Absent where the user has to choose it. */
  value?: string | number | boolean;
}

export interface Message {
  /** As the console shows it. */
  text: string;
  /** As it stands in `warnings`, `notes` and an error's `message`. */
  line: string;
  remedies: Remedy[];
}

/** A plain string is a message with no remedy. */
export type Note = string | Message;

export function toMessage(note: Note): Message {
  return typeof note === 'string' ? { text: note, line: note, remedies: [] } : note;
}

export function isPlain({ text, line, remedies }: Message): boolean {
  return text === line && remedies.length === 0;
}

export function joined(notes: Note[], separator = ' '): Message {
  const parts = notes.map(toMessage);
  const remedies = new Map(parts.flatMap((part) => part.remedies).map((remedy) => [JSON.stringify(remedy), remedy]));
  return {
    text: parts.map(({ text }) => text).join(separator),
    line: parts.map(({ line }) => line).join(separator),
    remedies: [...remedies.values()],
  };
}

/** A template whose parts may be messages themselves: say`Name the encoding${flag('encoding', '--encoding')}.` */
export function say(words: TemplateStringsArray, ...parts: (Note | number | undefined)[]): Message {
  const filled = parts.map((part) => (typeof part === 'number' ? String(part) : part));
  return joined(
    words.flatMap((word, at) => [word, filled[at] ?? '']),
    '',
  );
}

/** Points the command line to a flag, in brackets, and the console to the field for that option of a file. */
export function flag(option: string | null, usage: string): Message {
  return { text: '', line: ` (${usage})`, remedies: option ? [{ of: 'file', setting: option }] : [] };
}

/** Adds no words: only a button that changes a campaign's setting, or leads to it if no value is given. */
export function remedy(path: string, value?: Remedy['value']): Message {
  return { text: '', line: '', remedies: [{ of: 'campaign', setting: path, ...(value !== undefined && { value }) }] };
}

/** A `remedy` that also gives the command line the setting's path, in brackets. It follows the setting's name. */
export function setting(path: string, value?: Remedy['value']): Message {
  return { ...remedy(path, value), line: ` (${path})` };
}

/** Goes with a result's `warnings` or `notes`, which stay plain lines. */
export interface WithMessages {
  /** Those of the lines that have a remedy or read otherwise in the console. Absent if none does. */
  messages?: Message[];
}

/** Spread it into a result: `{ ...reported('warnings', notes) }`. A note that comes twice is given once. */
export function reported<Key extends string>(key: Key, notes: Iterable<Note>): Record<Key, string[]> & WithMessages {
  const all = new Map([...notes].map(toMessage).map((message) => [message.line, message]));
  const messages = [...all.values()].filter((message) => !isPlain(message));
  return { ...({ [key]: [...all.keys()] } as Record<Key, string[]>), ...(messages.length > 0 && { messages }) };
}

/** The reverse of `reported`. */
export function messagesOf(result: WithMessages & { warnings?: string[]; notes?: string[] }): Message[] {
  const lines = result.warnings ?? result.notes ?? [];
  return lines.map((line) => result.messages?.find((message) => message.line === line) ?? toMessage(line));
}
