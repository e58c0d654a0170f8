import { computed, refuseIf, runIf, section } from './script.js';

export const SETTINGS = {
  // Strict, so that a bad label is an error and not ''. The others let a table copy keep odd rows.
  sql_mode: "'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,ALLOW_INVALID_DATES'",
  character_set_client: "'utf8mb4'",
  collation_connection: "COLLATION(CONVERT('x' USING utf8mb4))",
  group_concat_max_len: 16_777_216,
  sql_quote_show_create: 1,
  sql_safe_updates: 0,
};

const LOCK = "LEFT(CONCAT_WS(' ', 'enumerant', DATABASE()), 64)";

const eachSetting = (write: (name: string, saved: string, value: string | number) => string) =>
  `SET ${Object.entries(SETTINGS)
    .map(([name, value]) => write(name, `@enumerant_saved_${name}`, value))
    .join(',\n  ')}`;

/** Saves and fixes the settings that change what SQL means, and waits for any other migration. */
export const openSession = (): string[] =>
  section('Prepare the session. Every statement must run on the same connection.', [
    // After a stop on this connection, what was saved then is still the user's own.
    eachSetting(
      (name, saved, value) =>
        `${saved} = IFNULL(${saved}, @@SESSION.${name}${typeof value === 'number' ? ' + 0' : ''})`,
    ),
    eachSetting((name, _, value) => `SESSION ${name} = ${value}`),
    `SET @enumerant_problem = NULL, @enumerant_has_lock =
  IF(IS_USED_LOCK(${LOCK}) = CONNECTION_ID(), 1, GET_LOCK(${LOCK}, LEAST(60, @@SESSION.lock_wait_timeout)))`,
    refuseIf(
      '@enumerant_has_lock IS NOT TRUE',
      'Another connection is running a migration here, or stopped in one. Wait for it or close it.',
    ),
  ]);

/** Releases the lock, and gives the settings back their saved values. */
export const restoreSession = (): string[] => [
  `DO RELEASE_LOCK(${LOCK})`,
  eachSetting(
    (name, saved, value) =>
      `SESSION ${name} = ${typeof value === 'number' ? `CAST(${saved} AS UNSIGNED)` : saved}`,
  ),
  eachSetting((_, saved) => `${saved} = NULL`),
];

// MySQL cannot prepare SIGNAL, but it quotes a setting's bad value in its error.
const RAISE = `IF(VERSION() LIKE '%MariaDB%',
    'SIGNAL SQLSTATE ''45000'' SET MESSAGE_TEXT = @enumerant_message',
    'SET SESSION sql_notes = @enumerant_message')`;

/** Leaves the session as it was found, and then fails if there was a problem. */
export const closeSession = (): string[] =>
  section('Restore the session, and report any problem.', [
    `SET @enumerant_message = CONVERT(IF(CHAR_LENGTH(@enumerant_problem) > 500,
  CONCAT(LEFT(@enumerant_problem, 450), '... SELECT @enumerant_problem has the rest.'), @enumerant_problem) USING utf8mb4)`,
    ...restoreSession(),
    ...runIf('@enumerant_message IS NOT NULL', computed(RAISE)),
    'DEALLOCATE PREPARE enumerant',
  ]);
