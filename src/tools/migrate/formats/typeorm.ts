import type { Migration } from '../../../dialects/planner.js';
import { typeOfSnapshot } from '../../../snapshots/snapshot-format.js';
import { languageOf, migrateFunction, modulesIn, REFUSE_UNDO } from './code.js';
import { stepsOf, type Format, type FormatInput } from './format.js';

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

/** A class for TypeORM's `migration:run`. */
export const typeorm: Format = (given) => {
  const { dialect, migrations, name } = given;
  const hasOneIntegerType = dialect.typeNames.bigint === dialect.typeNames.integer;
  const input = hasOneIntegerType
    ? { ...given, migrations: migrations.map(withIntegerTypes) }
    : given;
  const steps = stepsOf(input);
  if (steps.length === 0) return [];
  const language = languageOf(input);
  const typed = (text: string): string => (language.isTyped ? text : '');
  const timestamp = timestampOf(input);
  const className = `${classNameOf(name)}${timestamp}`;
  const text = `${typed("import type { MigrationInterface, QueryRunner } from 'typeorm';\n")}${migrateFunction(input, steps, language)}

${language.isCommonJs ? `exports.${className} =` : 'export'} class ${className}${typed(' implements MigrationInterface')} {
  name = '${className}';

  async up(queryRunner${typed(': QueryRunner')})${typed(': Promise<void>')} {
    await migrate((statement) => queryRunner.query(statement));
  }

  async down()${typed(': Promise<void>')} {
    ${REFUSE_UNDO}
  }
}
`;
  return [{ path: `${timestamp}-${name}${language.ending}`, text }];
};
