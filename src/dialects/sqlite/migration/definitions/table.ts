import type { SchemaObject } from '../../../planner.js';
import { isMarkOn } from '../marks.js';
import { isColumn, itemsOf, indexesOf } from './items.js';
import { groupAt, isNamed, tokensOf, type Token } from './tokens.js';

/** A foreign key that refers to a table. */
export type ChildKey = { readonly table: string; readonly columns: readonly string[] };

/** What a rebuild must know of a table. */
export type KnownTable = SchemaObject & {
  readonly items: readonly Token[][];
  readonly columns: readonly { name: string; tokens: Token[]; isGenerated: boolean }[];
  readonly hasRowid: boolean;
  readonly hasSequence: boolean;
  /** Its indexes and triggers. */
  readonly attached: readonly SchemaObject[];
  readonly children: readonly ChildKey[];
  /** The marks that its columns have got since it was created. */
  readonly marks: readonly SchemaObject[];
};

const keysTo = (parent: string, { name: table, sql }: SchemaObject): ChildKey[] =>
  itemsOf(tokensOf(sql)).flatMap((item) =>
    indexesOf(item, 'references')
      .filter((at) => isNamed(item[at + 1], parent))
      .map((at) => {
        const key = indexesOf(item, 'foreign').findLast((place) => place < at) ?? 0;
        const names = isColumn(item)
          ? item.slice(0, 1)
          : groupAt(item, key + 2).filter(({ word }) => !/^[(,)]$/.test(word));
        return { table, columns: names.map(({ name }) => name) };
      }),
  );

export const findTable = (
  objects: readonly SchemaObject[],
  name: string,
): KnownTable | undefined => {
  const tables = objects.filter(({ type }) => type === 'table');
  const table = tables.find((each) => isNamed(each, name));
  if (!table) return undefined;
  const tokens = tokensOf(table.sql);
  const items = itemsOf(tokens);
  const isMark = (object: SchemaObject): boolean =>
    items.some(([first]) => isMarkOn({ table: name, column: (first as Token).name }, object.name));
  return {
    ...table,
    items,
    columns: items.filter(isColumn).map((item) => ({
      name: (item[0] as Token).name,
      tokens: item,
      isGenerated: indexesOf(item, 'as').length > 0,
    })),
    hasRowid: !tokens.some(({ word, depth }) => word === 'without' && depth === 0),
    hasSequence: tokens.some(({ word }) => word === 'autoincrement'),
    attached: objects.filter(
      (each) => each.type !== 'table' && isNamed(table, each.table) && !isMark(each),
    ),
    marks: objects.slice(objects.indexOf(table)).filter(isMark),
    children: tables
      .filter(({ sql }) => /references/i.test(sql))
      .flatMap((each) => keysTo(name, each)),
  };
};

const headerOf = ({ type, sql }: SchemaObject): string[] => {
  const words = type === 'trigger' ? tokensOf(sql).map(({ word }) => word) : [];
  return words.slice(0, words.indexOf('on'));
};

export const firesOnUpdate = (object: SchemaObject): boolean => headerOf(object).includes('update');

/** Whether a trigger runs before each update, which only dropping it can prevent. */
export const firesBeforeUpdate = (object: SchemaObject): boolean =>
  firesOnUpdate(object) && !headerOf(object).includes('after');
