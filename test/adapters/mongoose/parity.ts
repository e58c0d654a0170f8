import { enumAttribute } from 'enumerant/model';
import { describe, expect, test } from 'vitest';
import { OFFLINE, recordingModel } from './driver.js';
import { pathsOf, STORES } from './paths.js';

const ID = '0'.repeat(24);
const PIPELINE = { updatePipeline: true };

/** Calls beyond those of paths.ts. `row` is a stored document, and `build` makes a model of an edited schema. */
function callsOf({ Task, build, childOf, row, Schema }, { LOW, MID, HIGH }) {
  const on = (edit, act) => async () => {
    const Model = build(edit);
    return [await act(Model), Model.sent];
  };
  const indexed = (edit) => on(edit, (Model) => Model.createIndexes());
  const partial = (filter) => ({ unique: true, partialFilterExpression: filter });
  const unknown = (change) => () =>
    change(Task.hydrate({ ...row, level: 77, tags: [77], child: { level: 77 } }));
  const isHigh = { $eq: ['$level', HIGH] };
  const withEvents = (schema) => {
    schema.add({ events: [new Schema({}, { discriminatorKey: 'kind', _id: false })] });
    schema.path('events').discriminator('Raised', childOf());
    schema.path('events').discriminator('Counted', new Schema({ level: Number }, { _id: false }));
  };
  const raised = { 'events.kind': 'Raised', 'events.level': HIGH };
  const allowing = (allowed) => (schema) => {
    schema.path('level').validate((level) => level === allowed);
    schema.path('tags').validate((tags) => tags.every((tag) => tag === allowed));
  };
  const failedPaths = (error) => Object.keys(error?.errors ?? {}).sort();
  const validatorOf = (edit, options) =>
    on(edit, (Model) => {
      Model.db.createCollection = async (_, given) => Model.sent.push(given.validator);
      return Model.createCollection(options).then(() => undefined);
    });

  // prettier-ignore
  return {
    'a patch with undefined': () => Task.updateOne({}, { title: 'a', level: undefined, tags: undefined, 'child.level': undefined }),
    'a bulk patch with undefined': () => Task.bulkWrite([{ updateOne: { filter: {}, update: { title: 'a', level: undefined } } }]),
    'an upsert with undefined': () => Task.findOneAndUpdate({ title: 'a' }, { $set: { next: undefined, title: 'b' } }, { upsert: true }),
    'an upsert by a member': () => Task.updateOne({ level: HIGH }, { title: 'a' }, { upsert: true }),
    'a soft delete': () => Task.updateMany({ level: { $ne: LOW } }, { level: LOW, $unset: { next: 1 } }),
    'update validators': () => Task.updateOne({}, { level: MID, $push: { tags: HIGH } }, { runValidators: true }),
    'populate with a match': on((schema) => schema.add({ parent: { type: Schema.Types.ObjectId, ref: 'Task' } }), (Model) => Model.hydrate({ ...row, parent: ID }).populate({ path: 'parent', match: { level: HIGH } }).then(() => undefined)),
    'populate by a member': on((schema) => schema.virtual('peers', { ref: 'Task', localField: 'level', foreignField: 'level' }), (Model) => Model.hydrate(row).populate('peers').then(() => undefined)),
    'a count by member': () => Task.aggregate([{ $match: { tags: MID } }, { $group: { _id: '$level', high: { $sum: { $cond: [isHigh, 1, 0] } } } }]),
    'a computed field': () => Task.aggregate([{ $project: { level: { $ifNull: ['$next', LOW] }, tagged: { $in: [MID, '$tags'] }, two: { $eq: [{ $size: '$tags' }, 2] } } }]),
    'a stage that later middleware adds': on((schema) => schema.pre('aggregate', function () { this.pipeline().unshift({ $match: { level: HIGH } }); }), (Model) => Model.aggregate([{ $limit: 1 }])),
    '$expr in any order': () => Task.deleteMany({ $expr: { $or: [{ $ne: ['$level', MID] }, { $eq: [HIGH, '$level'] }, { $in: ['$level', [LOW, MID]] }] } }),
    'a conditional update': () => Task.updateMany({}, [{ $set: { level: { $cond: [isHigh, MID, '$level'] }, next: { $switch: { branches: [{ case: isHigh, then: LOW }], default: null } }, tags: { $setUnion: ['$tags', [MID]] } } }], PIPELINE),
    'a partial index': indexed((schema) => schema.index({ title: 1 }, partial({ level: HIGH, $or: [{ tags: { $in: [LOW, MID] } }, { 'child.level': { $eq: MID } }] }))),
    'a partial index on a path': indexed((schema) => schema.path('title').index(partial({ 'meta.level': HIGH }))),
    'a partial index of a subdocument': indexed((schema) => schema.add({ other: childOf().index({ level: 1 }, partial({ level: HIGH })) })),
    'a partial index of a discriminator': on(() => {}, (Model) => Model.discriminator('Kind', new Schema({}).index({ title: 1 }, partial({ level: HIGH }))).createIndexes()),
    'an index that exists already': on((schema) => schema.index({ title: 1 }, partial({ level: LOW })), (Model) => {
      Model.listIndexes = async () => [{ name: 'title_1', key: { title: 1 }, ...partial({ level: row.level }) }];
      return Model.diffIndexes();
    }),
    "a collection's validator": validatorOf((schema) => schema.set('collectionOptions', { validator: { level: { $ne: HIGH } } })),
    'a $jsonSchema': validatorOf(() => {}, { validator: { $jsonSchema: { properties: { title: { enum: [2] }, tags: { items: { enum: [MID] } }, child: { properties: { level: { not: { enum: [HIGH] } } } } } } } }),
    'an embedded discriminator': on(withEvents, (Model) => Model.find({ $or: [raised, { 'events.kind': 'Counted', 'events.level': 3 }] })),
    'a match on an embedded discriminator': on(withEvents, (Model) => Model.aggregate([{ $match: { $and: [{ 'events.kind': { $in: ['Raised'] } }, { 'events.level': HIGH }] } }])),
    '$elemMatch on an embedded discriminator': on(withEvents, (Model) => Model.updateOne({ events: { $elemMatch: { kind: 'Raised', level: HIGH } } }, { $pull: { events: { kind: 'Raised', level: MID } } })),
    'a write to an embedded discriminator': on(withEvents, (Model) => Model.updateOne(raised, { $push: { events: { kind: 'Raised', level: MID } } })),
    'a custom validator': on(allowing(MID), (Model) => Promise.all([MID, HIGH].flatMap((level) => [
      new Model({ level, tags: [level] }).validate().then(failedPaths, failedPaths),
      failedPaths(new Model({ level, tags: [level] }).validateSync()),
      Model.updateOne({}, { level, tags: [level] }, { runValidators: true }).then(failedPaths, failedPaths),
    ]))),
    'a custom setter': on((schema) => schema.path('level').set((level) => (level === HIGH ? MID : level)), async (Model) => {
      await Model.create({ level: HIGH });
      await Model.updateOne({}, { level: HIGH });
    }),
    'a default that is set later': on((schema) => { schema.path('level').default(HIGH); schema.path('tags').default(() => [MID]); }, (Model) => Model.updateOne({}, { title: 'a' }, { upsert: true })),
    'mending an unknown value': unknown((task) => task.set({ level: MID, tags: [MID], 'child.level': MID }).save().then(() => undefined)),
    'removing an unknown value': unknown((task) => task.deleteOne().then(() => undefined)),
    'mending every unknown value': () => Task.updateMany({ level: { $nin: [LOW, MID, HIGH] } }, { level: LOW, $pull: { tags: { $nin: [LOW, MID, HIGH] } } }),
  };
}

