const RESULTS = {
  aggregate: () => ({ toArray: async () => [] }),
  bulkWrite: () => ({ insertedCount: 0, matchedCount: 1, getWriteErrors: () => [] }),
  countDocuments: () => 0,
  createIndex: () => 'index',
  deleteMany: () => ({}),
  deleteOne: () => ({}),
  distinct: () => [],
  find: () => ({ toArray: async () => [] }),
  findOne: () => null,
  findOneAndDelete: () => null,
  findOneAndReplace: () => null,
  findOneAndUpdate: () => null,
  insertMany: () => ({}),
  insertOne: () => ({}),
  replaceOne: () => ({}),
  updateMany: () => ({}),
  updateOne: () => ({ matchedCount: 1 }),
};

export const OFFLINE = { autoCreate: false, autoIndex: false, versionKey: false };

/** A model whose collection records each call in `sent`, as BSON would carry it. Nothing connects. */
export function recordingModel(mongoose, schema, owner = new mongoose.Mongoose()) {
  const Model = owner.model('Task', schema);
  const { serialize, deserialize } = mongoose.mongo.BSON;
  Model.sent = [];
  for (const [name, result] of Object.entries(RESULTS)) {
    Model.collection[name] = async (...input) => {
      Model.sent.push(deserialize(serialize({ input }, { ignoreUndefined: false })).input);
      // Mongoose 8.0 still passes bulkWrite a callback.
      if (typeof input.at(-1) === 'function') input.at(-1)(null, result());
      // The driver of Mongoose 7 wraps the document that it found.
      const isWrapped = name.startsWith('findOneAnd') && mongoose.version.startsWith('7.');
      return isWrapped ? { value: result() } : result();
    };
  }
  return Model;
}
