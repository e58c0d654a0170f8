import type { DataSource, EntityMetadata } from 'typeorm';
import { extendMethod } from '../../model/typeorm/extend.js';
import { isConverted } from './spec.js';

// A generated map is what TypeORM reads back after a write. It is not decoded if it comes from
// RETURNING, and it is if it comes from a SELECT. Either way `insert` and `update` hand it out as it
// is, and `save` decodes it. So we decode each map at once, and keep `save` from doing it again.

const GENERATED = Symbol.for('enumerant.generatedMap');

const markGenerated = (map: object): object =>
  Object.defineProperty(map, GENERATED, { value: true });

/** A value on its way out of a generated map. */
class Decoded {
  readonly value: unknown;
  constructor(value: unknown) {
    this.value = value;
  }
}

export const boxIfGenerated = (holder: unknown, value: unknown): unknown =>
  value !== undefined && value !== null && (holder as { [GENERATED]?: true })[GENERATED]
    ? new Decoded(value)
    : value;

export const unbox = (value: unknown): unknown => (value instanceof Decoded ? value.value : value);

/** TypeORM asks for a plain object only to read a row back. */
const markSelectedMaps = (metadata: EntityMetadata): void =>
  extendMethod(
    metadata,
    'create',
    (create) =>
      function (queryRunner, options) {
        const entity = create.call(this, queryRunner, options) as object;
        return (options as { pojo?: boolean } | undefined)?.pojo ? markGenerated(entity) : entity;
      },
    'markSelectedMaps',
  );

export const decodeGeneratedMaps = ({ driver, entityMetadatas }: DataSource): void => {
  entityMetadatas.filter(({ columns }) => columns.some(isConverted)).forEach(markSelectedMaps);
  extendMethod(
    driver,
    'prepareHydratedValue',
    (hydrate) =>
      function (value, column) {
        return value instanceof Decoded ? value.value : hydrate.call(this, value, column);
      },
  );
  extendMethod(
    driver,
    'createGeneratedMap',
    (createMap) =>
      function (metadata, row, ...position) {
        const map = createMap.call(this, metadata, row, ...position) as object | undefined;
        const columns = (metadata as EntityMetadata).columns.filter(isConverted);
        if (columns.length === 0) return map;
        // An insert, which gives a position, would make an empty map of its own.
        if (!map) return position.length > 0 ? markGenerated({}) : map;
        const decoded = columns.flatMap((column) => {
          const raw: unknown = column.getEntityValue(map);
          return raw === undefined
            ? []
            : [[column.databaseName, this.prepareHydratedValue(raw, column)]];
        });
        if (decoded.length === 0) return markGenerated(map);
        const decodedRow = { ...(row as object), ...Object.fromEntries(decoded) };
        return markGenerated(createMap.call(this, metadata, decodedRow, ...position) as object);
      },
  );
};
