import { defineEnum } from 'enumerant';
import { enumAttribute } from 'enumerant/model';
import { enumPlugin } from 'enumerant/mongoose';
import mongoose from 'mongoose';
import { expect, test, vi } from 'vitest';
import { OFFLINE, recordingModel } from '../adapters/mongoose/driver.js';
import { printErrors } from '../support/messages.js';

const Level = defineEnum({ LOW: 1, MID: 2, HIGH: 3 }, { name: 'Level' });
const schemaOf = (source, options) =>
  new mongoose.Schema({}, OFFLINE).plugin(enumPlugin({ level: enumAttribute(source, options) }));
const Task = recordingModel(mongoose, schemaOf(Level, { store: 'key' }));
const Tagged = recordingModel(mongoose, schemaOf(Level, { store: 'key', many: true }));

test('the errors of the Mongoose plug-in', async () => {
  const errors = await printErrors({
    'an old Mongoose': () => {
      const version = vi.spyOn(mongoose, 'version', 'get').mockReturnValue('6.13.0');
      try {
        enumPlugin({});
      } finally {
        version.mockRestore();
      }
    },
    'a column': () => schemaOf(Level, { column: 'cd' }),
    onInvalid: () => schemaOf(Level, { onInvalid: 'keep' }),
    'ordinals beside numbers': () => schemaOf(Level, { store: 'ordinal' }),
    'an id that is another value': () =>
      schemaOf(defineEnum({ A: { value: 1, id: 2 }, B: { value: 2, id: 3 } }), {
        store: { attribute: 'id' },
      }),
    'a taken query helper': () => schemaOf(defineEnum(['limit'])),
    'an operator for text': () => Task.find({ level: { $regex: 'L' } }),
    'two bounds on a list': () => Tagged.find({ level: { $gt: 1, $lt: 3 } }),
    'a comparison in $expr': () => Task.find({ $expr: { $gt: ['$level', 1] } }),
    'discriminators that disagree': () => {
      const Base = mongoose.createConnection().model('Base', new mongoose.Schema({}, OFFLINE));
      for (const store of ['key', 'value']) Base.discriminator(store, schemaOf(Level, { store }));
      return Base.find({ level: 1 }).cast();
    },
    $max: () => Task.updateOne({}, { $max: { level: 2 } }),
    $inc: () => Task.updateOne({}, { $inc: { level: 1 } }),
    'a lean insert of values': () => Task.insertMany([{ level: 1 }], { lean: true }),
  });
  await expect(errors).toMatchFileSnapshot('mongoose.txt');
});
