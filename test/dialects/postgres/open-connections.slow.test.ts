// What an application sees on the connections that it has open while a type is migrated.
import { createRequire } from 'node:module';
import pg from 'pg';
import { describe, expect, test } from 'vitest';
import { postgresEngines, useDatabase } from '../../support/databases.js';
import { migrationTo, of, plainPlan, runScript } from './support.js';

const requireDriver = createRequire(new URL('../../tools/verify/drivers/', import.meta.url));

const withPg = (isNamed) => async (url) => {
  const client = new pg.Client(url);
  await client.connect();
  return {
    query: async (text, values) =>
      (await client.query({ text, values, name: isNamed ? text : undefined })).rows,
    close: () => client.end(),
  };
};
const withPostgres = (name, prepare) => async (url) => {
  const loaded = requireDriver(name);
  const client = (loaded.default ?? loaded)(url, { max: 1, prepare });
  return {
    query: (text, values) => client.unsafe(text, values, { prepare }),
    close: () => client.end(),
  };
};
const DRIVERS = {
  pg: withPg(false),
  'pg with named statements': withPg(true),
  'postgres 3': withPostgres('postgres3', true),
  'postgres 3 with prepare: false': withPostgres('postgres3', false),
  'postgres 4': withPostgres('postgres', true),
};
const QUERIES = {
  parameter: ['INSERT INTO t (s) VALUES ($1)', ['a']],
  result: ['SELECT s FROM t WHERE id = $1', [1]],
  list: ['SELECT list FROM t WHERE id = $1', [1]],
};
const CHANGES = {
  'a label is added': [['a', 'b', 'c', 'd']],
  'a label is renamed': [['a', 'x', 'c'], { b: 'x' }],
  'the type is replaced': [['a', 'b']],
};

describe.each(postgresEngines.filter((engine) => engine !== 'PGlite'))('%s', (engine) => {
  const database = useDatabase(engine);

  test('only a replaced type breaks prepared statements', async () => {
    const lines = [];
    for (const [change, [labels, renames]] of Object.entries(CHANGES)) {
      await database.reset();
      await database.exec(`CREATE TYPE status AS ENUM ('a', 'b', 'c'); CREATE TABLE t (id integer, s status, list status[]);
        INSERT INTO t VALUES (1, 'a', '{a}')`);
      const attempts = [];
      for (const [driver, open] of Object.entries(DRIVERS)) {
        for (const [use, query] of Object.entries(QUERIES)) {
          const client = await open(await database.url());
          const attempt = () =>
            client.query(...query).then(
              (rows) => JSON.stringify(rows),
              ({ message }) => message.replace(/\d+/, 'N'),
            );
          attempts.push({ title: `${driver}, ${use}`, client, attempt, before: await attempt() });
        }
      }
      const migration = migrationTo(of(['a', 'b', 'c']), of(labels), { type: 'status', renames });
      await runScript(database, (await plainPlan(database, [migration])).steps);

      lines.push(`## ${change}`);
      for (const { title, client, attempt, before } of attempts) {
        const results = [await attempt(), await attempt()].map((result) =>
          result === before ? 'works' : result,
        );
        await client.close();
        if (results.some((result) => result !== 'works'))
          lines.push(`${title}: ${results.join(', then ')}`);
      }
    }
    await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('open-connections.txt');
  });
});
