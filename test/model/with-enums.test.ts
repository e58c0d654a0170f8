import { defineEnum, defineFlags } from 'enumerant';
import {
  enumAttribute,
  enumPreset,
  enumsOf,
  markEnumsSaved,
  validateEnums,
  withEnums,
} from 'enumerant/model';
import { enumCodec } from 'enumerant/storage';
import { describe, expect, test } from 'vitest';
import { computed, reactive } from 'vue';
import { codeOf, errorOf } from '../support/errors.js';

const Status = defineEnum(
  { DRAFT: 0, IN_REVIEW: { value: 1, label: 'Being read' }, size: 2 },
  { name: 'Status' },
);
const modelOf = (options, base = Object) =>
  withEnums(base, { status: enumAttribute(Status, options) });
const create = (options) => new (modelOf(options))();

describe.each([undefined, 'status_cd'])('with the column %s', (column) => {
  const field = column ?? 'status';

  test('takes a value, a key or form text, and shows the column alone', () => {
    const post = create({ column, default: 0 });
    expect([{ ...post }, post.isDraft(), post.statusLabel]).toEqual([
      { [field]: 0 },
      true,
      'Draft',
    ]);
    for (const input of [1, 'IN_REVIEW', ' in review', '1']) {
      post.setDraft();
      post.status = input;
      expect([post[field], post.isInReview(), post.statusLabel, post.statusMember.key]).toEqual([
        1,
        true,
        'Being read',
        'IN_REVIEW',
      ]);
    }
  });

  test('is unset until assigned, and required unless nullable', () => {
    const [required, optional] = [
      create({ column }),
      create({ column, nullable: true, default: 1 }),
    ];
    expect([required.status, required.statusLabel, required.isDraft()]).toEqual([
      undefined,
      undefined,
      false,
    ]);
    expect(validateEnums(required)).toMatchObject([{ attribute: 'status', code: 'MISSING_VALUE' }]);
    for (const nothing of [null, ' ']) {
      expect(codeOf(() => required.assignStatus(nothing))).toBe('MISSING_VALUE');
      optional.status = nothing;
      expect([optional.status, optional.statusMember, validateEnums(optional)]).toEqual([
        null,
        null,
        [],
      ]);
    }
  });

  test('an invalid assignment throws, nulls, is ignored or is kept', () => {
    const [throwing, nulling, ignoring, keeping] = [undefined, 'null', 'ignore', 'keep'].map(
      (onInvalid) => create({ column, default: 2, onInvalid }),
    );
    for (const input of ['darft', undefined])
      expect(codeOf(() => throwing.assignStatus(input))).toBe('UNKNOWN_VALUE');
    for (const post of [nulling, ignoring, keeping]) post.status = 'darft';
    expect([throwing, nulling, ignoring, keeping].map(({ status }) => status)).toEqual([
      2,
      null,
      2,
      2,
    ]);
    expect([nulling, ignoring].map((post) => validateEnums(post).length)).toEqual([1, 0]);
    expect(validateEnums(keeping)).toEqual([
      {
        attribute: 'status',
        code: 'UNKNOWN_VALUE',
        input: 'darft',
        allowed: [0, 1, 2],
        message: expect.stringMatching(/Did you mean DRAFT/),
      },
    ]);
    keeping.setDraft();
    expect(validateEnums(keeping)).toEqual([]);
  });

  test('knows whether it changed and from what', () => {
    const post = create({ column, default: 0 });
    const state = () => [post.statusChanged, post.statusWas];
    expect(state()).toEqual([false, 0]);
    post.status = 1;
    post.status = 2;
    expect(state()).toEqual([true, 0]);
    markEnumsSaved(post);
    post.status = 1;
    post.status = 2;
    expect(state()).toEqual([false, 2]);
  });

  test('holds a list', () => {
    const Post = modelOf({ column, many: true, default: [0] });
    const post = new Post();
    post.setSize();
    post.setSize();
    expect([
      post.status,
      post.statusLabel,
      post.isSize(),
      post.statusChanged,
      new Post().status,
    ]).toEqual([[0, 2], ['Draft', 'Size'], true, true, [0]]);
    post.status = ['', 'in review', 1];
    expect(post[field]).toEqual([1]);
    expect(() => post.status.push(0)).toThrow(TypeError);
    const empty = create({ column, many: true });
    empty.setDraft();
    expect(empty.status).toEqual([0]);
  });

  test("works with a base class's field and constructor, and inside Vue", () => {
    class Base {
      title = '';
      constructor(fields) {
        Object.assign(this, fields);
      }
    }
    const WithField = class {
      [field] = 2;
    };
    expect(new (modelOf({ column, default: 0 }, WithField))().status).toBe(2);
    const post = reactive(new (modelOf({ column, default: 0 }, Base))({ status: 'in review' }));
    const label = computed(() => post.statusLabel);
    expect([label.value, post.statusChanged]).toEqual(['Being read', false]);
    post.setDraft();
    expect([label.value, post.statusChanged]).toEqual(['Draft', true]);
  });
});

