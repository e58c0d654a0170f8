import { fillPlaceholders, sql } from 'drizzle-orm';
import { fail } from '../../core/error.js';

/** Goes by behaviour, since a prerelease's number says little about what it has. */
export const checkDrizzleVersion = (): void => {
  const parameter = sql.param(sql.placeholder('probe'), { mapToDriverValue: () => 'encoded' });
  if (fillPlaceholders([parameter], { probe: 'plain' })[0] === 'encoded') return;
  fail({
    code: 'INVALID_ARGUMENT',
    problem: 'This version of drizzle-orm does not encode the values of prepared statements.',
    expected: 'drizzle-orm 0.44 or later',
    resolution: 'Upgrade drizzle-orm, or convert values yourself with enumCodec.',
  });
};
