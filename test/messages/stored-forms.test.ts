import { defineEnum, defineFlags } from 'enumerant';
import { enumAttribute } from 'enumerant/model';
import { enumPlugin } from 'enumerant/mongoose';
import { planCreation, snapshot } from 'enumerant/storage';
import mongoose from 'mongoose';
import { expect, test } from 'vitest';
import { printErrors } from '../support/messages.js';

const Access = defineFlags(['READ', 'WRITE'], { name: 'Access' });
const Crossed = defineEnum({ A: 'B', B: 'C' }, { name: 'Crossed' });

test('the errors for a value in a form that does not fit', async () => {
  const errors = await printErrors({
    'a number as a label in PostgreSQL': () =>
      planCreation(snapshot(defineEnum({ A: 0 })), { dialect: 'postgres', type: 'status' }),
    'a key that Mongoose could take for a value': () =>
      new mongoose.Schema({}).plugin(
        enumPlugin({ state: enumAttribute(Crossed, { store: 'key' }) }),
      ),
    'an array as a set of flags': () => Access.from(['READ']),
    'null as a set of flags': () => Access.from(null),
  });
  await expect(errors).toMatchFileSnapshot('stored-forms.txt');
});
