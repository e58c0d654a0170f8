import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { defineEnum, defineFlags, next } from 'enumerant';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { computed, reactive, readonly } from 'vue';
import { scratch } from '../support/files.js';

const executablePath =
  process.env.CHROMIUM_PATH ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) =>
      ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
    )
    .find(existsSync);

if (!executablePath) {
  if (process.env.CI) throw new Error('CI must have Chromium.');
  process.stderr.write(
    'Skipped the browser test: Chromium is not on PATH, and CHROMIUM_PATH is not set.\n',
  );
}

test.skipIf(!executablePath)('the example page works without unsafe-eval', async () => {
  const { server, url } = await import('../../docs/examples/browser/serve.js');
  onTestFinished(() => void server.close());
  const browser = await chromium.launch({
    executablePath,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-quic',
      '--disable-sync',
    ],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 700, height: 480 } });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  const chosen = async () => JSON.parse(await page.textContent('output'));

  expect((await page.goto(url)).headers()['content-security-policy']).toBe(
    "default-src 'self'; img-src data:",
  );
  await page.selectOption('#style', { label: 'Italic' });
  await page.getByRole('checkbox', { name: 'Bold <b>' }).check();
  await page.getByRole('checkbox', { name: 'Underlined' }).check();
  expect(await chosen()).toEqual({ style: 2, styles: 5, names: ['BOLD', 'UNDERLINED'] });

  await page.selectOption('#language', 'de');
  expect(await page.locator('#style option').allTextContents()).toEqual([
    'Fett <b>',
    'Kursiv',
    'Unterstrichen',
  ]);
  await page.fill('#typed', ' unterstrichen');
  expect((await chosen()).style).toBe(4);
  await page.fill('#typed', 'Fet <b>');
  expect(await page.getByRole('alert').textContent()).toBe(
    '"Fet <b>" is not a label of Style. Did you mean "Fett <b>"?',
  );
  expect([await page.locator('b').count(), errors]).toEqual([0, []]);
  await page.screenshot({ path: join(scratch('browser'), 'page.png') });
});

test("enums and flags work inside Vue's reactive", () => {
  const Color = defineEnum({ RED: { value: 1, code: 'r' }, GREEN: { value: 2, code: 'g' } });
  const state = reactive({ Color, Mode: defineFlags(['r', 'w']), color: Color.RED });
  const code = computed(() => readonly(state).Color.member(state.color).code);
  expect(code.value).toBe('r');
  state.color = next(state.Color, state.color);
  expect([code.value, state.Mode.format(3), [...state.Color]]).toEqual(['g', 'r | w', [1, 2]]);
});
