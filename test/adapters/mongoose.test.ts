import { defineEnum } from 'enumerant';
import { enumAttribute } from 'enumerant/model';
import { enumPlugin } from 'enumerant/mongoose';
import mongoose from 'mongoose';
import { describe, expect, test } from 'vitest';
import { codeOf } from '../support/errors.js';

const Status = defineEnum({ DRAFT: 0, IN_REVIEW: 10, UNKNOWN: -1 }, { name: 'Status' });
const Role = defineEnum({ ADMIN: 0, EDITOR: 1 });

// Never connected: an operation that passes casting and validation fails at the driver, at once.
const schemaOf = (attributes, fields = { title: String }) =>
  new mongoose.Schema(fields, {
    bufferCommands: false,
    autoCreate: false,
    autoIndex: false,
  }).plugin(enumPlugin(attributes));
const modelOf = (attributes) => new mongoose.Mongoose().model('Post', schemaOf(attributes).clone());

describe.each([
  ['value', 0, 10],
  ['key', 'DRAFT', 'IN_REVIEW'],
])('storing the %s', (store, draft, inReview) => {
  const Post = modelOf({
    status: enumAttribute(Status, { store, default: Status.DRAFT }),
    next: enumAttribute(Status, { store, nullable: true, prefix: true, onUnknown: Status.UNKNOWN }),
    history: enumAttribute(Status, {
      store,
      many: true,
      default: [Status.DRAFT],
      suffix: 'before',
    }),
  });
  const filterOf = (query) => query.cast(Post);

  test('casts, defaults and has predicates and setters', async () => {
    const post = new Post({ next: ' in review' });
    post.setInReviewBefore();
    post.setInReviewBefore();
    await post.validate();
    expect([
      post.status,
      post.isDraft(),
      post.isNextInReview(),
      post.isInReviewBefore(),
      [...post.history],
    ]).toEqual([0, true, true, true, [0, 10]]);
    expect(post.toObject()).toMatchObject({
      status: draft,
      next: inReview,
      history: [draft, inReview],
    });
    post.setInReview();
    expect(new Post(post.toObject()).status).toBe(10);
  });

  test('validation names the allowed values', async () => {
    const { errors } = await new Post({ next: 'darft', status: null, history: [0, 'nope'] })
      .validate()
      .catch((error) => error);
    expect(errors.next.message).toBe(
      '"darft" is not a member of Status. Expected DRAFT (0), IN_REVIEW (10) or UNKNOWN (-1). Did you mean DRAFT?',
    );
    expect(errors.status.kind).toBe('required');
    expect(Object.keys(errors).some((path) => path.startsWith('history'))).toBe(true);
    await expect(new Post({ status: '' }).validate()).rejects.toThrow(/not a member/);
  });

  test('filters are cast, and a misspelt member throws', () => {
    expect(
      filterOf(
        Post.find({ status: { $in: ['in review', 0], $exists: true }, next: null, history: 10 }),
      ),
    ).toEqual({ status: { $in: [inReview, draft], $exists: true }, next: null, history: inReview });
    expect(filterOf(Post.find().notDraft().notInReview().nextDraft().draftBefore())).toEqual({
      $and: [
        { status: { $ne: draft } },
        { status: { $ne: inReview } },
        { next: draft },
        { history: draft },
      ],
    });
    for (const filter of [
      { status: 'darft' },
      { status: '' },
      { status: { $in: [99] } },
      { status: { $nin: 'x' } },
      { history: 'darft' },
      { history: { $in: ['darft'] } },
      { history: { $all: [99] } },
      { $or: [{ status: false }] },
    ]) {
      expect(() => filterOf(Post.find(filter)), JSON.stringify(filter)).toThrow(/not a member/);
    }
    expect(() => filterOf(Post.find({ status: { $regex: 'D' } }))).toThrow(/operator/);
  });

  test('updates are validated without runValidators', async () => {
    for (const update of [
      { status: 'darft' },
      { $set: { status: 99 } },
      { $push: { history: 'darft' } },
      { $addToSet: { history: { $each: [99] } } },
    ]) {
      await expect(Post.updateOne({}, update)).rejects.toSatisfy((error) =>
        /not a member/.test(error.message + error.reason?.message),
      );
    }
    for (const update of [
      { status: null },
      { $set: { status: null } },
      { $unset: { status: 1 } },
    ]) {
      await expect(Post.findOneAndUpdate({}, update)).rejects.toMatchObject({
        code: 'MISSING_VALUE',
      });
    }
    const good = Post.updateMany({}, { status: 'in review', next: null });
    await expect(good).rejects.toThrow(/before initial connection/);
    expect(good.getUpdate().$set).toEqual({ status: inReview, next: null });
  });

  test('an unknown stored value is not overwritten', async () => {
    const post = Post.hydrate({
      _id: new mongoose.Types.ObjectId(),
      status: inReview,
      next: 99,
      history: [draft],
    });
    post.title = 'Changed';
    await post.validate();
    expect([post.status, post.next, post.$getChanges()]).toEqual([
      10,
      Status.UNKNOWN,
      { $set: { title: 'Changed' } },
    ]);
    post.set('next', post.next);
    await expect(post.validate()).rejects.toThrow(/stands in for unknown/);
    expect(codeOf(() => Post.hydrate({ status: 99 }).status)).toBe('UNKNOWN_STORED_VALUE');
  });
});

