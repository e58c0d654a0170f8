import { defineEnum, defineFlags } from 'enumerant';
import { enumAttribute, withEnums } from 'enumerant/model';
import { enumColumn, enumIn, enumOrder, enumScopes, enumSubscriber } from 'enumerant/typeorm';
import { DataSource, EntitySchema, Raw } from 'typeorm';
import { expect, test, vi } from 'vitest';
import { checkConstraints } from '../../src/adapters/typeorm/constraints.js';
import { convertJoinColumn } from '../../src/adapters/typeorm/join-columns.js';
import { printErrors } from '../support/messages.js';

vi.mock('typeorm', async (load) => {
  const original = await load();
  return { ...original, Raw: vi.fn(original.Raw) };
});

const Status = defineEnum({ DRAFT: 1, LIVE: 2 }, { name: 'Status' });
const unitOf = (labels) => defineEnum(labels, { name: 'Unit' });
const mapping = async (attribute, column) => {
  const target = withEnums(Object, { status: enumAttribute(Status, attribute) });
  const columns = {
    id: { type: 'integer', primary: true },
    [attribute.column ?? 'status']: enumColumn(Status, column),
  };
  const entities = [new EntitySchema({ name: 'Post', target, columns })];
  return (await new DataSource({ type: 'sqljs', entities }).initialize()).getRepository(target);
};
const withDefault = () => mapping({ default: Status.DRAFT }, {});

test('every error of the TypeORM adapter', async () => {
  const printed = await printErrors({
    'an old version': () => {
      Raw.mockReturnValueOnce({});
      enumColumn(Status);
    },
    'a default that could be decoded twice': () =>
      enumColumn(Status, { store: 'ordinal', default: Status.DRAFT }),
    'a stored form as a value': () => enumColumn(Status, { store: 'key' }).transformer.to('LIVE'),
    'a value as a stored form': () =>
      enumColumn(Status, { store: 'key', transform: false }).transformer.to(Status.LIVE),
    'a list outside PostgreSQL': () => enumColumn(Status, { array: true, dialect: 'sqlite' }),
    'enumName on MySQL': () =>
      enumColumn(Status, { store: 'key', enumName: 's', dialect: 'mysql' }),
    'an ENUM outside MySQL': () => enumColumn(Status, { type: 'enum', dialect: 'postgres' }),
    'labels that look alike': () => enumColumn(unitOf(['mb', 'MB']), { type: 'enum' }),
    'a label with a comma': () => enumColumn(unitOf(['a,b']), { type: 'enum' }),
    'an enum in place of its column': () => enumIn(Status, [1]),
    'SQL in place of a path': () => enumOrder(enumColumn(Status), 'post.status DESC'),
    'a column that converts again': () =>
      mapping({ column: 'status_cd', store: 'key' }, { store: 'key' }),
    'a column that does not convert': () => mapping({}, { store: 'key', transform: false }),
    'an update with a default that nobody assigned': async () => {
      const posts = await withDefault();
      await posts.update(1, posts.create());
    },
    'an upsert of such a default beside a value': async () => {
      const posts = await withDefault();
      await posts.upsert(posts.create([{ id: 1 }, { id: 2, status: Status.LIVE }]), ['id']);
    },
    'a filter with nothing but such a default': async () => {
      const posts = await withDefault();
      await posts.delete(posts.create());
    },
    'a TypeORM that cannot be guarded': () => {
      const target = withEnums(Object, { status: enumAttribute(Status, { default: 1 }) });
      const entityMetadatas = [{ target, columns: [{ propertyName: 'status' }] }];
      enumSubscriber({ entityMetadatas, manager: {} });
    },
    'a CHECK that names a value': () =>
      checkConstraints({
        columns: [{ ...enumColumn(Status, { store: 'key' }), databaseName: 'status' }],
        checks: [{ expression: 'status <> 2' }],
        exclusions: [],
        indices: [],
      }),
    'a join column that does not convert': () =>
      convertJoinColumn({
        propertyName: 'stageStatus',
        entityMetadata: { name: 'Post' },
        referencedColumn: {
          ...enumColumn(Status, { store: 'ordinal' }),
          propertyName: 'status',
          entityMetadata: { name: 'Stage' },
        },
      }),
    'scopes of flags': () => enumScopes(enumColumn(defineFlags(['read']))),
    'scopes that share a name without negations': () =>
      enumScopes(enumColumn(unitOf(['in-use', 'IN_USE'])), { negations: false }),
  });
  await expect(printed).toMatchFileSnapshot('typeorm.txt');
});
