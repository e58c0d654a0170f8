import { defineEnum } from 'enumerant';
import { enumAttribute } from 'enumerant/model';
import { describe, expect, test } from 'vitest';
import { OFFLINE, recordingModel } from './driver.js';
import { Level } from './paths.js';

const Color = defineEnum({ A: 'green', B: 'grey', C: 'red' });

/** What has no counterpart on Mongoose's own enum path. */
export function describeSchemas(mongoose, enumPlugin) {
  const { Schema } = mongoose;
  const schemaOf = (source, options, settings = OFFLINE) =>
    new Schema({}, settings).plugin(
      enumPlugin({ level: enumAttribute(source, { store: 'key', ...options }) }),
    );
  const childOf = (source, options) => schemaOf(source, options, { _id: false });
  const modelOf = (schema) => recordingModel(mongoose, schema, mongoose.createConnection());
  const partial = (filter) => [{ title: 1 }, { partialFilterExpression: filter }];
  const filtersOf = (Model) =>
    Model.schema.indexes().map(([, options]) => options.partialFilterExpression);

  describe('a partial filter', () => {
    test('lists a range, may name the fallback, and is not changed in place', () => {
      const filter = { level: { $gte: Level.MID } };
      const Task = modelOf(
        schemaOf(Level, { onUnknown: Level.MID })
          .index(...partial(filter))
          .clone(),
      );
      expect(filtersOf(Task)).toEqual([{ level: { $in: ['MID', 'HIGH'] } }]);
      expect(filter).toEqual({ level: { $gte: 2 } });
    });

    test.each([
      [{ level: 99 }, /not a member/],
      [{ level: undefined }, /not a member/],
      [{ level: { $gt: 1, $lt: 3 } }, /not in the order/],
    ])('of %j is refused when the model is compiled', (filter, message) => {
      const schema = schemaOf(Level, { many: true }).index(...partial(filter));
      expect(() => modelOf(schema)).toThrow(message);
    });

    test('is converted in a copy for another Mongoose instance, as a validator is', async () => {
      const connection = new mongoose.Mongoose().createConnection();
      const schema = schemaOf(Level).index(...partial({ level: 3 }));
      const Task = recordingModel(mongoose, schema, connection);
      connection.createCollection = async (_, options) => Task.sent.push(options);
      await Task.createCollection({ validator: { level: 3 } });
      await Task.createIndexes();
      expect(Task.sent).toMatchObject([
        { validator: { level: 'HIGH' } },
        partial({ level: 'HIGH' }),
      ]);
    });

    test('is converted in a parent, a merged schema and a discriminator of a plain base', () => {
      const parent = () =>
        new Schema({ child: childOf(Level) }, OFFLINE).index(...partial({ 'child.level': 3 }));
      const merged = new Schema({}, OFFLINE).add(childOf(Level).index(...partial({ level: 3 })));
      const Kind = modelOf(new Schema({}, OFFLINE)).discriminator('Kind', parent());
      expect([modelOf(parent()), modelOf(merged), Kind].flatMap(filtersOf)).toEqual([
        { 'child.level': 'HIGH' },
        { level: 'HIGH' },
        { 'child.level': 'HIGH', __t: 'Kind' },
      ]);
    });
  });

  describe('a filter on discriminators', () => {
    const modelWith = (...variants) => {
      const schema = new Schema({ events: [new Schema({})], last: new Schema({}) }, OFFLINE);
      for (const path of ['events', 'last'])
        variants.forEach((variant, index) =>
          schema.path(path).discriminator(`K${index}`, variant()),
        );
      return modelOf(schema);
    };

    test('needs no key if those that can match agree', () => {
      const Log = modelWith(...[Level, Level, Color].map((source) => () => childOf(source)));
      expect(Log.find({ 'events.level': 3, 'last.level': 'red' }).cast()).toEqual({
        'events.level': 'HIGH',
        'last.level': 'C',
      });
      const Same = modelWith(
        () => childOf(Level),
        () => childOf(Level),
      );
      expect(Same.find({ $expr: { $ne: ['$last.level', 3] } }).cast().$expr.$ne[1]).toBe('HIGH');
      expect(() => Log.find({ 'events.level': 99 }).cast()).toThrow(/not a member/);
    });

    test('is refused if they do not', () => {
      const Log = modelWith(
        () => childOf(Level),
        () => childOf(Level, { store: 'value' }),
      );
      expect(() => Log.find({ 'events.level': 3 }).cast()).toThrow(/in different ways/);
      expect(Log.find({ 'events.level': null }).cast()).toEqual({ 'events.level': null });
    });

    test('says which of them an update means', async () => {
      const Base = modelOf(new Schema({}, OFFLINE));
      for (const store of ['key', 'value']) Base.discriminator(store, schemaOf(Level, { store }));
      const update = (filter, change) => Base.updateOne(filter, change, { updatePipeline: true });
      await expect(update({}, [{ $set: { level: 3 } }])).rejects.toThrow(/in different ways/);
      await expect(update({ __t: 'value' }, { $inc: { level: 1 } })).rejects.toThrow(/no member/);
      await update({ __t: 'key' }, [{ $set: { level: 3 } }]);
      expect(Base.sent.map(([, change]) => change)).toEqual([[{ $set: { level: 'HIGH' } }]]);
    });

    test('is converted when the schema declares them', () => {
      const event = new Schema({}).discriminator('Raised', childOf(Level));
      const Log = modelOf(new Schema({ events: [event] }, OFFLINE));
      expect(Log.find({ 'events.level': 3 }).cast()).toEqual({ 'events.level': 'HIGH' });
    });

    test('is converted in an aggregation on a plain base', async () => {
      const Base = modelOf(new Schema({}, OFFLINE));
      Base.discriminator('Kind', new Schema({ child: childOf(Level) }));
      await Base.aggregate([{ $match: { 'child.level': 3 } }]);
      expect(Base.sent[0][0]).toEqual([{ $match: { 'child.level': 'HIGH' } }]);
    });
  });

  describe.each([false, true])('a pattern, with many: %s', (many) => {
    const [ByKey, ByValue] = ['key', 'value'].map((store) =>
      modelOf(schemaOf(Color, { store, many })),
    );

    test.each([
      [/^gr/g, { $in: ['A', 'B'] }],
      [new mongoose.mongo.BSONRegExp('^R', 'i'), { $in: ['C'] }],
      [{ $regex: '^GRE+N', $options: 'i' }, { $in: ['A'] }],
      [{ $regex: /blue/ }, { $in: [] }],
      [{ $not: /^gr/ }, { $not: { $in: ['A', 'B'] } }],
      [{ $nin: [/y$/, 'red'] }, { $nin: ['B', 'C'] }],
    ])('%o matches the values', (condition, listed) => {
      expect(ByKey.find({ level: condition }).cast().level).toEqual(listed);
      expect(ByValue.find({ level: condition }).cast().level).toEqual(condition);
    });

    test('is never written', async () => {
      for (const Model of [ByKey, ByValue])
        await expect(Model.updateOne({}, { level: /^gr/ })).rejects.toThrow(/not a member/);
    });
  });

  test.runIf('toJSONSchema' in Schema.prototype)('toJSONSchema lists the members', () => {
    const describeAs = (options, useBsonType) =>
      schemaOf(Level, options).toJSONSchema({ useBsonType }).properties.level;
    const [keys, store] = [['LOW', 'MID', 'HIGH'], { attribute: 'id' }];
    expect([
      describeAs({ nullable: true }),
      describeAs({ many: true }, true),
      describeAs({ store }),
      describeAs({ store }, true),
    ]).toEqual([
      { type: ['string', 'null'], enum: [...keys, null] },
      { bsonType: 'array', items: { bsonType: 'string', enum: keys } },
      { type: 'number', enum: [1, 2, 3] },
      { bsonType: 'number', enum: [30, 10, 20] },
    ]);
  });

  test('an update pipeline does not clear a required path with undefined', async () => {
    const Task = modelOf(schemaOf(Level));
    const update = Task.updateOne({}, [{ $set: { level: undefined } }], { updatePipeline: true });
    await expect(update).rejects.toThrow(/required/);
  });

  test('a schema without enum paths is as it is on an instance that never saw the plug-in', async () => {
    schemaOf(Level);
    const observe = async (instance) => {
      const { Schema } = instance;
      const schema = new Schema({ level: Number, child: new Schema({ level: Number }) }, OFFLINE);
      const Task = recordingModel(
        mongoose,
        schema.index(...partial({ level: 3 })),
        instance.createConnection(),
      );
      await Task.updateOne({ level: undefined }, { $inc: { level: 1 } });
      await Task.aggregate([{ $match: { level: 3 } }]);
      await Task.createIndexes();
      const { _pres, _posts } = schema.s.hooks;
      return {
        sent: Task.sent,
        hooks: [_pres, _posts, Task.hooks._pres].flatMap((map) =>
          Array.from(map, ([name, list]) => [name, list.length]),
        ),
        names: [schema.statics, schema.methods, Task, Task.prototype, Task.Query.prototype].map(
          Object.getOwnPropertyNames,
        ),
        listeners: schema.eventNames(),
        indexes: schema.indexes === Schema.prototype.indexes,
      };
    };
    expect(await observe(mongoose)).toEqual(await observe(new mongoose.Mongoose()));
  });
}
