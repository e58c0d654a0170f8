/**
 * Every kind of object that can refer to the column `t.s`. `create` builds one about a member, given as
 * a literal, and `rows` asks for the ids of the rows that it now takes for that member.
 * One that is `loose` holds no member unless that member's stored form changes.
 * A refusal names the object, or what it `blames`.
 */
const where = (predicate) => async (database) =>
  database.column(`SELECT id FROM t WHERE ${(await database.column(predicate))[0]} ORDER BY id`);
const query = (sql) => (database) => database.column(`${sql} ORDER BY 1`);
const logged = (action) => async (database) => {
  await database.exec(`BEGIN; ${action}`);
  const ids = await database.column('SELECT id FROM log ORDER BY id');
  await database.exec('ROLLBACK');
  return ids;
};
const trigger = (name, body, clause = '') => `
  CREATE FUNCTION ${name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body}; RETURN NEW; END $$;
  CREATE TRIGGER ${name} AFTER UPDATE OF ${name} ON t FOR EACH ROW ${clause} EXECUTE FUNCTION ${name}()`;
const switchFor = (name) => `ALTER TABLE t ADD ${name} integer;`;

export const objects = {
  view: {
    loose: true,
    create: (member) => `CREATE VIEW "view" AS SELECT id, s FROM t WHERE s = ${member}`,
    rows: query('SELECT id FROM "view"'),
  },
  outer_view: {
    loose: true,
    create: (member) => `CREATE VIEW inner_view AS SELECT s AS "Re named", id FROM t;
      CREATE VIEW outer_view AS SELECT id FROM inner_view WHERE "Re named" IN (${member})`,
    rows: query('SELECT id FROM outer_view'),
  },
  subquery: {
    create: (member) =>
      `CREATE VIEW subquery AS SELECT id FROM (SELECT id, s AS x FROM t) q WHERE x = ${member}`,
    rows: query('SELECT id FROM subquery'),
  },
  whole_row: {
    create: (member) =>
      `CREATE VIEW whole_row AS SELECT id FROM t WHERE to_jsonb(t) ->> 's' = (${member})::text`,
    rows: query('SELECT id FROM whole_row'),
  },
  materialized: {
    create: (member) =>
      `CREATE MATERIALIZED VIEW materialized AS SELECT id, s::text AS copy FROM t WHERE s = ${member}`,
    rows: async (database) => {
      await database.exec('REFRESH MATERIALIZED VIEW materialized');
      return query('SELECT id FROM materialized')(database);
    },
  },
  partial_index: {
    loose: true,
    create: (member) => `CREATE INDEX partial_index ON t (id) WHERE s = ${member}`,
    rows: where(
      "SELECT pg_get_expr(indpred, indrelid) FROM pg_index WHERE indexrelid = 'partial_index'::regclass",
    ),
  },
  expression_index: {
    loose: true,
    create: (member) => `CREATE INDEX expression_index ON t ((s = ${member}))`,
    rows: where(
      "SELECT pg_get_expr(indexprs, indrelid) FROM pg_index WHERE indexrelid = 'expression_index'::regclass",
    ),
  },
  exclusion: {
    loose: true,
    create: (member) =>
      `ALTER TABLE t ADD CONSTRAINT exclusion EXCLUDE (id WITH =) WHERE (s = ${member})`,
    rows: where(
      "SELECT pg_get_expr(indpred, indrelid) FROM pg_index WHERE indexrelid = 'exclusion'::regclass",
    ),
  },
  other_check: {
    loose: true,
    create: (member) => `ALTER TABLE t ADD CONSTRAINT other_check CHECK (id >= 0 OR s = ${member})`,
    rows: where(
      "SELECT replace(pg_get_expr(conbin, conrelid), 'id >= 0', 'false') FROM pg_constraint WHERE conname = 'other_check'",
    ),
  },
  policy: {
    loose: true,
    create: (member) => `CREATE POLICY policy ON t USING (s = ${member})`,
    rows: where('SELECT pg_get_expr(polqual, polrelid) FROM pg_policy'),
  },
  generated: {
    create: (member) =>
      `ALTER TABLE t ADD generated boolean GENERATED ALWAYS AS (s = ${member}) STORED`,
    rows: query('SELECT id FROM t WHERE generated'),
  },
  trigger_when: {
    loose: true,
    create: (member) =>
      switchFor('trigger_when') +
      trigger('trigger_when', 'INSERT INTO log VALUES (NEW.id)', `WHEN (NEW.s = ${member})`),
    rows: logged('UPDATE t SET trigger_when = 1'),
  },
  trigger_body: {
    loose: true,
    create: (member) =>
      switchFor('trigger_body') +
      trigger('trigger_body', `IF NEW.s = ${member} THEN INSERT INTO log VALUES (NEW.id); END IF`),
    rows: logged('UPDATE t SET trigger_body = 1'),
  },
  rule: {
    loose: true,
    create: (member) => `CREATE TABLE other (id integer);
      CREATE RULE rule AS ON INSERT TO other DO ALSO INSERT INTO log SELECT id FROM t WHERE s = ${member}`,
    rows: logged('INSERT INTO other VALUES (1)'),
  },
  text_function: {
    loose: true,
    create: (member) =>
      `CREATE FUNCTION text_function() RETURNS SETOF integer LANGUAGE sql AS $$ select ID from T where S = ${member} $$`,
    rows: query('SELECT text_function()'),
  },
  parsed_function: {
    loose: true,
    create: (member) =>
      `CREATE FUNCTION parsed_function() RETURNS SETOF integer BEGIN ATOMIC SELECT id FROM t WHERE s = ${member}; END`,
    rows: query('SELECT parsed_function()'),
  },
  function_caller: {
    create: (
      member,
    ) => `CREATE FUNCTION status_of(integer) RETURNS text LANGUAGE sql AS 'SELECT s::text FROM t WHERE id = $1';
      CREATE VIEW function_caller AS SELECT id FROM generate_series(0, 5) AS id WHERE status_of(id) = '${member.replaceAll("'", '')}'`,
    rows: query('SELECT id FROM function_caller'),
    blames: 'status_of',
  },
  foreign_key: {
    create: (
      member,
    ) => `CREATE TABLE foreign_key_codes AS SELECT s AS code, s = ${member} AS chosen FROM t;
      ALTER TABLE foreign_key_codes ADD PRIMARY KEY (code); ALTER TABLE t ADD CONSTRAINT foreign_key FOREIGN KEY (s) REFERENCES foreign_key_codes`,
    rows: query('SELECT id FROM t JOIN foreign_key_codes ON code = s WHERE chosen'),
  },
  row_copy: {
    create: (member) => `CREATE TABLE row_copy AS SELECT t AS copy FROM t WHERE s = ${member}`,
    rows: query('SELECT DISTINCT t.id FROM t JOIN row_copy ON (copy).s = t.s'),
  },
  publication: {
    isPlainOnly: true,
    create: (member) =>
      `CREATE PUBLICATION publication FOR TABLE t WHERE (s = ${member}) WITH (publish = 'insert')`,
    rows: where("SELECT rowfilter FROM pg_publication_tables WHERE pubname = 'publication'"),
  },
  // These have no rows to ask for.
  stricter_check: {
    isPlainOnly: true,
    create: () => `DO $$ BEGIN EXECUTE (
      SELECT format('ALTER TABLE t DROP CONSTRAINT t_s_check, ADD CONSTRAINT t_s_check CHECK (s IS NOT NULL AND %s)', pg_get_expr(conbin, conrelid))
      FROM pg_constraint WHERE conname = 't_s_check'); END $$`,
    blames: 't_s_check',
  },
  replicated: { create: () => 'CREATE PUBLICATION replicated FOR TABLE t' },
  unique_index: { loose: true, create: () => 'CREATE UNIQUE INDEX unique_index ON t (s, id)' },
};

