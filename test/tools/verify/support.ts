import { Command } from 'commander';
import { defineEnum } from 'enumerant';
import { snapshot } from 'enumerant/storage';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import initSqlJs from 'sql.js';
import { onTestFinished } from 'vitest';
import { addVerifyCommand } from '../../../src/cli/commands/verify.js';
import { Misuse } from '../../../src/tools/shared/misuse.js';
import { root } from '../../support/files.js';

export const of = (...input) => snapshot(defineEnum(...input));

/** A lock file's entry for an enum in the column `t.s`. */
export const entryOf = (source, column = {}, more = {}) => ({
  name: 'Status',
  module: 'status.ts',
  ...source,
  columns: [{ table: 't', column: 's', ...column }],
  ...more,
});

const USUAL_DRIVERS = Object.fromEntries(
  ['pg', 'mysql2', 'sql.js'].map((name) => [name, join(root, 'node_modules', name)]),
);

/** A folder outside the project, with a lock file and no other package than these. */
export function projectWith(enums, packages = USUAL_DRIVERS, more = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'enumerant-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const lock = { version: 2, enums, ...more };
  writeFileSync(join(folder, 'enumerant.lock.json'), JSON.stringify(lock));
  for (const [name, path] of Object.entries(packages)) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(path, join(folder, 'node_modules', name), 'junction');
  }
  return folder;
}

/** Runs the command in that folder. */
export async function verifyIn(folder, ...flags) {
  const [program, start] = [new Command(), process.cwd()];
  let outcome;
  addVerifyCommand(program, (result) => (outcome = result));
  process.chdir(folder);
  try {
    await program.parseAsync(['verify', ...flags], { from: 'user' });
    return outcome;
  } catch (error) {
    if (error instanceof Misuse) return { exitCode: 2, text: error.message };
    throw error;
  } finally {
    process.chdir(start);
  }
}

export async function writeSqlite(file, sql) {
  const database = new (await initSqlJs()).Database();
  database.exec(sql);
  writeFileSync(file, database.export());
  database.close();
  return file;
}

/** A port of our own that accepts connections and says nothing. */
export async function silentPort() {
  const sockets = [];
  const server = createServer((socket) => sockets.push(socket));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => {
    for (const socket of sockets) socket.destroy();
    return new Promise((resolve) => server.close(resolve));
  };
  return { port: server.address().port, close };
}

export async function closedPort() {
  const { port, close } = await silentPort();
  await close();
  return port;
}
