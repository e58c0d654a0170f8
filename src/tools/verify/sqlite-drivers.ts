import { spawn } from 'node:child_process';
import {
  copyFileSync,
  chmodSync,
  existsSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  statSync,
} from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Misuse, quoted } from '../shared/misuse.js';
import type { Connect } from './driver.js';
import { findPackage } from './packages.js';

// These drivers cannot be interrupted, so they run in a process that the time limit can end.

const RUN_PREPARED = `database.exec('PRAGMA busy_timeout = 2147483647');
  return (sql) => (/^(SELECT|WITH)/.test(sql) ? database.prepare(sql).all() : (database.exec(sql), []));`;

/** The body of a function that opens `file` with `driver`, perhaps `readOnly`, and returns one that runs SQL. */
const OPENERS = {
  'better-sqlite3': `const database = new driver(file, { readonly: readOnly }); ${RUN_PREPARED}`,
  libsql: `const database = new driver(readOnly ? require('node:url').pathToFileURL(file) + '?mode=ro' : file); ${RUN_PREPARED}`,
  'node:sqlite': `const database = new driver.DatabaseSync(file, { readOnly }); ${RUN_PREPARED}`,
  'sql.js': `const bytes = require('node:fs').readFileSync(file);
  // These two bytes would make it look for a write-ahead log beside its copy.
  if (bytes[18] === 2) bytes.fill(1, 18, 20);
  const database = new (await driver()).Database(bytes);
  return (sql) => database.exec(sql).flatMap(({ columns, values }) =>
    values.map((row) => Object.fromEntries(columns.map((name, index) => [name, row[index]]))));`,
};

type SqliteDriver = keyof typeof OPENERS;

const scriptOf = (
  name: SqliteDriver,
  readOnly: boolean,
): string => `const [, path, file] = process.argv;
const readOnly = ${readOnly};
const opened = (async (driver) => { ${OPENERS[name]} });
let run;
process.on('message', async (sql) => {
  try {
    run ??= await opened(require(path));
    process.send({ rows: run(sql) });
  } catch ({ message, code }) {
    process.send({ error: { message, code } });
  }
});`;

const SIDE_FILES = ['-wal', '-journal'];

/** sql.js reads only the main file, which is out of date while either of these has content. */
const checkSideFiles = (file: string): void => {
  for (const side of SIDE_FILES.map((ending) => file + ending)) {
    if (!existsSync(side) || statSync(side).size === 0) continue;
    throw new Misuse(
      `The latest changes to the database are in ${quoted(side)}, which sql.js cannot read.`,
      'Close the programs that use the database, or install better-sqlite3 or @libsql/client, or use Node 22.13 or later.',
    );
  }
};

/** A copy of the database in a folder of its own, with the changes that are not in the main file yet. */
const copyOf = (file: string): { file: string; remove: () => void } => {
  const folder = mkdtempSync(join(tmpdir(), 'enumerant-'));
  const copy = join(folder, 'copy.db');
  for (const ending of ['', ...SIDE_FILES].filter((each) => existsSync(file + each))) {
    copyFileSync(file + ending, copy + ending);
    chmodSync(copy + ending, 0o600);
  }
  return { file: copy, remove: () => rmSync(folder, { recursive: true, force: true }) };
};

export const connectToSqlite: Connect = async (path, folders, rehearses) => {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new Misuse(
      `There is no SQLite file at ${quoted(path)}.`,
      'Correct the URL. A relative path starts from the current folder.',
    );
  }
  const file = realpathSync(path);
  for (const name of Object.keys(OPENERS) as SqliteDriver[]) {
    const driver = isBuiltin(name) ? name : findPackage(name, folders);
    if (driver === undefined) continue;
    if (name === 'sql.js') checkSideFiles(file);
    const copy = rehearses ? copyOf(file) : undefined;
    const child = spawn(
      process.execPath,
      ['--input-type=commonjs', '-e', scriptOf(name, !copy), driver, copy?.file ?? file],
      {
        stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      },
    );
    if (copy) child.on('close', copy.remove);
    const ended = new Promise<never>((_, reject) => {
      const fail = (): void => reject(new Error(`${name} stopped without an answer`));
      child.on('exit', fail).on('error', fail);
    });
    const answer = (sql: string): Promise<object[]> =>
      new Promise((resolve, reject) => {
        child.once('message', ({ rows, error }: { rows: object[]; error?: object }) =>
          error ? reject(Object.assign(new Error(), error)) : resolve(rows),
        );
        child.send(sql);
      });
    return {
      query: (sql) => Promise.race([answer(sql), ended]),
      close: () => void child.kill('SIGKILL'),
    };
  }
  return undefined;
};