/** What no change may stop for, or set off. */
export const BYSTANDERS = `
  CREATE INDEX ON t (s, id);
  CREATE INDEX ON t (id) WHERE s IS NOT NULL;
  CREATE STATISTICS t_statistics ON id, s FROM t;
  CREATE VIEW everything WITH (security_barrier) AS SELECT id, s FROM t;
  CREATE VIEW counted AS SELECT s, count(*) FROM everything GROUP BY s;
  COMMENT ON VIEW everything IS 'kept';
  GRANT SELECT (s) ON everything TO PUBLIC;
  CREATE FUNCTION touch() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.touched := true; RETURN NEW; END $$;
  CREATE TRIGGER touch BEFORE UPDATE ON t FOR EACH ROW WHEN (OLD.s IS DISTINCT FROM NEW.s) EXECUTE FUNCTION touch()`;

/** All rows of `t`, and every definition in the schema. */
export const dump = (database) =>
  database.column(`
    SELECT to_jsonb(t)::text FROM t
    UNION ALL SELECT concat_ws(' ', relname, attname, format_type(atttypid, atttypmod), pg_get_expr(adbin, adrelid), attacl,
        reloptions, pg_get_viewdef(c.oid), obj_description(c.oid, 'pg_class'))
      FROM pg_class c JOIN pg_attribute ON attrelid = c.oid AND attnum > 0 LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
      WHERE relnamespace = 'public'::regnamespace
    UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
    UNION ALL SELECT pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace
    UNION ALL SELECT pg_get_triggerdef(oid) || tgenabled::text FROM pg_trigger WHERE NOT tgisinternal
    UNION ALL SELECT concat_ws(' ', typname, enumlabel, rank() OVER (PARTITION BY enumtypid ORDER BY enumsortorder))
      FROM pg_enum JOIN pg_type t ON t.oid = enumtypid
    UNION ALL SELECT concat_ws(' ', policyname, roles, qual, with_check) FROM pg_policies
    UNION ALL SELECT pg_get_functiondef(oid) FROM pg_proc WHERE pronamespace = 'public'::regnamespace
    ORDER BY 1`);
