// The files of a small CommonJS application, whose tickets default to LOW and are stored as HIGH.

const head = `
const { defineEnum } = require('enumerant');
const { enumAttribute, withEnums } = require('enumerant/model');
const Level = defineEnum({ LOW: 1, MID: 2, HIGH: 3 });
const Leveled = withEnums(Object, { level: enumAttribute(Level, { default: Level.LOW }) });`;

const decorated = (rest) => `${head}
const { Column, Entity, PrimaryColumn } = require('typeorm');
${rest}
PrimaryColumn('integer')(Ticket.prototype, 'id');
Column('text')(Ticket.prototype, 'title');
Entity('tickets')(Ticket);
exports.Ticket = Ticket;`;

const ourColumn = `require('enumerant/typeorm').enumColumn(Level)`;

export const ENTITIES = {
  'a model': decorated(`class Ticket extends Leveled {}
    Column(${ourColumn})(Ticket.prototype, 'level');`),
  'a model without the adapter': decorated(`class Ticket extends Leveled {}
    Column('integer')(Ticket.prototype, 'level');`),
  'an embedded model': decorated(`class Review extends Leveled {}
    Column(${ourColumn})(Review.prototype, 'level');
    class Ticket { review = new Review(); }
    Column(() => Review, { prefix: false })(Ticket.prototype, 'review');`),
  'a model with an EntitySchema': `${head}
    class Ticket extends Leveled {}
    const columns = { id: { type: 'integer', primary: true }, title: { type: 'text' }, level: ${ourColumn} };
    exports.Ticket = new (require('typeorm').EntitySchema)({ name: 'Ticket', tableName: 'tickets', target: Ticket, columns });`,
};

export const UNGUARDED = decorated(`class Review extends Leveled {}
  Column('integer')(Review.prototype, 'level');
  class Ticket { review = new Review(); }
  Column(() => Review, { prefix: false })(Ticket.prototype, 'review');`);

const work = `
exports.options = { type: 'sqljs', driver: require('sql.js'), synchronize: true };
exports.work = async (manager) => {
  await manager.query("INSERT INTO tickets (id, title, level) VALUES (1, ' a ', 3), (2, ' b ', 3)");
  const tickets = manager.getRepository('tickets');
  const first = await tickets.findOne({ select: { id: true, title: true }, where: { id: 1 } });
  first.title = first.title.trim();
  await tickets.save(first);
  await tickets.save(tickets.create({ id: 2, title: 'b' }), { listeners: false });
  await tickets.save(tickets.create({ id: 3, title: 'c' }));
  const rows = await manager.query('SELECT title, level FROM tickets ORDER BY id');
  require('node:fs').writeFileSync('rows.json', JSON.stringify(rows));
};`;

const start = (DataSource, entities) => `
const { options, work } = require('./work.js');
const done = new ${DataSource}({ ...options, entities: ${entities} })
  .initialize()
  .then((source) => work(source.manager));`;

const own = `(require('typeorm').DataSource)`;
const other = `(require('other-typeorm').DataSource)`;
const listed = `[require('./ticket.entity.js').Ticket]`;
const glob = `['*.entity.js']`;

export const FILES = {
  'package.json': '{}',
  'work.js': work,
  'entities-first.js': `require('./ticket.entity.js'); ${start(own, listed)}`,
  'typeorm-first.js': start(own, listed),
  'glob.js': start(own, glob),
  // TypeORM itself needs the copy that runs to be the first that records decorators.
  'other-copy.js': `require('other-typeorm').getMetadataArgsStorage(); ${start(other, listed)}`,
  'other-copy-glob.js': start(other, glob),
  'data-source.js': `
    const { options, work } = require('./work.js');
    class Trim1700000000000 {
      async up(runner) {
        await runner.query('CREATE TABLE tickets (id integer PRIMARY KEY, title text, level integer)');
        await work(runner.manager);
      }
    }
    exports.source = new ${own}({ ...options, entities: ${glob}, migrations: [Trim1700000000000] });`,
  'nest.js': `
    require('reflect-metadata');
    const { Module } = require('@nestjs/common');
    const { NestFactory } = require('@nestjs/core');
    const { getEntityManagerToken, TypeOrmModule } = require('@nestjs/typeorm');
    const { options, work } = require('./work.js');
    class App {}
    const imports = [TypeOrmModule.forRoot({ ...options, autoLoadEntities: true }), TypeOrmModule.forFeature(${listed})];
    Module({ imports })(App);
    NestFactory.createApplicationContext(App, { logger: false }).then((app) => work(app.get(getEntityManagerToken())));`,
  'reset.test.js': `
    test('tickets', async () => {
      const { DataSource } = require('typeorm');
      require('./ticket.entity.js');
      jest.resetModules();
      ${start('DataSource', listed)}
      await done;
    });`,
};