describe('a column that was loaded', () => {
  test('is read through the codec', () => {
    const post = Object.assign(create({ column: 'cd', store: 'key' }), { cd: 'IN_REVIEW  ' });
    post.status = 1;
    expect([post.cd, post.statusChanged]).toEqual(['IN_REVIEW', false]);
  });

  test('throws for an unknown value or a NULL, and can be repaired', () => {
    const post = Object.assign(create({ column: 'cd' }), { cd: 9 });
    expect([codeOf(() => post.status), validateEnums(post)[0].code]).toEqual([
      'UNKNOWN_STORED_VALUE',
      'UNKNOWN_STORED_VALUE',
    ]);
    post.cd = null;
    expect(codeOf(() => post.status)).toBe('MISSING_VALUE');
    post.setDraft();
    expect(post.cd).toBe(0);
    expect(
      codeOf(() => Object.assign(create({ column: 'cd', many: true }), { cd: [null] }).status),
    ).toBe('MISSING_VALUE');
  });

  test.each([2, () => 'unknown'])('keeps an unknown value behind the fallback %s', (onUnknown) => {
    const post = Object.assign(create({ column: 'cd', onUnknown }), { cd: 9 });
    post.assignStatus(post.status);
    expect([post.cd, post.statusChanged, post.statusLabel]).toEqual([
      9,
      false,
      onUnknown === 2 ? 'Size' : undefined,
    ]);
    const list = Object.assign(create({ column: 'cd', many: true, onUnknown }), { cd: [9] });
    list.setDraft();
    expect(() => list.assignStatus(list.status)).toThrow();
    expect(list.cd).toEqual([9, 0]);
  });
});

test('methods take a prefix or suffix, or are switched off', () => {
  const names = (options) =>
    Object.getOwnPropertyNames(modelOf(options).prototype).filter((name) => name.includes('Draft'));
  expect(
    [{ prefix: true }, { suffix: 'post_state', setters: false }, { predicates: false }].map(names),
  ).toEqual([['isStatusDraft', 'setStatusDraft'], ['isDraftPostState'], ['setDraft']]);
});

test('a clash is refused at definition, or for a field at construction', () => {
  class Busy {
    isDraft() {
      return false;
    }
  }
  expect(errorOf(() => modelOf({}, Busy)).problem).toBe(
    '"isDraft", which "status" would add, is already taken.',
  );
  expect(codeOf(() => withEnums(modelOf(), { other: enumAttribute(Status) }))).toBe(
    'DUPLICATE_KEY',
  );
  expect(
    codeOf(() =>
      withEnums(modelOf({ column: 'cd' }), {
        other: enumAttribute(Status, { column: 'cd', prefix: true }),
      }),
    ),
  ).toBe('DUPLICATE_KEY');
  const Post = modelOf(
    {},
    class {
      isDraft = true;
    },
  );
  expect(codeOf(() => new Post())).toBe('DUPLICATE_KEY');
});

test('a subclass inherits without altering its parent, and a preset shares settings', () => {
  const attribute = enumPreset({ prefix: true, nullable: true, store: 'key' });
  const Parent = withEnums(Object, { status: attribute(Status, { column: 'a', default: 0 }) });
  class Child extends withEnums(Parent, {
    next: attribute(enumCodec(Status), { column: 'b', default: 1, nullable: false }),
  }) {}
  expect([{ ...new Child() }, new Child().isNextInReview(), 'next' in new Parent()]).toEqual([
    { a: 'DRAFT', b: 1 },
    true,
    false,
  ]);
  expect(enumsOf(Parent)).toEqual([
    { name: 'status', column: 'a', enum: Status, nullable: true, many: false },
  ]);
  expect([enumsOf(Child).map(({ nullable }) => nullable), enumsOf(Date)]).toEqual([
    [true, false],
    [],
  ]);
});

test('refuses bad settings', () => {
  const faults = [
    () => modelOf({ store: 'key' }),
    () => modelOf({ onUnknown: 0 }),
    () => modelOf({ prefix: 1 }),
    () => modelOf({ many: true, default: 0 }),
    () => enumAttribute(defineFlags(['a'])),
    () => enumAttribute(enumCodec(Status), { store: 'key' }),
    () => withEnums(Object, { status: Status }),
  ];
  for (const fault of faults) expect(codeOf(fault)).toBe('INVALID_ARGUMENT');
  expect(codeOf(() => modelOf({ default: 9 }))).toBe('UNKNOWN_VALUE');
});

