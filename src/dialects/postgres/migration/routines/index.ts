import {
  columnsOf,
  executeAll,
  inheritanceTree,
  itemType,
  labelsOf,
  userFunctions,
  wordPattern,
} from './catalog.js';
import { convertDefaults, renameInDefaults } from './defaults.js';
import { atRiskOfLabels } from './definitions.js';
import { blockingDependents, copiesOfLabels, dependents, refuseIfAny } from './dependents.js';
import {
  detach,
  detachColumn,
  detachForeignKeys,
  detachView,
  enableClause,
  expectUnchanged,
  routineDefinition,
} from './detach.js';
import { dropCheck } from './drop-check.js';
import { copyGrants, keepOwner, localRoles } from './privileges.js';
import { marksOf, recordMark } from './record-mark.js';
import { refuseNarrowType, refusePublished } from './refusals.js';
import { renewType, replaceType } from './replace-type.js';
import { convertList, needsRewrite, rewrite, updateQuietly } from './rewrite.js';
import type { Routine } from './routine.js';

/** Their order decides the order in which a script creates them. */
export const allRoutines = (): Routine[] => [
  recordMark,
  marksOf,
  dropCheck,
  replaceType,
  renewType,
  columnsOf,
  inheritanceTree,
  userFunctions,
  labelsOf,
  itemType,
  executeAll,
  wordPattern,
  dependents,
  blockingDependents,
  copiesOfLabels,
  atRiskOfLabels,
  refuseIfAny,
  refusePublished,
  refuseNarrowType,
  detach,
  detachColumn,
  detachView,
  routineDefinition,
  enableClause,
  expectUnchanged,
  keepOwner,
  localRoles,
  copyGrants,
  detachForeignKeys,
  convertList,
  convertDefaults,
  renameInDefaults,
  needsRewrite,
  rewrite,
  updateQuietly,
];
