import { fail } from '../../../../core/error.js';
import { isRecord, isText } from '../../../../core/guards.js';
import { show } from '../../../../core/wording.js';
import { digest } from '../../../../dialects/mark.js';
import { TOOLINGS } from '../../../../dialects/toolings.js';
import { nextPrefix } from '../file-names.js';
import type { FormatInput, OutputFile } from '../format.js';
import { earlierScripts } from '../script-name.js';
import type { KitSnapshot } from './snapshot.js';

type JournalEntry = { readonly idx: number; readonly when: number; readonly tag: string };
type Journal = { readonly dialect: string; readonly entries: readonly JournalEntry[] };

/** What drizzle-kit has written so far. */
export type KitFolder = {
  readonly scripts: () => string[];
  /** Absent if it has generated nothing yet. */
  readonly snapshot: KitSnapshot | undefined;
  readonly add: (script: string, snapshot: KitSnapshot | undefined) => OutputFile[];
};

const JOURNAL = 'meta/_journal.json';
const BUNDLE = 'migrations.js';

const STEPS_BESIDE = `With no other change pending:
1. Run this command with a new folder as --out. On SQLite, first put the CREATE TRIGGER statements of your tables into a .sql file there.
2. Run drizzle-kit generate, and again with --custom if it finds no change.
3. Put our script in place of the new migration.sql, and delete the folder from step 1.
4. Run this command with no --rename or --replace, and drizzle-kit's folder as --out, so that the lock file remembers that one.`;

const refuse = (path: string, problem: string, expected: string, resolution: string): never =>
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `${show(path)} ${problem}.`,
    expected,
    resolution,
    input: path,
  });

const damaged = (path: string, problem: string): never =>
  refuse(
    path,
    problem,
    'the file as drizzle-kit wrote it',
    'Restore it from version control, or resolve its merge conflict if it has one.',
  );

const readJson = ({ read }: FormatInput, path: string): Record<string, unknown> => {
  const text = read(path).replace(/^\uFEFF/, '');
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch {
    damaged(path, 'in the output folder is not JSON');
  }
  return isRecord(content)
    ? (content as Record<string, unknown>)
    : damaged(path, 'holds no JSON object');
};

const isEntry = (entry: Partial<JournalEntry> | null): boolean =>
  Number.isInteger(entry?.idx) && Number.isFinite(entry?.when) && isText(entry?.tag);

const readJournal = (input: FormatInput): Journal => {
  const { paths, dialect } = input;
  const { dialects } = TOOLINGS[dialect.name].drizzleKit;
  if (!paths.includes(JOURNAL)) {
    const other = paths.find((path) => /^[^/]+\/migration\.sql$/.test(path));
    if (other !== undefined) {
      refuse(
        other,
        'is laid out for drizzle-kit 1.0, whose snapshots enumerant cannot update',
        `a folder with ${JOURNAL}, as drizzle-kit 0.x writes it`,
        STEPS_BESIDE,
      );
    }
    return { version: '7', dialect: dialects[0], entries: [] } as Journal;
  }
  const journal = readJson(input, JOURNAL);
  if (!Array.isArray(journal.entries) || !journal.entries.every(isEntry))
    damaged(JOURNAL, 'has no list of entries, each with idx, when and tag');
  if (!dialects.includes(journal.dialect as string)) {
    refuse(
      JOURNAL,
      `is for the dialect ${show(journal.dialect)}`,
      `a folder for ${dialect.name}`,
      'Correct --dialect or --out.',
    );
  }
  return journal as Journal;
};

const readSnapshot = (input: FormatInput, path: string): KitSnapshot => {
  const snapshot = readJson(input, path);
  const version = TOOLINGS[input.dialect.name].drizzleKit.snapshotVersion;
  if (snapshot.version !== version) {
    refuse(
      path,
      `is a snapshot of version ${show(snapshot.version)}`,
      `version ${version}`,
      'Run drizzle-kit up if it is older, and upgrade enumerant if it is newer.',
    );
  }
  return isRecord(snapshot.tables) && isText(snapshot.id)
    ? (snapshot as KitSnapshot)
    : damaged(path, 'lacks its id or tables');
};

const idOf = (content: unknown): string =>
  [0, 1, 2]
    .map((part) => digest([part, content]))
    .join('')
    .replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');

/** Expo and Durable Objects import each script by name. */
const bundled = (bundle: string, { idx, tag }: JournalEntry): string => {
  const key = `m${`${idx}`.padStart(4, '0')}`;
  const parts = /^([^]*import [^\n]*\n)([^]*\bmigrations: \{[^}]*?)(,?)(\s*\}[^]*)$/.exec(bundle);
  if (!parts) return damaged(BUNDLE, 'does not list the migrations');
  const [, imports, list = '', , end] = parts;
  return `${imports}import ${key} from './${tag}.sql';\n${list}${list.endsWith('{') ? '' : ','}\n${key}${end}`;
};

export const openFolder = (input: FormatInput): KitFolder => {
  const { paths, read, now, name, dialect } = input;
  const { snapshotVersion, hasSchemas } = TOOLINGS[dialect.name].drizzleKit;
  const journal = readJournal(input);
  const { entries } = journal;
  // drizzle-kit goes by the order of their names.
  const snapshots = paths
    .flatMap((path) => /^meta\/([^_/][^/]*\.json)$/.exec(path)?.[1] ?? [])
    .sort();
  const latest = snapshots.length > 0 ? readSnapshot(input, `meta/${snapshots.at(-1)}`) : undefined;
  const json = (path: string, content: object): OutputFile => ({
    path,
    text: JSON.stringify(content, null, 2),
  });

  return {
    snapshot: latest,
    scripts: () =>
      (paths.includes(JOURNAL)
        ? entries.map(({ tag }) => `${tag}.sql`)
        : earlierScripts(paths)
      ).map((path) =>
        paths.includes(path)
          ? read(path)
          : damaged(path, 'is in the journal, but not in the folder'),
      ),
    add: (script, snapshot) => {
      const names = [...snapshots, ...entries.map(({ tag }) => tag)];
      const prefix = names.length > 0 ? nextPrefix(names, now) : '0000';
      const entry = {
        idx: (entries.at(-1)?.idx ?? -1) + 1,
        version: snapshotVersion,
        // The migrator skips whatever is not later than the last one that it ran.
        when: entries.reduce((time, { when }) => Math.max(time, when + 1), now.getTime()),
        tag: `${prefix}_${name}`,
        breakpoints: true,
      };
      const next = snapshot && {
        ...snapshot,
        id: idOf([snapshot.id, entry]),
        prevId: snapshot.id,
        _meta: { ...(hasSchemas && { schemas: {} }), tables: {}, columns: {} },
      };
      return [
        { path: `${entry.tag}.sql`, text: script },
        ...(next ? [json(`meta/${prefix}_snapshot.json`, next)] : []),
        json(JOURNAL, { ...journal, entries: [...entries, entry] }),
        ...(paths.includes(BUNDLE) ? [{ path: BUNDLE, text: bundled(read(BUNDLE), entry) }] : []),
      ];
    },
  };
};
