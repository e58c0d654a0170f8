import { describe, vi } from 'vitest';
import { describePaths } from './suite.js';

/** The adapter as it loads in a project that has this version. */
async function loadWith(alias) {
  const { default: mongoose } = await import(alias);
  vi.resetModules();
  vi.doMock('mongoose', () => ({ default: mongoose }));
  const { enumPlugin } = await import('enumerant/mongoose');
  return { mongoose, enumPlugin };
}

// The newest 9 is the project's own, which paths.slow.test.ts runs the same suite on.
for (const alias of ['mongoose-7', 'mongoose-8-oldest', 'mongoose-8-newest', 'mongoose-9-oldest']) {
  const { mongoose, enumPlugin } = await loadWith(alias);
  describe(`Mongoose ${mongoose.version}`, () => describePaths(mongoose, enumPlugin));
}
