import mongoose from 'mongoose';
import { fail } from '../../core/error.js';

export const isMongooseBefore = (major: number, minor = 0): boolean => {
  const [installedMajor = 0, installedMinor = 0] = mongoose.version.split('.').map(Number);
  return installedMajor < major || (installedMajor === major && installedMinor < minor);
};

/** Before 7, `castForQuery` takes other arguments, so filters would be cast wrongly. */
export const checkVersion = (): void => {
  if (!isMongooseBefore(7)) return;
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `enumPlugin does not support Mongoose ${mongoose.version}.`,
    expected: 'Mongoose 7 or later',
    resolution: 'Upgrade Mongoose, or convert the values yourself with enumCodec.',
    input: mongoose.version,
  });
};
