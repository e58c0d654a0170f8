import {
  columnsOf,
  executeAll,
  inheritanceTree,
  labelsOf,
  userFunctions,
  wordPattern,
} from './catalog.js';
import { atRiskOfLabels } from './definitions.js';
import { blockingDependents, copiesOfLabels, dependents, refuseIfAny } from './dependents.js';
import { copyGrants, detach, detachForeignKeys, detachView, enableClause } from './detach.js';
import { dropCheck } from './drop-check.js';
import { recordMark } from './record-mark.js';
import { replaceType } from './replace-type.js';
import { convertDefaults, convertList, rewrite, updateQuietly } from './rewrite.js';
import type { Routine } from './routine.js';

/** Their order decides the order in which a script creates them. */
export const allRoutines = (): Routine[] => [
  recordMark,
  dropCheck,
  replaceType,
  columnsOf,
  inheritanceTree,
  userFunctions,
  labelsOf,
  executeAll,
  wordPattern,
  dependents,
  blockingDependents,
  copiesOfLabels,
  atRiskOfLabels,
  refuseIfAny,
  detach,
  detachView,
  enableClause,
  copyGrants,
  detachForeignKeys,
  convertList,
  convertDefaults,
  rewrite,
  updateQuietly,
];
