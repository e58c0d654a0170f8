import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { formatPlan } from 'enumerant/storage';
import { describe, expect, test } from 'vitest';
import { postgresEngines, useDatabase } from '../../../support/databases.js';
import { SAMPLES } from '../samples.js';
import { plainPlan } from '../support.js';

const squawk = fileURLToPath(new URL('node_modules/squawk-cli/js/bin/squawk', import.meta.url));

describe.each(postgresEngines.slice(-1))('%s', (engine) => {
  const database = useDatabase(engine);

  test('squawk parses every file, and has only these warnings', async () => {
    const lines = [];
    for (const [title, { schema, migration, inMigrator }] of Object.entries(SAMPLES)) {
      await database.reset();
      await database.exec(schema);
      const { steps } = await plainPlan(database, [migration], { inMigrator });
      const { stdout } = spawnSync(process.execPath, [squawk, '--reporter', 'json'], {
        input: formatPlan(steps),
        encoding: 'utf8',
      });
      const rules = new Set(JSON.parse(stdout).map(({ rule_name }) => rule_name));
      expect(rules, title).not.toContain('syntax-error');
      lines.push(`${title}: ${[...rules].sort().join(', ') || 'none'}\n`);
    }
    await expect(lines.join('')).toMatchFileSnapshot('warnings.txt');
  });
});
