// What every stored JSON format shares: a name, a version, and errors that say where.
import * as v from 'valibot';
import { InputError } from './input-error.ts';

/** Of JSON, XML and glTF nodes alike. Far more than a real file needs, and far less than the stack can take. */
export const MAX_NESTING = 100;

export function numberBetween(low: number, high: number): v.GenericSchema<number> {
  const message = (issue: { received: string }): string =>
    `must be a number from ${low} to ${high}, not ${issue.received.slice(0, 40)}`;
  return v.pipe(v.number(message), v.minValue(low, message), v.maxValue(high, message));
}

/** Without a flag, which a JSON Schema could not hold. */
export const colour = v.pipe(v.string(), v.regex(/^#[0-9a-fA-F]{6}$/, 'must be a colour such as #ff8800'));

export function parseJson(text: string, source: string): unknown {
  assertShallow(text, source);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = positionOf(message, text);
    const line = position < 0 ? '' : `line ${text.slice(0, position).split('\n').length}: `;
    throw new InputError(source, `${line}not valid JSON (${message.replace(/( in JSON at position|, \.*").*/s, '')})`);
  }
}

/** Where a syntax error lies, or -1. V8 gives either its position or the ten characters on each side of it. */
function positionOf(message: string, text: string): number {
  const stated = /at position (\d+)/.exec(message)?.[1];
  if (stated) return Number(stated);
  if (message.includes('end of JSON')) return text.length;
  const [, cut, context] = /, (\.*)"(.*)"\.* is not valid JSON$/s.exec(message) ?? [];
  if (context === undefined) return -1;
  return cut ? text.indexOf(context) + 10 : text.length - text.trimStart().length;
}

function assertShallow(text: string, source: string): void {
  let inString = false;
  for (let at = 0, depth = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') inString = !inString;
    else if (inString) at += Number(mark === '\\');
    else if (mark === ']' || mark === '}') depth--;
    else if ((mark === '[' || mark === '{') && ++depth > MAX_NESTING) {
      throw new InputError(source, `is nested deeper than the limit of ${MAX_NESTING}`);
    }
  }
}

export interface StoredFormat<Value> {
  name: string;
  version: number;
  schema: v.GenericSchema<unknown, Value>;
}

export function validateStored<Value>(data: unknown, format: StoredFormat<Value>, source: string): Value {
  const { format: name, version } = (data ?? {}) as { format?: unknown; version?: unknown };
  if (name !== format.name) throw new InputError(source, `"format" must be "${format.name}"`);
  if (typeof version === 'number' && version > format.version) {
    throw new InputError(
      source,
      `is version ${version}, but this Hairpin reads up to ${format.version}; update Hairpin`,
    );
  }
  return validated(data, format.schema, source);
}

export function validated<Value>(data: unknown, schema: v.GenericSchema<unknown, Value>, source: string): Value {
  const result = v.safeParse(schema, data, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const place = (issue.path ?? []).map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  let cause = issue.message.replace(/^Invalid \w+: Expected (.*?) but received (.{0,40}).*/s, 'must be $1, not $2');
  if (issue.expected === 'never') cause = 'is not a known field';
  else if (issue.received === 'undefined') cause = 'is missing';
  throw new InputError(source, `${place.join('').slice(1) || 'the file'} ${cause}`);
}
