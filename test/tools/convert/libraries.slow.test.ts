import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { succeed, tool } from '../../support/processes.js';
import { prepare } from './libraries/prepare.js';
import { convertIn } from './support.js';

// test/bench/convert.js converts these and the two large libraries, with and without --const.

/** Converts a library, has another compiler check it, and loads some of its modules. */
async function convertAndLoad(library, flags, modules) {
  const folder = prepare(library);
  const { json } = convertIn(folder, flags);
  await succeed(process.execPath, [tool('typescript7/bin/tsc')], folder);
  const outfile = join(folder, 'bundle.cjs');
  const contents = modules.map((name) => `export * from './src/${name}';`).join('\n');
  buildSync({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    platform: 'node',
    packages: 'external',
    outfile,
  });
  return { report: json, exported: createRequire(import.meta.url)(outfile) };
}

describe('signalr', () => {
  test('still accepts a transfer format by its reverse entry', async () => {
    const { report, exported } = await convertAndLoad('signalr', { const: true }, [
      'HttpConnection',
      'ITransport',
      'ILogger',
    ]);
    expect([report.converted.length, report.left]).toEqual([6, []]);
    const { HttpConnection, LogLevel, TransferFormat } = exported;
    expect(TransferFormat.keys()).toEqual(['Text', 'Binary']);

    const httpClient = { send: () => Promise.reject(new Error('The mock was asked.')) };
    const start = (format) =>
      new HttpConnection('http://hub.invalid', { httpClient, logger: LogLevel.None }).start(format);
    await expect(start(TransferFormat.Binary)).rejects.toThrow('The mock was asked.');
    await expect(start(99)).rejects.toThrow('Unknown transferFormat value: 99.');
    await expect(start('size')).rejects.toThrow('Unknown transferFormat value: size.');
  });
});

describe('grpc-js', () => {
  test('still finds a status by its name, and survives an unknown one', async () => {
    const { report, exported } = await convertAndLoad('grpc-js', {}, [
      'service-config',
      'call',
      'constants',
    ]);
    expect(report.converted).toHaveLength(7);
    expect(report.left.map(({ byDesign }) => byDesign)).toEqual([true, true]);
    const { callErrorFromStatus, Status, validateServiceConfig } = exported;
    expect(Status.keyOf(14)).toBe('UNAVAILABLE');

    const validate = (...retryableStatusCodes) => {
      const backoff = { initialBackoff: '1s', maxBackoff: '2s', backoffMultiplier: 2 };
      const retryPolicy = { maxAttempts: 2, ...backoff, retryableStatusCodes };
      return validateServiceConfig({ methodConfig: [{ name: [{ service: 's' }], retryPolicy }] });
    };
    expect(validate('UNAVAILABLE', 4).methodConfig[0].retryPolicy.retryableStatusCodes).toEqual([
      'UNAVAILABLE',
      4,
    ]);
    expect(() => validate('NO_SUCH_STATUS')).toThrow('not a status code name');
    expect(callErrorFromStatus({ code: 99, details: 'odd' }, '').message).toBe('99 undefined: odd');
    expect(callErrorFromStatus({ code: 14, details: 'down' }, '').message).toBe(
      '14 UNAVAILABLE: down',
    );
  });
});
