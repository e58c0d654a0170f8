import type { Column } from '../../../../storage/places.js';
import type { Migration } from '../../../planner.js';
import { isOwnScript } from '../script.js';
import { definedBy } from './history.js';
import { isNamed } from './tokens.js';

/**
 * Tells migrations how earlier scripts have defined their tables. That is how the tables are
 * when the migration runs, while loaded ones may have changes that no script makes yet. If only our
 * own scripts define a table, something else manages it, and only their triggers are taken.
 */
export const withEarlierScripts = (
  migrations: readonly Migration[],
  scripts: readonly string[],
): Migration[] => {
  const foreign = definedBy(scripts.filter((script) => !isOwnScript(script)));
  const objects = definedBy(scripts);
  const definitions = objects.map(({ sql }) => sql);
  const triggers = objects.filter(({ type }) => type === 'trigger');
  const isDefined = ({ table }: Column): boolean =>
    foreign.some((each) => each.type === 'table' && isNamed(each, table));
  return migrations.map(({ columns, schemaObjects, ...migration }) => ({
    ...migration,
    columns: columns.map((column) => (isDefined(column) ? { ...column, definitions } : column)),
    schemaObjects: schemaObjects && [...schemaObjects, ...triggers],
  }));
};
