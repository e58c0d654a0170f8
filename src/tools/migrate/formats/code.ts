import type { MigrationStep } from '../../../dialects/planner.js';
import { TOOLINGS } from '../../../dialects/toolings.js';
import { filesEnding } from './file-names.js';
import type { FormatInput, Script } from './format.js';
import { callsOf } from './plan-arguments.js';

/** How the migrations in a folder are written, so that whatever loads them can load the next. */
export type Language = {
  readonly ending: string;
  readonly isTyped: boolean;
  readonly isCommonJs: boolean;
};

export const modulesIn = (paths: readonly string[]): string[] =>
  filesEnding(paths, /(?<!\.d)\.[cm]?[jt]s$/);

export const languageOf = ({ paths, read }: FormatInput): Language => {
  const migrations = modulesIn(paths).filter((path) => /^\d/.test(path));
  const model = migrations.findLast((path) => path.endsWith('ts')) ?? migrations.at(-1);
  const ending = model?.slice(model.lastIndexOf('.')) ?? '.ts';
  const isTyped = ending.endsWith('ts');
  return { ending, isTyped, isCommonJs: !isTyped && !/^export\b/m.test(read(model as string)) };
};

export const importing = ({ isCommonJs }: Language, name: string, from: string): string =>
  isCommonJs ? `const { ${name} } = require('${from}');` : `import { ${name} } from '${from}';`;

/** A template literal reads a carriage return as a line feed. */
const template = (text: string): string =>
  `\`${text.replace(/[\\`]|\$(?=\{)/g, '\\$&').replaceAll('\r', '\\r')}\``;

const runStatements = (steps: readonly MigrationStep[], run: string): string =>
  `const statements = [
${steps.flatMap(({ statements }) => statements.map((statement) => `  ${template(statement)},`)).join('\n')}
];

async function migrate(${run}) {
  for (const statement of statements) await run(statement);
}`;

const planAsItRuns = (
  input: FormatInput,
  { migrations }: Script,
  language: Language,
  run: string,
  definitionsQuery: string,
): string => {
  const calls = migrations
    .flatMap((migration) => callsOf(migration, input))
    .map((call) => {
      const lines = call.map((each) => `    ${JSON.stringify(each)},\n`);
      return `  [\n${lines.join('')}  ],\n`;
    });
  return `${importing(language, 'planMigration', 'enumerant/storage')}

// For each enum: how it was, how it is now, and where it is stored.
const changes${language.isTyped ? ': Parameters<typeof planMigration>[]' : ''} = [
${calls.join('')}];

// SQLite changes a CHECK or a default by rebuilding the table, so the plan is made from its definition.
async function migrate(${run}) {
  await run('SAVEPOINT enumerant_all');
  try {
    for (const [before, after, options] of changes) {
      const rows = await run('${definitionsQuery}');
      const definitions = rows.map((row) => row.sql);
      const columns = options.columns?.map((column) => ({ ...column, definitions }));
      for (const { statements } of planMigration(before, after, { ...options, columns })) {
        for (const statement of statements) await run(statement);
      }
    }
  } catch (error) {
    // The failure may have rolled back already.
    await run('ROLLBACK TO enumerant_all')
      .then(() => run('RELEASE enumerant_all'))
      .catch(() => undefined);
    throw error;
  }
  await run('RELEASE enumerant_all');
}`;
};

/** How a tool's migration runs SQL. */
export type Runner = {
  /** A call that runs the statement which this expression gives. */
  readonly execute: (statement: string) => string;
  /** A function from a statement to its rows. */
  readonly query: string;
};

/** What stands before the function `up`, the statements in it, and whether they open a savepoint. */
export const migrationCode = (
  input: FormatInput,
  script: Script,
  language: Language,
  runner: Runner,
): { preamble: string; body: string[]; hasSavepoint: boolean } => {
  if (script.isPlain) {
    const statements = script.steps.flatMap((step) => step.statements);
    const body = statements.map((sql) => `await ${runner.execute(template(sql))};`);
    const hasSavepoint = statements.some((sql) => /^SAVEPOINT \w+$/.test(sql));
    return { preamble: '', body, hasSavepoint };
  }
  const run = language.isTyped ? 'run: (statement: string) => Promise<{ sql: string }[]>' : 'run';
  const { rebuild } = TOOLINGS[input.dialect.name];
  const migrate = rebuild
    ? planAsItRuns(input, script, language, run, rebuild.definitionsQuery)
    : runStatements(script.steps, run);
  const body = [`await migrate(${runner.query});`];
  return { preamble: `${migrate}\n`, body, hasSavepoint: rebuild !== undefined };
};

/** Without a `down` that fails, a tool would record the migration as undone and leave the rows. */
export const REFUSE_UNDO =
  "throw new Error('To undo this migration, change the enum back and run enumerant migrate again.');";