test('a list without a default starts unset', () => {
  const user = new (modelOf({ roles: enumAttribute(Role, { many: true, nullable: true }) }))();
  expect([user.roles, user.isAdmin()]).toEqual([undefined, false]);
  user.setAdmin();
  expect([...user.roles]).toEqual([0]);
});

test('refuses clashes and what cannot work', () => {
  const clashes = [
    () => schemaOf({ title: enumAttribute(Role) }),
    () => schemaOf({ a: enumAttribute(Role), b: enumAttribute(Role) }),
    () => schemaOf({ a: enumAttribute(defineEnum(['modified'])) }),
    () => schemaOf({ a: enumAttribute(defineEnum(['new'])) }),
    () => schemaOf({ a: enumAttribute(defineEnum(['limit'])) }),
    () => schemaOf({ a: enumAttribute(Role) }, { isAdmin: Boolean }),
  ];
  for (const clash of clashes) expect(codeOf(clash)).toBe('DUPLICATE_KEY');
  for (const options of [{ store: 'ordinal' }, { column: 'cd' }]) {
    expect(codeOf(() => schemaOf({ a: enumAttribute(Status, options) }))).toBe('INVALID_ARGUMENT');
  }
});

test('the names that a model has give way to any that the schema has or gets', () => {
  const Event = defineEnum(['user.created']);
  const schema = schemaOf(
    { event: enumAttribute(Event, { default: 'user.created' }) },
    { eventLabel: String },
  );
  schema.set('strict', false).add({ assignEvent: Number });
  schema.methods.eventWas = () => 'a method';
  const Hook = new mongoose.Mongoose().model('Hook', schema);
  const hook = Hook.hydrate({ eventLabel: 'a path', assignEvent: 1, eventMember: 'stored' });
  expect([hook.eventLabel, hook.assignEvent, hook.eventWas(), hook.eventMember]).toEqual([
    ...['a path', 1, 'a method', 'stored'],
  ]);
  expect([hook.isUserCreated(), hook.eventChanged]).toEqual([true, false]);
  expect(hook.toJSON({ virtuals: true })).not.toHaveProperty('eventChanged');
  expect(Hook.find().notUserCreated().cast()).toEqual({
    $and: [{ event: { $ne: 'user.created' } }],
  });

  schema.plugin(enumPlugin({ other: enumAttribute(defineEnum(['USER_CREATED'])) }));
  const Later = new mongoose.Mongoose().model('Later', schema);
  expect(Later.find().userCreated().cast()).toEqual({ $and: [{ other: 'USER_CREATED' }] });
  expect(new Later().isUserCreated()).toBe(false);
});

test('an assign method reads form text, and leaves an unknown value behind its fallback', () => {
  const Post = modelOf({ status: enumAttribute(Status, { nullable: true, onUnknown: -1 }) });
  const post = Post.hydrate({ status: 7 });
  post.assignStatus(post.status);
  expect([post.statusChanged, post.isModified()]).toEqual([false, false]);
  post.assignStatus(' ');
  expect([post.status, post.statusLabel, post.statusWas]).toEqual([null, null, -1]);
  expect(codeOf(() => post.assignStatus('darft'))).toBe('UNKNOWN_VALUE');
});

test('JSON has the names where an attribute is stored, also a large one', () => {
  const id = 2n ** 60n;
  const Kind = defineEnum({ note: { id }, page: { id: 1n } });
  const store = { attribute: 'id' };
  const Post = modelOf({
    kind: enumAttribute(Kind, { store }),
    kinds: enumAttribute(Kind, { store, many: true, prefix: true }),
  });
  const post = Post.hydrate({ kind: mongoose.mongo.Long.fromBigInt(id), kinds: [1] });
  expect(JSON.stringify(post)).toBe('{"kind":"note","kinds":["page"]}');
  expect(post.toBSON().kind).toBe(id);
});
