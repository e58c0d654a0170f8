/**
 * Every kind of object that MariaDB lets refer to the column `t.s`. `member` is a stored form as SQL.
 * One that is `named` could hold a stored form, and must stop a migration that changes what forms mean.
 * Where a label changes, the object that has the label is named, which may be another: `namedForLabels`.
 */
export const OBJECTS = {
  'a view with a filter': {
    named: 'view filtered',
    sql: (member) => `CREATE VIEW filtered AS SELECT id FROM t WHERE s = ${member}`,
  },
  'a view on a view': {
    named: 'view upper_view',
    sql: (member) => `CREATE VIEW lower_view AS SELECT * FROM t;
      CREATE VIEW upper_view AS SELECT id FROM lower_view WHERE s = ${member}`,
  },
  'a view that renames the column': {
    named: 'view renaming',
    sql: (member) => `CREATE VIEW renaming AS SELECT id, s AS state FROM t;
      CREATE VIEW on_renamed AS SELECT id FROM renaming WHERE state = ${member}`,
  },
  'a view with a union': {
    named: 'view united',
    sql: (member) => `CREATE VIEW united AS SELECT id, s FROM t UNION SELECT 0, ${member}`,
  },
  'a view that selects a comparison': {
    named: 'view compared',
    sql: (member) => `CREATE VIEW compared AS SELECT id, ${member} = s AS s FROM t`,
  },
  'a trigger on insert': {
    named: 'trigger on_insert',
    sql: (member) =>
      `CREATE TRIGGER on_insert BEFORE INSERT ON t FOR EACH ROW SET NEW.note = NEW.s = ${member}`,
  },
  'a trigger on update': {
    named: 'trigger on_update',
    sql: () => 'CREATE TRIGGER on_update BEFORE UPDATE ON t FOR EACH ROW SET NEW.note = 9',
    isAboutRows: true,
  },
  "another table's trigger": {
    named: 'trigger sweep',
    sql: (member) => `CREATE TABLE other (id int);
      CREATE TRIGGER sweep AFTER INSERT ON other FOR EACH ROW DELETE FROM t WHERE S <> ${member}`,
  },
  'a procedure that names no column': {
    named: 'procedure adds',
    sql: (member) => `CREATE PROCEDURE adds() INSERT INTO t VALUE (99, 0, NOW(), ${member})`,
  },
  'a procedure that reads every column': {
    named: 'procedure loads',
    sql: () => 'CREATE PROCEDURE loads() SELECT * INTO @a, @b, @c, @d FROM t LIMIT 1',
  },
  'a function': {
    named: 'function counts',
    sql: (member) =>
      `CREATE FUNCTION counts() RETURNS int READS SQL DATA RETURN (SELECT COUNT(*) FROM \`t\` WHERE \`s\`=${member})`,
  },
  'a caller of a function that returns the column': {
    named: 'function first_s',
    namedForLabels: 'view by_call',
    sql: (
      member,
    ) => `CREATE FUNCTION first_s() RETURNS text READS SQL DATA RETURN (SELECT s FROM t LIMIT 1);
      CREATE VIEW by_call AS SELECT 1 AS one FROM DUAL WHERE first_s() <> ${member}`,
  },
  'an event': {
    named: 'event nightly',
    sql: (member) =>
      `CREATE EVENT nightly ON SCHEDULE EVERY 1 DAY DISABLE DO DELETE FROM t WHERE s = ${member}`,
  },
  'a CHECK': {
    named: 'CHECK noted',
    sql: (member) => `ALTER TABLE t ADD CONSTRAINT noted CHECK (s <> ${member} OR note < 5)`,
  },
  "a CHECK in another column's definition": {
    named: 'CHECK reason',
    sql: (member) => `ALTER TABLE t ADD reason int CHECK (reason IS NULL OR s = ${member})`,
  },
  'a generated column with an index': {
    named: 'generated column is_first',
    sql: (member) =>
      `ALTER TABLE t ADD is_first int AS (s = ${member}) STORED, ADD INDEX (is_first)`,
  },
  "another column's default": {
    named: 'default of was_first',
    sql: (member) => `ALTER TABLE t ADD was_first int DEFAULT (s = ${member})`,
  },
  'a foreign key to a lookup table': {
    named: 'foreign key to_lookup',
    sql: () => `CREATE TABLE lookup (UNIQUE (s)) SELECT DISTINCT s FROM t;
      ALTER TABLE t ADD CONSTRAINT to_lookup FOREIGN KEY (s) REFERENCES lookup (s)`,
  },
  'a foreign key from another table': {
    named: 'foreign key from_child',
    sql: () => `CREATE INDEX parent_key ON t (s, id);
      CREATE TABLE child (CONSTRAINT from_child FOREIGN KEY (s, id) REFERENCES t (s, id)) SELECT s, id FROM t`,
  },

  'an index': { sql: () => 'CREATE INDEX by_s ON t (s DESC, note)' },
  'a unique index': { sql: () => 'CREATE UNIQUE INDEX once ON t (s, id)' },
  'a view that hands the column on': { sql: () => 'CREATE VIEW passing AS SELECT s, id FROM t' },
  'a view of other columns': {
    sql: () => 'CREATE VIEW notes AS SELECT id FROM t WHERE note = 1',
  },
  'a view of a column of the same name': {
    sql: () => 'CREATE TABLE twin (s int); CREATE VIEW twins AS SELECT s FROM twin WHERE s = 1',
  },
  'a trigger on other columns': {
    sql: () => 'CREATE TRIGGER on_delete BEFORE DELETE ON t FOR EACH ROW SET @gone = OLD.note',
  },
  'a procedure that counts rows': {
    sql: () => 'CREATE PROCEDURE sizes() SELECT COUNT(*) FROM t',
  },
  'a foreign key to the primary key': {
    sql: () => `CREATE TABLE detail (id int, FOREIGN KEY (id) REFERENCES t (id) ON DELETE CASCADE);
      INSERT INTO detail SELECT id FROM t`,
  },
  statistics: { sql: () => 'ANALYZE TABLE t PERSISTENT FOR ALL' },
};
