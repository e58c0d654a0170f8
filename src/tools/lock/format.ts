import { compareEntries, VERSION, type LockEntry, type Lock } from './entry.js';

type JsonProperties = Readonly<Record<string, string | undefined>>;

const block = ([open, close]: string, lines: readonly string[]): string =>
  lines.length === 0
    ? `${open}${close}`
    : `${open}\n${lines.join(',\n').replace(/^/gm, '  ')}\n${close}`;

const linesOf = (fields: JsonProperties): string[] =>
  Object.entries(fields).flatMap(([name, text]) => (text ? `"${name}": ${text}` : []));

// Line separators are escaped, since `block` would take them for the start of a line.
const json = (content: unknown): string | undefined =>
  (JSON.stringify(content) as string | undefined)?.replace(
    /[\u2028\u2029]/g,
    (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
  );

const row = (content: unknown): string => {
  if (typeof content !== 'object') return json(content) as string;
  const fields = Object.entries(content as object).map(([name, field]) => [name, json(field)]);
  return `{ ${linesOf(Object.fromEntries(fields) as JsonProperties).join(', ')} }`;
};

const list = (items: readonly unknown[]): string => block('[]', items.map(row));

const listIfAny = (items: readonly unknown[]): string | undefined =>
  items.length > 0 ? list(items) : undefined;

const formatEntry = ({ snapshot, ...entry }: LockEntry): string =>
  block(
    '{}',
    linesOf({
      name: json(entry.name),
      module: json(entry.module),
      kind: json(snapshot.kind),
      store: row(
        snapshot.attribute === undefined ? snapshot.store : { attribute: snapshot.attribute },
      ),
      revision: json(entry.revision || undefined),
      members: list(snapshot.members),
      aliases: list(snapshot.aliases),
      retired: list(snapshot.retired),
      migrated: json(entry.migrated),
      storedIn: listIfAny(entry.storedIn),
      columns: entry.knowsPlaces ? list(entry.columns) : undefined,
      types: listIfAny(entry.types),
      fields: listIfAny(entry.fields),
    }),
  );

/** Sorted, with one member or column on each line, so that a diff shows just what changed. */
export const formatLock = ({ sources, settings, entries }: Lock): string =>
  `${block(
    '{}',
    linesOf({
      version: json(VERSION),
      sources: listIfAny(sources),
      migrate: Object.keys(settings).length > 0 ? row(settings) : undefined,
      enums: block('[]', entries.toSorted(compareEntries).map(formatEntry)),
    }),
  )}\n`;
