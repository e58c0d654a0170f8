import type { DataSource, EntityManager, EntityTarget, FindOptionsWhere } from 'typeorm';
import { extendMethod } from '../../model/typeorm/extend.js';
import { storesValues } from './encoding.js';
import { convertedSpecOf, type ColumnMetadata } from './spec.js';

type Tally = { readonly value: number; readonly count: number };

const total = (numbers: number[]): number => numbers.reduce((sum, each) => sum + each, 0);
const sumOf = (tallies: Tally[]): number => total(tallies.map(({ value, count }) => value * count));

const AGGREGATES = {
  MIN: (tallies: Tally[]) => Math.min(...tallies.map(({ value }) => value)),
  MAX: (tallies: Tally[]) => Math.max(...tallies.map(({ value }) => value)),
  SUM: sumOf,
  AVG: (tallies: Tally[]) => sumOf(tallies) / total(tallies.map(({ count }) => count)),
};

const needsDecoding = (column: ColumnMetadata): boolean => {
  const spec = convertedSpecOf(column);
  return spec !== undefined && !spec.isArray && !storesValues(spec);
};

const aggregateIn = (manager: EntityManager, source: DataSource): EntityManager => {
  extendMethod(
    manager,
    'callAggregateFun',
    (aggregate) =>
      async function (target, name, path, where) {
        const metadata = source.getMetadata(target as EntityTarget<object>);
        const column = metadata.findColumnWithPropertyPathStrict(path as string);
        if (!column || !needsDecoding(column))
          return aggregate.call(this, target, name, path, where);
        const rows = await this.createQueryBuilder(metadata.target, 'counted')
          .setFindOptions({ where: (where ?? {}) as FindOptionsWhere<object> })
          .select(`counted.${path}`, 'stored')
          .addSelect('COUNT(*)', 'count')
          .groupBy(`counted.${path}`)
          .setOption('disable-global-order')
          .getRawMany<{ stored: unknown; count: unknown }>();
        const tallies = rows.flatMap(({ stored, count }) => {
          const value: unknown = source.driver.prepareHydratedValue(stored, column);
          return value === null ? [] : [{ value: Number(value), count: Number(count) }];
        });
        return tallies.length === 0 ? null : AGGREGATES[name as keyof typeof AGGREGATES](tallies);
      },
  );
  return manager;
};

/** Makes `minimum`, `maximum`, `sum` and `average` work on values, by counting the rows of each. */
export const aggregateValues = (source: DataSource): void => {
  if (!source.entityMetadatas.some(({ columns }) => columns.some(needsDecoding))) return;
  aggregateIn(source.manager, source);
  // Each transaction has a manager of its own.
  extendMethod(
    source,
    'createEntityManager',
    (create) =>
      function (queryRunner) {
        return aggregateIn(create.call(this, queryRunner) as EntityManager, this);
      },
  );
};
