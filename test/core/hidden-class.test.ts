import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { root } from '../support/files.js';

// Asks V8, so that what makes `Color.RED` fast is held without timing it.
test.each([3, 250, 900])('an enum of %i members is no dictionary once it is in use', (size) => {
  const program = `
    import { defineEnum } from 'enumerant';
    const E = defineEnum(Array.from({ length: ${size} }, (_, index) => 'K' + index));
    const read = () => E.K1;
    for (let call = 0; call < 100; call++) read();
    console.log(%HasFastProperties(E));`;
  const flags = ['--allow-natives-syntax', '--input-type=module', '--eval', program];
  expect(execFileSync(process.execPath, flags, { cwd: root, encoding: 'utf8' })).toMatch('true');
});
