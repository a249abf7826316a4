/** Checks input against a schema and words each fault for the person who has to mend it. */
import { z } from 'zod';
import { UserError, type Problem } from './errors.ts';
import { joined, say, type Note } from './messages.ts';
import { didYouMean } from './text.ts';

type Issue = z.core.$ZodIssue;

/** The schema under any optional, nullable or default wrappers. */
export function bare(schema: z.ZodType): z.ZodType {
  const { def } = schema;
  return 'innerType' in def ? bare(def.innerType as z.ZodType) : schema;
}

function keysAt(schema: z.ZodType, path: readonly PropertyKey[]): string[] {
  const inner = bare(schema);
  if (inner instanceof z.ZodArray) return keysAt(inner.element as z.ZodType, path.slice(1));
  if (inner instanceof z.ZodUnion) return inner.options.flatMap((option) => keysAt(option as z.ZodType, path));
  if (!(inner instanceof z.ZodObject)) return [];
  if (path.length === 0) return Object.keys(inner.shape);
  const child: z.ZodType | undefined = inner.shape[String(path[0])];
  return child ? keysAt(child, path.slice(1)) : [];
}

const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

function word(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return issue.input === undefined ? 'Is required.' : `Must be ${TYPE_NAMES[issue.expected] ?? issue.expected}.`;
    case 'too_small':
      if (issue.origin === 'number') return `Must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}.`;
      return issue.minimum === 1 ? 'Must not be empty.' : undefined;
    case 'too_big':
      if (issue.origin === 'number') return `Must be ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}.`;
      return `Must have at most ${issue.maximum} ${issue.origin === 'string' ? 'characters' : 'entries'}.`;
    case 'invalid_value':
      return `Must be one of: ${issue.values.map(String).join(', ')}.`;
    default:
      return undefined;
  }
}

function problemsOf(schema: z.ZodType, issue: Issue): Problem[] {
  const at = (...more: string[]): string => [...issue.path.map(String), ...more].join('.');
  if (issue.code !== 'unrecognized_keys') return [{ path: at(), message: issue.message }];
  const known = keysAt(schema, issue.path);
  return issue.keys.map((key) => ({ path: at(key), message: `Unknown key.${didYouMean(key, known)}` }));
}

export type Checked<Value> = { value: Value; problems: [] } | { value: null; problems: Problem[] };

export function check<Schema extends z.ZodType>(schema: Schema, input: unknown): Checked<z.output<Schema>> {
  // Compiling a parser takes longer than the few checks that it would speed up.
  const result = schema.safeParse(input, { error: word, jitless: true });
  if (result.success) return { value: result.data, problems: [] };
  return { value: null, problems: result.error.issues.flatMap((issue) => problemsOf(schema, issue)) };
}

const MOST_PROBLEMS_SHOWN = 10;

function problemLine({ path, message, told }: Problem): Note {
  const line = path ? `${path}: ${message}` : message;
  return told ? { ...told, line } : line;
}

export function invalid(subject: string, problems: Problem[]): UserError {
  const lines = problems.slice(0, MOST_PROBLEMS_SHOWN).map(problemLine);
  if (problems.length > lines.length) lines.push(`and ${problems.length - lines.length} more.`);
  return new UserError(
    say`${subject} is not valid.${lines.length > 1 ? '\n  ' : ' '}${joined(lines, '\n  ')}`,
    problems,
  );
}

/** The checked value, or a `UserError` that starts with `subject`, such as "The campaign". */
export function validate<Schema extends z.ZodType>(schema: Schema, input: unknown, subject: string): z.output<Schema> {
  const { value, problems } = check(schema, input);
  if (problems.length > 0) throw invalid(subject, problems);
  return value as z.output<Schema>;
}