/** Each call hands the driver what it does for Mongoose's own enum path, when given stored forms. */
export function describeParity(mongoose, enumPlugin) {
  const { Schema } = mongoose;

  const sideOf = (members, low, addPaths) => {
    const childOf = () => addPaths(new Schema({}, { _id: false }), { level: {} });
    const build = (edit) => {
      const child = childOf();
      const fields = { title: String, child, items: [child], byName: { type: Map, of: child } };
      const schema = addPaths(new Schema(fields, OFFLINE), {
        level: { default: members.LOW },
        next: { nullable: true, prefix: true },
        tags: { many: true, default: [members.LOW], prefix: 'tagged' },
        'meta.level': { default: members.LOW, prefix: 'meta' },
      });
      edit?.(schema);
      return recordingModel(mongoose, schema);
    };
    const Task = build();
    const { writes, filters } = pathsOf(Task, members, low);
    const row = { _id: ID, level: low, tags: [low], meta: { level: low } };
    const calls = callsOf({ Task, build, childOf, row, Schema }, members);
    for (const [name, [act]] of [...Object.entries(writes), ...Object.entries(filters)])
      if (!name.includes('assignLevel')) calls[name] = () => act(members.MID).then(() => undefined);
    const outcomeOf = async (name) => {
      Task.sent.length = 0;
      const result = await calls[name]();
      return JSON.parse(JSON.stringify([result, Task.sent]).replace(/\b[\da-f]{24}\b/g, 'id'));
    };
    return { names: Object.keys(calls), outcomeOf };
  };

  describe.each(STORES)("beside Mongoose's own enum, storing %s", (_, Source, store, forms) => {
    const [LOW, MID, HIGH] = forms;
    const own = sideOf({ LOW, MID, HIGH }, LOW, (schema, paths) => {
      const member = { type: LOW.constructor, enum: forms };
      for (const [path, { many, nullable, default: given }] of Object.entries(paths))
        schema.add({
          [path]: { ...(many ? { type: [member] } : member), required: !nullable, default: given },
        });
      return schema;
    });
    const ours = sideOf(Source, LOW, (schema, paths) => {
      const attributes = Object.entries(paths).map(([path, options]) => [
        path,
        enumAttribute(Source, { store, ...options }),
      ]);
      return schema.plugin(enumPlugin(Object.fromEntries(attributes)));
    });

    test.each(own.names)('%s', async (name) => {
      expect(await ours.outcomeOf(name)).toEqual(await own.outcomeOf(name));
    });
  });
}
