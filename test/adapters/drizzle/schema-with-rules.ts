import * as orm from 'drizzle-orm';
import * as mysqlCore from 'drizzle-orm/mysql-core';
import * as pgCore from 'drizzle-orm/pg-core';
import * as sqliteCore from 'drizzle-orm/sqlite-core';
import { defineEnum, defineFlags } from 'enumerant';
import * as ours from 'enumerant/drizzle';

const dialects = {
  postgres: [pgCore, pgCore.pgTable, pgCore.integer, ours.pgEnumColumn],
  sqlite: [sqliteCore, sqliteCore.sqliteTable, sqliteCore.integer, ours.sqliteEnumColumn],
  mysql: [mysqlCore, mysqlCore.mysqlTable, mysqlCore.int, ours.mysqlEnumColumn],
};

/** Each condition, the levels that it holds for, and whether it also takes a list. */
export const conditions = {
  eq: [(column, { MID }) => orm.eq(column, MID), [2]],
  inlined: [(column, { MID }) => orm.eq(column, MID).inlineParams(), [2]],
  ne: [(column, { MID }) => orm.ne(column, MID), [1, 3]],
  in_array: [(column, { LOW, MID }) => orm.inArray(column, [LOW, MID]), [1, 2]],
  not_in_array: [(column, { LOW, MID }) => orm.notInArray(column, [LOW, MID]), [3]],
  enum_order: [(column) => orm.sql`${ours.enumOrder(column)} > 0`, [2, 3]],
  enum_in: [(column, { LOW, HIGH }) => ours.enumIn(column, [LOW, HIGH]), [1, 3], true],
  enum_not_in: [(column, { LOW }) => ours.enumNotIn(column, [LOW]), [2, 3], true],
  scope: [(column, Level) => ours.enumScopes(Level, column).high(), [3], true],
  negation: [(column, Level) => ours.enumScopes(Level, column).notHigh(), [1, 2], true],
};

/** SQLite allows no subquery in a rule, which a filter on a list needs. */
export const columnsUnder = (name, dialect, columns) =>
  columns.filter(({ isList }) => !isList || (conditions[name][2] && dialect !== 'sqlite'));

/** For each condition, a table that has it as a CHECK and one that has it in a unique index. */
export function schemaWithRules(dialect, members, columns) {
  const [core, table, integer, column] = dialects[dialect];
  const Level = defineEnum(Object.fromEntries(members.map(({ key, ...rest }) => [key, rest])));
  const type = dialect === 'postgres' ? pgCore.pgEnum('level', Level.keys()) : 'enum';
  const schema = { type };

  for (const [name, [condition]] of Object.entries(conditions)) {
    const used = columnsUnder(name, dialect, columns);
    const add = (tableName, ruleOf) => {
      const builders = used.map((each) => [
        each.name,
        column(each.name, Level, {
          ...each.options,
          array: each.isList,
          ...(each.isNative && { type }),
        }),
      ]);
      schema[tableName] = table(
        tableName,
        { slot: integer('slot'), ...Object.fromEntries(builders) },
        (t) => used.map((each) => ruleOf(`${tableName}_${each.name}`, t[each.name], t.slot)),
      );
    };
    add(`checked_${name}`, (rule, target) =>
      core.check(rule, orm.or(orm.isNull(target), condition(target, Level))),
    );
    // MySQL has no partial index.
    if (dialect === 'mysql') continue;
    add(`indexed_${name}`, (rule, target, slot) =>
      core.uniqueIndex(rule).on(slot).where(condition(target, Level)),
    );
  }

  const Tone = defineEnum(['a\\b', "it's ?", 'é', 'plain']);
  const Mode = defineFlags({ READ: 1n, TOP: 1n << 62n });
  const Switch = defineEnum({ OFF: false, ON: true });
  schema.odd = table(
    'odd',
    { tone: column('tone', Tone), mode: column('mode', Mode), switch: column('switch', Switch) },
    (t) => [
      core.check('tone', orm.notInArray(t.tone, ['a\\b', "it's ?", 'é'])),
      core.check('mode', orm.and(ours.flagsInclude(t.mode, Mode.TOP), orm.ne(t.mode, Mode.all))),
      core.check('switch', orm.eq(t.switch, Switch.ON)),
    ],
  );
  return schema;
}
