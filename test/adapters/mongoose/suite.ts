import { enumAttribute } from 'enumerant/model';
import { describe, expect, test } from 'vitest';
import { OFFLINE, recordingModel } from './driver.js';
import { describeParity } from './parity.js';
import { pathsOf, STORES } from './paths.js';
import { describeSchemas } from './schemas.js';

const NO_MEMBER = /not a member|is required/;

/** Drives every write and filter path, for each store, on one version of Mongoose. */
export function describePaths(mongoose, enumPlugin) {
  describeParity(mongoose, enumPlugin);
  describeSchemas(mongoose, enumPlugin);
  describe.each(STORES)('storing %s', (_, Source, store, [low, mid, high], ascends) => {
    const { LOW, MID, HIGH } = Source;
    const attribute = (options) => enumAttribute(Source, { store, ...options });
    const child = new mongoose.Schema({}, { _id: false }).plugin(
      enumPlugin({ level: attribute() }),
    );
    const fields = { title: String, child, items: [child], byName: { type: Map, of: child } };
    const modelOf = (schema) => recordingModel(mongoose, schema);
    const Task = modelOf(
      new mongoose.Schema(fields, OFFLINE).plugin(
        enumPlugin({
          level: attribute({ default: LOW }),
          next: attribute({ nullable: true, prefix: true }),
          tags: attribute({ many: true, default: [LOW], prefix: 'tagged' }),
          'meta.level': attribute({ default: LOW, prefix: 'meta' }),
        }),
      ),
    );
    const { writes, filters, loaded } = pathsOf(Task, Source, low);

    const sentBy = async (action, Model = Task) => {
      Model.sent.length = 0;
      await action();
      return Model.sent[0];
    };
    /** The message of a refusal that sent nothing, or else what was sent. */
    const refusalOf = (action, Model = Task) =>
      sentBy(action, Model).then(
        (sent) => `Sent ${JSON.stringify(sent)}`,
        (error) => (Model.sent.length ? 'Sent first' : `${error.message} ${error.reason?.message}`),
      );

    test.each(Object.entries(writes))('writes by %s', async (_, [act, pick]) => {
      expect(pick(await sentBy(() => act(MID)))).toBe(mid);
      expect(await refusalOf(() => act(99))).toMatch(/99 is not a member/);
      expect(await refusalOf(() => act(null))).toMatch(NO_MEMBER);
    });

    test.each(Object.entries(filters))('filters by %s', async (_, [act, pick]) => {
      expect(pick(await sentBy(() => act(MID)))).toBe(mid);
      expect(await refusalOf(() => act(99))).toMatch(/99 is not a member/);
      expect(await refusalOf(() => act(undefined))).toMatch(/undefined is not a member/);
    });

    test('a default is stored, by an upsert too', async () => {
      const defaults = { level: low, tags: [low] };
      const upsert = { filter: { title: '' }, update: { next: null }, upsert: true };
      const [created] = await sentBy(() => Task.create({}));
      const [, one] = await sentBy(() => Task.updateOne({}, upsert.update, { upsert: true }));
      const [, found] = await sentBy(() => Task.findOneAndUpdate({}, {}, { upsert: true }));
      const [[bulk]] = await sentBy(() => Task.bulkWrite([{ updateOne: upsert }]));
      for (const sent of [one, found, bulk.updateOne.update])
        expect(sent.$setOnInsert).toMatchObject({ ...defaults, 'meta.level': low });
      expect(created).toMatchObject(defaults);
    });

    test('a partial select does not save the default, or a part of a list', async () => {
      const task = Task.hydrate({ _id: '0'.repeat(24), title: 'a' }, { _id: 1, title: 1 });
      expect(() => task.setTaggedMid()).toThrow(/was not loaded/);
      expect([task.levelWas, task.levelChanged]).toEqual([undefined, false]);
      expect((await sentBy(() => task.set('title', 'b').save()))[1]).toEqual({
        $set: { title: 'b' },
      });
    });

    test('a range follows the members, not their stored forms', async () => {
      const inRange = ({ $in, $gte = -Infinity, $gt = -Infinity, $lt = Infinity }) =>
        $in ?? [low, mid, high].filter((form) => form >= $gte && form > $gt && form < $lt);
      const filterOf = async (filter) => (await sentBy(() => Task.find(filter)))[0];
      const from = { $gte: MID };
      const conditions = [
        (await filterOf({ level: from })).level,
        (await filterOf({ tags: from })).tags,
        (await filterOf({ level: { $not: from } })).level.$not,
        (await filterOf({ tags: { $elemMatch: { $gt: LOW, $lte: HIGH } } })).tags.$elemMatch,
        (await filterOf({ $or: [{ 'items.level': from }] })).$or[0]['items.level'],
        (await sentBy(() => Task.updateOne({}, { $pull: { tags: from } })))[1].$pull.tags,
        (await sentBy(() => Task.aggregate([{ $match: { level: from } }])))[0][0].$match.level,
        Task.find({ level: from }).cast().level,
      ];
      expect(conditions.map(inRange)).toEqual(conditions.map(() => [mid, high]));
      expect(inRange((await filterOf({ level: { $gt: LOW, $lt: HIGH } })).level)).toEqual([mid]);
      expect(from).toEqual({ $gte: MID });
    });

    test('a comparison that cannot be rewritten is refused unless stored forms ascend', async () => {
      for (const action of [
        () => Task.find({ tags: { $gt: LOW, $lt: HIGH } }),
        () => Task.find({ $expr: { $and: [{ $gt: ['$level', MID] }] } }),
        () => Task.updateOne({}, { $max: { level: MID } }),
      ])
        expect(await refusalOf(action)).toMatch(ascends ? /^Sent \[/ : /not in the order/);
    });

    test.each([
      [{ $inc: { level: 1 } }, /no member/],
      [{ $mul: { 'child.level': 2 } }, /no member/],
      [{ $bit: { level: { or: 4 } } }, /no member/],
      [{ $currentDate: { level: true } }, /no member/],
      [{ $rename: { title: 'next' } }, /no member/],
      [{ $rename: { level: 'title' } }, /required/],
      [{ $unset: { level: 1 } }, /required/],
      [{ $unset: { 'tags.0': 1 } }, /required/],
      [{ $unset: { 'items.$.level': 1 } }, /required/],
      [{ $unset: { meta: 1 } }, /required/],
      [{ meta: null }, /required/],
      [{ meta: {} }, /required/],
      [{ child: {} }, /required/],
      [{ $push: { tags: undefined } }, /not a member/],
      [[{ $unset: 'level' }], /required/],
      [[{ $set: { level: '$$REMOVE' } }], /required/],
    ])('refuses the update %j', async (update, message) => {
      const bulk = [{ updateOne: { filter: {}, update } }];
      const options = { updatePipeline: true };
      expect(await refusalOf(() => Task.updateOne({}, update, options))).toMatch(message);
      expect(await refusalOf(() => Task.bulkWrite(bulk))).toMatch(message);
    });

    test('leaves what may be absent, and the objects of the caller', async () => {
      const update = { level: MID, next: null, child: null, $pop: { tags: 1 } };
      const [filter, replacement] = [{ level: MID, tags: null }, { level: MID }];
      expect((await sentBy(() => Task.updateOne(filter, update))).slice(0, 2)).toEqual([
        { level: mid, tags: null },
        { $set: { level: mid, next: null, child: null }, $pop: { tags: 1 } },
      ]);
      await Task.replaceOne({}, replacement);
      expect([filter.level, update.level, replacement.level]).toEqual([MID, MID, MID]);
    });

    test('an update never sends undefined, which the driver would store as null', async () => {
      const update = () => ({ $set: { level: undefined, 'child.level': undefined, title: '' } });
      for (const action of [
        () => Task.updateOne({}, update()),
        () => Task.bulkWrite([{ updateOne: { filter: {}, update: update() } }]),
      ])
        expect(await refusalOf(action)).toMatch(/not a member|"\$set":\{"title":""\}/);
    });

    test('operators about the field are cast by Mongoose', async () => {
      const filter = { tags: { $size: '2' }, level: { $exists: 'true' } };
      expect((await sentBy(() => Task.find(filter)))[0]).toEqual({
        tags: { $size: 2 },
        level: { $exists: true },
      });
    });

    test('a lean insert takes stored forms only', async () => {
      const insert = (level) => () =>
        Task.insertMany([{ level, tags: [low], meta: { level: low } }], { lean: true });
      expect((await sentBy(insert(mid)))[0][0].level).toBe(mid);
      expect(await refusalOf(insert('mid'))).toMatch(/lean would store "mid"/);
    });

    test('an aggregation converts the values of its first matches', async () => {
      const match = (level) => ({ $match: { level } });
      const [sort, group] = [{ $sort: { title: 1 } }, { $group: { _id: null } }];
      const stages = [match(MID), sort, match({ $in: ['OLD', HIGH] }), group, match(MID)];
      expect((await sentBy(() => Task.aggregate(stages)))[0]).toEqual([
        ...[match(mid), sort, match({ $in: ['OLD', high] }), group, match(MID)],
      ]);
      expect(await refusalOf(() => Task.aggregate([match(undefined)]))).toMatch(NO_MEMBER);
    });

    test('a list shows values through every method', async () => {
      const task = loaded();
      task.tags.push(HIGH, MID);
      const { tags } = task;
      expect([tags.map((x) => x), tags.slice(), tags.concat(), tags.flat(), [...tags]]).toEqual(
        Array(5).fill([LOW, HIGH, MID]),
      );
      expect([tags.includes(MID), tags.indexOf(HIGH), task.get('tags.1')]).toEqual([true, 1, HIGH]);
      expect(task.toObject({ getters: true }).tags).toEqual([LOW, HIGH, MID]);
      const place = (value) => Source.member(value).ordinal;
      expect([...tags.sort((a, b) => place(a) - place(b)).reverse()]).toEqual([HIGH, MID, LOW]);
      expect([tags.addToSet(MID), tags.splice(1, 1), tags.pop()]).toEqual([[], [MID], LOW]);
      task.tags.push(MID, LOW);
      task.tags = task.tags.filter((x) => x !== MID);
      expect((await sentBy(() => task.save()))[1].$set.tags).toEqual([high, low]);
      expect([...new Task({ tags: task.tags }).tags]).toEqual([HIGH, LOW]);
    });

    test('documents and subdocuments know what changed', async () => {
      const task = loaded();
      const [item] = task.items;
      const state = () => [
        task.levelWas,
        task.levelChanged,
        task.tagsWas,
        task.tagsChanged,
        item.levelWas,
      ];
      expect(state()).toEqual([LOW, false, [LOW], false, LOW]);
      task.assignLevel('high');
      task.setTaggedMid();
      item.setMid();
      expect(state()).toEqual([LOW, true, [LOW], true, LOW]);
      expect([task.levelLabel, task.levelMember.key, task.tagsLabel, item.levelLabel]).toEqual([
        ...['High', 'HIGH', ['Low', 'Mid'], 'Mid'],
      ]);
      await task.save();
      expect(state()).toEqual([HIGH, false, [LOW, MID], false, MID]);

      const added = new Task({ level: MID, child: { level: HIGH } });
      expect([added.levelWas, added.levelChanged]).toEqual([LOW, true]);
      await Task.insertMany([added]);
      expect([added.levelChanged, added.child.levelWas]).toEqual([false, HIGH]);
    });

    test('an unknown stored value survives a save', async () => {
      const task = Task.hydrate({
        ...loaded().toBSON(),
        level: 77,
        tags: [77],
        meta: { level: low },
      });
      task.setTaggedMid();
      const [, update] = await sentBy(() => task.save());
      expect(update).toEqual({ $addToSet: { tags: { $each: [mid] } } });
    });

    test('a parent on an unrelated Mongoose instance is checked as far as Mongoose shows', async () => {
      const Parent = modelOf(new mongoose.Schema(fields, OFFLINE));
      for (const update of [
        { 'child.level': null },
        { 'items.$.level': null },
        { child: { level: null } },
        { items: [{ level: null }] },
        { $push: { items: { level: null } } },
      ]) {
        const bulk = [{ updateOne: { filter: {}, update } }];
        expect(await refusalOf(() => Parent.updateOne({}, update), Parent)).toMatch(/required/);
        expect(await refusalOf(() => Parent.bulkWrite(bulk), Parent)).toMatch(/required/);
      }
      const increment = () => Parent.updateOne({}, { $inc: { 'child.level': 1 } });
      expect(await refusalOf(increment, Parent)).toMatch(/no member/);
      expect(await refusalOf(() => Parent.find({ 'child.level': { $gt: LOW } }), Parent)).toMatch(
        ascends ? /^Sent \[/ : /not in the order/,
      );
      const Guarded = modelOf(new mongoose.Schema(fields, OFFLINE).plugin(enumPlugin({})));
      const removal = () => Guarded.deleteMany({ 'child.level': undefined });
      expect(await refusalOf(removal, Guarded)).toMatch(NO_MEMBER);
    });

    test('a parent needs no plug-in of its own', async () => {
      const middle = new mongoose.Schema(fields, { _id: false });
      const schema = new mongoose.Schema({ ...fields, middle }, OFFLINE);
      const Parent = recordingModel(mongoose, schema, mongoose.createConnection());
      for (const action of [
        () => Parent.deleteMany({ 'child.level': undefined }),
        () => Parent.bulkWrite([{ deleteMany: { filter: { 'byName.a.level': undefined } } }]),
        () => Parent.updateOne({}, { $unset: { 'middle.items.$.level': 1 } }),
      ])
        expect(await refusalOf(action, Parent)).toMatch(NO_MEMBER);
      const aggregate = () => Parent.aggregate([{ $match: { 'child.level': MID } }]);
      expect((await sentBy(aggregate, Parent))[0]).toEqual([{ $match: { 'child.level': mid } }]);
    });

    test('nor does the base of a discriminator', async () => {
      const schema = new mongoose.Schema({}, OFFLINE);
      const Base = recordingModel(mongoose, schema, mongoose.createConnection());
      Base.discriminator('Kind', new mongoose.Schema({}).plugin(enumPlugin({ risk: attribute() })));
      expect((await sentBy(() => Base.find({ risk: HIGH }), Base))[0]).toEqual({ risk: high });
    });

    test('a negated helper works under sanitizeFilter', async () => {
      const query = Task.find().setOptions({ sanitizeFilter: true }).notMid();
      for (const find of [() => query, () => query.clone()])
        expect((await sentBy(find))[0]).toEqual({ $and: [{ level: { $ne: mid } }] });
    });

    test('an aggregation converts a path until a stage computes it anew', async () => {
      const stagesWith = (kept) => [
        { $unwind: '$tags' },
        { $lookup: { from: 'others', pipeline: [], as: 'child' } },
        { $set: { next: 1 } },
        { $match: { tags: kept, next: MID, 'child.level': MID } },
        { $project: { level: 1, tags: '$title' } },
        { $facet: { some: [{ $match: { level: kept, tags: MID } }] } },
        { $match: { level: MID } },
      ];
      expect((await sentBy(() => Task.aggregate(stagesWith(MID))))[0]).toEqual(stagesWith(mid));
    });

    test('an upsert may leave out a required path, since its document may exist', async () => {
      const Bare = modelOf(
        new mongoose.Schema({ title: String }, OFFLINE).plugin(enumPlugin({ level: attribute() })),
      );
      const upsert = () => Bare.updateOne({}, { title: 'a' }, { upsert: true });
      expect(await refusalOf(upsert, Bare)).toMatch(/^Sent \[/);
    });

    test('null is not written once it has stood in for an unknown stored value', async () => {
      const level = attribute({ nullable: true, onUnknown: () => null });
      const Lenient = modelOf(new mongoose.Schema({}, OFFLINE).plugin(enumPlugin({ level })));
      const task = Lenient.hydrate({ _id: '0'.repeat(24), level: 77 });
      for (const action of [
        () => Lenient.updateOne({}, { level: task.level }),
        () => task.set('level', task.level).save(),
      ])
        expect(await refusalOf(action, Lenient)).toMatch(/stands in/);
    });

    test('works in a merged schema and a discriminator, after middleware that sees values', async () => {
      const seen = [];
      const part = new mongoose.Schema({}).plugin(enumPlugin({ level: attribute() }));
      const schema = new mongoose.Schema({}, OFFLINE).add(part).pre('find', function () {
        seen.push(this.getFilter().level);
      });
      const Base = modelOf(schema);
      const Urgent = Base.discriminator(
        'Urgent',
        new mongoose.Schema({}).plugin(enumPlugin({ risk: attribute({ prefix: true }) })),
      );
      const [filter] = await sentBy(() => Base.find({ level: MID, risk: HIGH }), Base);
      expect([seen, filter]).toEqual([[MID], { level: mid, risk: high }]);
      expect(await refusalOf(() => Urgent.deleteMany({ level: undefined }), Base)).toMatch(
        NO_MEMBER,
      );
      const urgent = new Urgent({ level: MID, risk: HIGH });
      expect([urgent.levelLabel, urgent.riskLabel]).toEqual(['Mid', 'High']);
    });
  });
}