test('stores an attribute in the column', () => {
  const Level = defineEnum({ low: { id: 30 }, high: { id: 10 } });
  const attribute = enumPreset({ store: { attribute: 'id' } });
  const Task = withEnums(Object, { level: attribute(Level, { column: 'id', default: 'low' }) });
  const task = new Task();
  expect({ ...task }).toEqual({ id: 30 });
  task.assignLevel('HIGH');
  expect([task.level, task.id, task.levelWas]).toEqual(['high', 10, 'low']);
  expect(codeOf(() => withEnums(Object, { level: attribute(Level) }))).toBe('INVALID_ARGUMENT');
  expect(codeOf(() => enumPreset({ store: 'id' }))).toBe('INVALID_ARGUMENT');
});

test('a model on Object takes its attributes and columns from the argument', () => {
  class Post extends withEnums(modelOf({ default: 0 }), {
    next: enumAttribute(Status, { column: 'cd', store: 'key', prefix: true }),
  }) {}
  const post = new Post({ status: 1, next: 'size', title: 'Ignored' });
  expect([{ ...post }, post.statusChanged]).toEqual([{ status: 1, cd: 'size' }, false]);
  expect({ ...new Post(post) }).toEqual({ ...post });
  expect({ ...new Post({ status: undefined, cd: 'GONE' }) }).toEqual({ status: 0, cd: 'GONE' });
  expect(codeOf(() => new Post({ status: 9 }))).toBe('UNKNOWN_VALUE');
  expect(new (modelOf({}, Error))({ status: 1 }).status).toBeUndefined();
});

test('a key with punctuation gets a second spelling wherever it is free', () => {
  const Event = defineEnum(['user.created', 'image/png', 'a.b', 'a/b', 'c', 'c++', '>=']);
  class Base {
    setImagePng = 'a field';
    isImagePng() {
      return 'a method';
    }
  }
  const Hook = withEnums(Base, { event: enumAttribute(Event, { default: 'c++' }) });
  const hook = new Hook();
  expect([hook.isImagePng(), hook.setImagePng, hook.isC()]).toEqual(['a method', 'a field', false]);
  expect(['isAB' in hook, 'is' in hook]).toEqual([false, false]);
  hook.setUserCreated();
  expect([hook.isUserCreated(), hook['isUser.created']()]).toEqual([true, true]);

  const Later = withEnums(Hook, { other: enumAttribute(defineEnum(['USER_CREATED'])) });
  const later = new Later();
  later.setUserCreated();
  expect([later.event, later.other]).toEqual(['c++', 'USER_CREATED']);
});

describe.each([undefined, 'cd'])('what an ORM tells a model with the column %s', (column) => {
  const field = column ?? 'status';
  const load = (Model, row) => {
    const post = Object.assign(new Model(), row);
    Model['~bindings'][0].markLoaded(post);
    return post;
  };

  test('a column that was not loaded has no default', () => {
    const Post = modelOf({ column, default: 0 });
    const [partial, whole] = [load(Post, {}), load(Post, { [field]: 0 })];
    expect([partial[field], partial.status, validateEnums(partial)]).toEqual([
      undefined,
      undefined,
      [],
    ]);
    expect([whole[field], whole.statusChanged]).toEqual([0, false]);
    partial.setDraft();
    expect([partial[field], partial.statusChanged]).toEqual([0, true]);
    const list = load(modelOf({ column, many: true, default: [] }), {});
    expect(codeOf(() => list.setDraft())).toBe('MISSING_VALUE');
  });

  test('a column that the database fills may be unset', () => {
    const Parent = modelOf({ column });
    class Post extends Parent {}
    Post['~bindings'][0].markDatabaseDefault(Post);
    expect([new Post(), new Parent()].map((post) => validateEnums(post).length)).toEqual([0, 1]);
  });

  test('a sealed instance can still be assigned', () => {
    const post = Object.seal(create({ column, default: 0 }));
    post.setSize();
    expect([post[field], post.status]).toEqual([2, 2]);
  });
});

test("a default goes through the class's own accessor for the column", () => {
  class Row {
    values = {};
    get cd() {
      return this.values.cd;
    }
    set cd(raw) {
      this.values.cd = raw;
    }
  }
  expect({ ...new (modelOf({ column: 'cd', default: 1 }, Row))() }).toEqual({ values: { cd: 1 } });
});
