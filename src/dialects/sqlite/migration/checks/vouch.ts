import { refuse } from '../script.js';
import { anyName, quote } from '../text.js';

/**
 * Stops for each `problem` of the query whose `culprit` the user has not vouched for. `resolution` ends
 * in a condition, which the flags follow.
 */
export const refuseUnlessVouched = (
  problems: string,
  resolution: string,
  vouch: readonly string[],
): string =>
  refuse(
    `WITH found AS (SELECT DISTINCT problem, culprit FROM (${problems}) WHERE lower(culprit) NOT IN ${anyName(vouch)})
SELECT (SELECT group_concat(problem, ' ') FROM found) || ${quote(` ${resolution} pass `)} || group_concat(flag, ' ') AS problem
FROM (SELECT DISTINCT '--vouch "' || replace(culprit, '"', '""') || '"' AS flag FROM found)`,
    '(in code, the option vouch).',
  );
