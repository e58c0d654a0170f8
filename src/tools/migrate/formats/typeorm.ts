import type { Migration } from '../../../dialects/planner.js';
import { typeOfSnapshot } from '../../../snapshots/snapshot-format.js';
import { languageOf, migrationCode, modulesIn, REFUSE_UNDO } from './code.js';
import {
  commentOf,
  forMigrator,
  type Format,
  type FormatInput,
  type OutputFile,
  type Script,
} from './format.js';

/** SQLite has one type for integers, but TypeORM compares the names that its entities use. */
const withIntegerTypes = (migration: Migration): Migration => {
  const [from, to] = [typeOfSnapshot(migration.before), typeOfSnapshot(migration.after)];
  if (from === to || (to !== 'bigint' && to !== 'integer')) return migration;
  return { ...migration, columns: migration.columns.map((column) => ({ sqlType: to, ...column })) };
};

/** TypeORM orders migrations by the thirteen digits that end their names. */
const timestampOf = ({ paths, now }: FormatInput): number =>
  modulesIn(paths).reduce(
    (latest, path) => Math.max(latest, Number(/^\d{13}(?!\d)/.exec(path) ?? 0) + 1),
    now.getTime(),
  );

const classNameOf = (name: string): string =>
  name
    .replace(/(?:^|[^\p{L}\d]+)([\p{L}\d]?)/gu, (_, first: string) => first.toUpperCase())
    .replace(/^(?!\p{L})/u, 'Enums');

const classOf = (input: FormatInput, script: Script): OutputFile => {
  const { name } = input;
  const language = languageOf(input);
  const typed = (text: string): string => (language.isTyped ? text : '');
  const timestamp = timestampOf(input);
  const className = `${classNameOf(name)}${timestamp}`;
  const { preamble, body } = migrationCode(input, script, language, {
    execute: (statement) => `queryRunner.query(${statement})`,
    query: '(statement) => queryRunner.query(statement)',
  });
  const text = `${commentOf('//', script)}${typed("import type { MigrationInterface, QueryRunner } from 'typeorm';\n")}${preamble}
${language.isCommonJs ? `exports.${className} =` : 'export'} class ${className}${typed(' implements MigrationInterface')} {
  name = '${className}';

  async up(queryRunner${typed(': QueryRunner')})${typed(': Promise<void>')} {
    ${body.join('\n    ')}
  }

  async down()${typed(': Promise<void>')} {
    ${REFUSE_UNDO}
  }
}
`;
  return { path: `${timestamp}-${name}${language.ending}`, text };
};

/** A class for TypeORM's `migration:run`. */
export const typeorm: Format = (input) => {
  const { bigint, integer } = input.dialect.typeNames;
  const migrations = bigint === integer ? input.migrations.map(withIntegerTypes) : input.migrations;
  return { ...forMigrator({ ...input, migrations }), files: (script) => [classOf(input, script)] };
};
