import { defineEnum } from 'enumerant';

export const Level = defineEnum(
  { LOW: { value: 1, id: 30 }, MID: { value: 2, id: 10 }, HIGH: { value: 3, id: 20 } },
  { name: 'Level' },
);
const Named = defineEnum({
  LOW: { value: 'small', id: 2 },
  MID: { value: 'medium', id: 0 },
  HIGH: { value: 'large', id: 1 },
});

/** Each way to store, with the stored forms of LOW, MID and HIGH, and whether they ascend. */
export const STORES = [
  ['numeric values', Level, 'value', [1, 2, 3], true],
  ['text values', Named, 'value', ['small', 'medium', 'large'], false],
  ['keys', Level, 'key', ['LOW', 'MID', 'HIGH'], false],
  ['ordinals', Named, 'ordinal', [0, 1, 2], true],
  ['an attribute', Level, { attribute: 'id' }, [30, 10, 20], false],
];

/**
 * Every way that a member reaches the driver. Each path puts `x` somewhere and picks what the driver
 * got in its place.
 */
export function pathsOf(Task, { LOW, HIGH }, storedLow) {
  const loaded = () =>
    Task.hydrate({
      _id: '0'.repeat(24),
      level: storedLow,
      tags: [storedLow],
      child: { level: storedLow },
      items: [{ level: storedLow }],
    });
  const save = (change) => (x) => {
    const task = loaded();
    change(task, x);
    return task.save();
  };
  const validated = async (fields) => {
    const task = new Task(fields);
    await task.validate();
    return task.toObject();
  };
  const update = (build, options) => (x) => Task.updateOne({}, build(x), options);
  const bulk = (name, build) => (x) => Task.bulkWrite([{ [name]: { filter: {}, ...build(x) } }]);
  const pipeline = (build) => update((x) => [build(x)], { updatePipeline: true });

  // prettier-ignore
  const writes = {
    create: [(x) => Task.create({ level: x }), ([doc]) => doc.level],
    'create with a list': [(x) => Task.create({ tags: [x] }), ([doc]) => doc.tags[0]],
    'create with a subdocument': [(x) => Task.create({ items: [{ level: x }] }), ([doc]) => doc.items[0].level],
    'a copy of a document': [async (x) => Task.create(await validated({ level: x })), ([doc]) => doc.level],
    insertMany: [(x) => Task.insertMany([{ level: x }]), ([docs]) => docs[0].level],
    'save of an assignment': [save((task, x) => (task.level = x)), ([, u]) => u.$set.level],
    'save of assignLevel': [save((task, x) => task.assignLevel(x)), ([, u]) => u.$set.level],
    'save of a nested path': [save((task, x) => (task.meta.level = x)), ([, u]) => u.$set['meta.level']],
    'save of a subdocument': [save((task, x) => (task.child.level = x)), ([, u]) => u.$set['child.level']],
    'save of a list': [save((task, x) => (task.tags = [...task.tags, x])), ([, u]) => u.$set.tags[1]],
    'save of an index': [save((task, x) => (task.tags[0] = x)), ([, u]) => u.$set['tags.0']],
    'save of set on an index': [save((task, x) => task.set('tags.0', x)), ([, u]) => u.$set['tags.0']],
    push: [save((task, x) => task.tags.push(x)), ([, u]) => u.$push.tags.$each[0]],
    nonAtomicPush: [save((task, x) => task.tags.nonAtomicPush(x)), ([, u]) => u.$set.tags[1]],
    unshift: [save((task, x) => task.tags.unshift(x)), ([, u]) => u.$set.tags[0]],
    splice: [save((task, x) => task.tags.splice(0, 1, x)), ([, u]) => u.$set.tags[0]],
    fill: [save((task, x) => task.tags.fill(x)), ([, u]) => u.$set['tags.0']],
    addToSet: [save((task, x) => task.tags.addToSet(LOW, x)), ([, u]) => u.$addToSet.tags.$each[0]],
    pull: [save((task, x) => task.tags.pull(x)), ([, u]) => u.$pullAll.tags[0]],
    bulkSave: [(x) => Task.bulkSave([loaded().set('level', x)]), ([ops]) => ops[0].updateOne.update.$set.level],
    'Document#updateOne': [(x) => loaded().updateOne({ level: x }), ([, u]) => u.$set.level],
    updateOne: [update((x) => ({ level: x })), ([, u]) => u.$set.level],
    updateMany: [(x) => Task.updateMany({}, { $set: { level: x } }), ([, u]) => u.$set.level],
    findOneAndUpdate: [(x) => Task.findOneAndUpdate({}, { level: x }), ([, u]) => u.$set.level],
    'Query#set': [(x) => Task.updateOne({}, {}).set('level', x), ([, u]) => u.$set.level],
    replaceOne: [(x) => Task.replaceOne({}, { level: x }), ([, doc]) => doc.level],
    findOneAndReplace: [(x) => Task.findOneAndReplace({}, { level: x }), ([, doc]) => doc.level],
    $setOnInsert: [update((x) => ({ $setOnInsert: { level: x } }), { upsert: true }), ([, u]) => u.$setOnInsert.level],
    '$set of a list': [update((x) => ({ tags: [x] })), ([, u]) => u.$set.tags[0]],
    '$set of a list to one member': [update((x) => ({ tags: x })), ([, u]) => u.$set.tags.at(0)],
    '$set of an index': [update((x) => ({ 'tags.0': x })), ([, u]) => u.$set['tags.0']],
    '$set of each item': [update((x) => ({ 'tags.$[]': x })), ([, u]) => u.$set['tags.$[]']],
    '$set of a nested object': [update((x) => ({ meta: { level: x } })), ([, u]) => u.$set.meta.level],
    '$set in a subdocument': [update((x) => ({ 'child.level': x })), ([, u]) => u.$set['child.level']],
    '$set of a subdocument': [update((x) => ({ child: { level: x } })), ([, u]) => u.$set.child.level],
    '$set of subdocuments': [update((x) => ({ items: [{ level: x }] })), ([, u]) => u.$set.items[0].level],
    '$set at a position': [update((x) => ({ 'items.$.level': x })), ([, u]) => u.$set['items.$.level']],
    '$set in a map': [update((x) => ({ 'byName.a.level': x })), ([, u]) => u.$set['byName.a.level']],
    $push: [update((x) => ({ $push: { tags: x } })), ([, u]) => u.$push.tags],
    '$push of a subdocument': [update((x) => ({ $push: { items: { level: x } } })), ([, u]) => u.$push.items.level],
    '$addToSet with $each': [update((x) => ({ $addToSet: { tags: { $each: [x] } } })), ([, u]) => u.$addToSet.tags.$each[0]],
    'a pipeline': [pipeline((x) => ({ $set: { level: x } })), ([, u]) => u[0].$set.level],
    'a pipeline with $literal': [pipeline((x) => ({ $addFields: { tags: { $literal: [x] } } })), ([, u]) => u[0].$addFields.tags.$literal[0]],
    'a pipeline with a subdocument': [pipeline((x) => ({ $set: { items: [{ level: x }] } })), ([, u]) => u[0].$set.items[0].level],
    'bulk insertOne': [(x) => Task.bulkWrite([{ insertOne: { document: { level: x } } }]), ([ops]) => ops[0].insertOne.document.level],
    'bulk updateOne': [bulk('updateOne', (x) => ({ update: { level: x } })), ([ops]) => ops[0].updateOne.update.$set.level],
    'bulk updateMany': [bulk('updateMany', (x) => ({ update: { $push: { tags: x } } })), ([ops]) => ops[0].updateMany.update.$push.tags],
    'bulk replaceOne': [bulk('replaceOne', (x) => ({ replacement: { level: x } })), ([ops]) => ops[0].replaceOne.replacement.level],
  };

  const find = (build) => (x) => Task.find(build(x));
  const methods = [
    'findOne',
    'countDocuments',
    'exists',
    'deleteOne',
    'deleteMany',
    'findOneAndDelete',
  ];
  const writers = [
    'updateOne',
    'updateMany',
    'findOneAndUpdate',
    'replaceOne',
    'findOneAndReplace',
  ];
  // prettier-ignore
  const filters = {
    ...Object.fromEntries(methods.map((name) => [name, [(x) => Task[name]({ level: x }), ([f]) => f.level]])),
    ...Object.fromEntries(writers.map((name) => [name, [(x) => Task[name]({ level: x }, { title: '' }), ([f]) => f.level]])),
    distinct: [(x) => Task.distinct('title', { level: x }), ([, f]) => f.level],
    equals: [(x) => Task.find().where('level').equals(x), ([f]) => f.level],
    'a clone of a cast query': [(x) => { const query = Task.find({ level: x }); query.cast(); return query.clone(); }, ([f]) => f.level],
    'a bare list': [find((x) => ({ level: [x] })), ([f]) => f.level.$in[0]],
    $ne: [find((x) => ({ level: { $ne: x } })), ([f]) => f.level.$ne],
    $nin: [find((x) => ({ level: { $nin: [null, x] } })), ([f]) => f.level.$nin[1]],
    $not: [find((x) => ({ level: { $not: { $in: [x] } } })), ([f]) => f.level.$not.$in[0]],
    '$nor in $or': [find((x) => ({ $or: [{ $nor: [{ level: x }] }] })), ([f]) => f.$or[0].$nor[0].level],
    'an item': [find((x) => ({ tags: x })), ([f]) => f.tags],
    'an index': [find((x) => ({ 'tags.0': x })), ([f]) => f['tags.0']],
    'a whole list': [find((x) => ({ tags: { $eq: [x], $size: 1 } })), ([f]) => f.tags.$eq[0]],
    $all: [find((x) => ({ tags: { $all: [x] } })), ([f]) => f.tags.$all[0]],
    $elemMatch: [find((x) => ({ tags: { $elemMatch: { $not: { $eq: x } } } })), ([f]) => f.tags.$elemMatch.$not.$eq],
    'a nested object': [find((x) => ({ meta: { level: x } })), ([f]) => f.meta.level],
    'a subdocument': [find((x) => ({ 'items.level': x })), ([f]) => f['items.level']],
    '$elemMatch on subdocuments': [find((x) => ({ items: { $elemMatch: { level: x } } })), ([f]) => f.items.$elemMatch.level],
    $expr: [find((x) => ({ $expr: { $eq: ['$level', x] } })), ([f]) => f.$expr.$eq[1]],
    $pull: [update((x) => ({ $pull: { tags: x } })), ([, u]) => u.$pull.tags],
    '$pull with $in': [update((x) => ({ $pull: { tags: { $in: [x] } } })), ([, u]) => u.$pull.tags.$in[0]],
    '$pull of subdocuments': [update((x) => ({ $pull: { items: { level: x } } })), ([, u]) => u.$pull.items.level],
    $pullAll: [update((x) => ({ $pullAll: { tags: [x] } })), ([, u]) => u.$pullAll.tags[0]],
    arrayFilters: [(x) => Task.updateOne({}, { 'tags.$[t]': HIGH }, { arrayFilters: [{ t: x }] }), ([, , o]) => o.arrayFilters[0].t],
    'bulk arrayFilters': [bulk('updateOne', (x) => ({ update: { 'items.$[i].level': HIGH }, arrayFilters: [{ 'i.level': x }] })), ([ops]) => ops[0].updateOne.arrayFilters[0]['i.level']],
    'bulk deleteMany': [bulk('deleteMany', (x) => ({ filter: { level: x } })), ([ops]) => ops[0].deleteMany.filter.level],
  };
  return { writes, filters, loaded };
}
