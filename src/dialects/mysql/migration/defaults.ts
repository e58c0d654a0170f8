import { fail } from '../../../core/error.js';
import { show } from '../../../core/wording.js';
import { memberFinder } from '../../../snapshots/match-members.js';
import { storedOf } from '../../../snapshots/snapshot-format.js';
import { unionOfBits } from '../../sql/expressions.js';
import { literal } from '../../sql/text.js';
import { mysql } from '../dialect.js';
import { isConstant } from './catalog.js';
import type { MysqlColumnChange } from './change.js';
import { computed, quote, runIf } from './script.js';
import { formIn, isUnknown } from './values.js';

/** The declared default's value, as SQL. */
export const declaredDefault = ({ after, column, to }: MysqlColumnChange): string | undefined => {
  if (column.default === undefined) return undefined;
  const stored = [column.default].flat().map(memberFinder(after, 'default')).map(storedOf);
  if (column.array) return quote(mysql.listText(to.type, stored));
  if (to.isFlags) return `${unionOfBits(stored)}`;
  const [form] = stored;
  if (form === undefined || stored.length > 1) {
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `The default of ${show(column.column)} has ${stored.length} keys, but it holds one member.`,
      expected: 'one key',
      resolution: 'Name one member, or set `array: true` if the column holds a list.',
      input: column.default,
    });
  }
  return literal(mysql, to.type, formIn(to, form));
};

/** Whether the new default comes from the one that the column has. */
export const convertsDefault = ({ column, dropsDefault }: MysqlColumnChange): boolean =>
  column.default === undefined && !dropsDefault;

// A text or JSON column takes its default as an expression, which MariaDB keeps whole only in ASCII.
export const newDefaultSql = ({ newType }: MysqlColumnChange): string =>
  `CASE WHEN @enumerant_new_default IS NULL THEN NULL
    WHEN ${newType === undefined ? "@enumerant_data_type NOT REGEXP 'text|json'" : 'TRUE'} THEN QUOTE(@enumerant_new_default)
    WHEN @enumerant_new_default NOT REGEXP '[^ -~]' THEN CONCAT('(', QUOTE(@enumerant_new_default), ')')
    ELSE CONCAT('(CONVERT(X''', HEX(@enumerant_new_default), ''' USING utf8mb4))') END`;

/** Sets `@enumerant_default` to the present default's value, and `@enumerant_default_fits`. */
export const readDefault = (change: MysqlColumnChange): string[] => [
  'SET @enumerant_default = NULL',
  ...runIf(
    `@enumerant_state = 'new' AND ${isConstant('@enumerant_default_sql')}`,
    'SET @enumerant_default = ',
    computed('@enumerant_default_sql'),
  ),
  `SET @enumerant_default_fits = @enumerant_default_sql IS NULL
  OR (@enumerant_default IS NOT NULL AND NOT ${isUnknown(change, '@enumerant_default')})`,
];
