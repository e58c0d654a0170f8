import { defineEnum, defineFlags } from 'enumerant';
import { enumAttribute, withEnums } from 'enumerant/model';
import { enumColumn, enumIn, enumOrder, enumScopes, enumSubscriber } from 'enumerant/typeorm';
import { Raw } from 'typeorm';
import { expect, test, vi } from 'vitest';
import { printErrors } from '../support/messages.js';

vi.mock('typeorm', async (load) => {
  const original = await load();
  return { ...original, Raw: vi.fn(original.Raw) };
});

const Status = defineEnum({ DRAFT: 1, LIVE: 2 }, { name: 'Status' });
const unitOf = (labels) => defineEnum(labels, { name: 'Unit' });

test('every error of the TypeORM adapter', async () => {
  const printed = await printErrors({
    'an old version': () => {
      Raw.mockReturnValueOnce({});
      enumColumn(Status);
    },
    'a default that could be decoded twice': () =>
      enumColumn(Status, { store: 'ordinal', default: Status.DRAFT }),
    'a stored form as a value': () => enumColumn(Status, { store: 'key' }).transformer.to('LIVE'),
    'a list outside PostgreSQL': () => enumColumn(Status, { array: true, dialect: 'sqlite' }),
    'enumName on MySQL': () =>
      enumColumn(Status, { store: 'key', enumName: 's', dialect: 'mysql' }),
    'an ENUM outside MySQL': () => enumColumn(Status, { type: 'enum', dialect: 'postgres' }),
    'labels that look alike': () => enumColumn(unitOf(['mb', 'MB']), { type: 'enum' }),
    'a label with a comma': () => enumColumn(unitOf(['a,b']), { type: 'enum' }),
    'an enum in place of its column': () => enumIn(Status, [1]),
    'SQL in place of a path': () => enumOrder(enumColumn(Status), 'post.status DESC'),
    'an attribute in a plain object': () => {
      const target = withEnums(Object, { status: enumAttribute(Status, { column: 'status_cd' }) });
      enumSubscriber().beforeInsert({ entity: { status: Status.LIVE }, metadata: { target } });
    },
    'scopes of flags': () => enumScopes(enumColumn(defineFlags(['read']))),
    'scopes that share a name without negations': () =>
      enumScopes(enumColumn(unitOf(['in-use', 'IN_USE'])), { negations: false }),
  });
  await expect(printed).toMatchFileSnapshot('typeorm.txt');
});
