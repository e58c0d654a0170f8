import { defineEnum } from 'enumerant';
import { enumAttribute, enumsOf, withEnums } from 'enumerant/model';
import { expect, test } from 'vitest';
import { printErrors } from '../support/messages.js';

const Status = defineEnum({ DRAFT: 0, LIVE: 1 }, { name: 'Status' });
const modelOf = (options, base = Object) =>
  withEnums(base, { status: enumAttribute(Status, options) });
const besideAnother = (options) =>
  withEnums(modelOf({ column: 'cd' }), { next: enumAttribute(Status, options) });

test('the errors of models', async () => {
  const errors = await printErrors({
    'a base that is no class': () => withEnums(undefined, {}),
    'a base that is an arrow function': () => withEnums(() => ({}), {}),
    'a model that is no class': () => enumsOf('Post'),
    'an enum in place of an attribute': () => withEnums(Object, { status: Status }),
    'a prefix that is no text': () => modelOf({ prefix: 1 }),
    'one default for a list': () => modelOf({ many: true, default: 0 }),
    'store without a column': () => modelOf({ store: 'key' }),
    'onUnknown without a column': () => modelOf({ onUnknown: 0 }),
    'a taken attribute': () => modelOf({ prefix: true }, modelOf()),
    'a taken predicate': () => besideAnother({}),
    'a taken column': () => besideAnother({ column: 'cd', prefix: true }),
    'a missing value': () => new (modelOf())().assignStatus(null),
    'adding to a list that was not loaded': () => {
      const Post = modelOf({ many: true });
      const post = new Post();
      Post['~bindings'][0].markLoaded(post);
      post.setLive();
    },
  });
  await expect(errors).toMatchFileSnapshot('model.txt');
});
