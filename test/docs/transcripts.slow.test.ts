import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { postgresEngines, useDatabase } from '../support/databases.js';
import { root, scratch } from '../support/files.js';
import { execute } from '../support/processes.js';
import { blocksOf, pages, read } from './extract.js';

const hasPsql = spawnSync('psql', ['--version']).status === 0;
const withTranscripts = pages.filter((page) => blocksOf(read(page), 'console').length > 0);

describe.runIf(hasPsql || process.env.CI)('the terminal transcripts', () => {
  const database = useDatabase(postgresEngines.at(-1));

  test.each(withTranscripts)('of %s print what they show', async (page) => {
    const cwd = scratch(`transcripts/${page}`);
    const prelude = `enumerant() { "${process.execPath}" "${join(root, 'dist/cli.cjs')}" "$@"; }
      DEV_DATABASE_URL='${await database.url()}'; exec 2>&1`;
    const steps = blocksOf(read(page), 'console').flatMap((block) => block.split(/^\$ /m).slice(1));
    for (const step of steps) {
      const [line, ...shown] = step.split('\n');
      const command = `${prelude}; ${line.replace(/^npx /, '')}`;
      const { stdout } = await execute('sh', ['-c', command], cwd);
      expect(`${line}\n${stdout.trim()}`).toBe(`${line}\n${shown.join('\n').trim()}`);
    }
  });
});
