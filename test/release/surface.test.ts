import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { CHECKOUT } from '../support/environment.ts';
import { useSite } from '../support/site.ts';
import { surfaceOf } from './surface.ts';
import { breaksBetween, readSurface, writeSurface } from './surface-file.ts';

const RELEASES = join(CHECKOUT, 'test/fixtures/releases');

const site = useSite();
const present = {};

beforeAll(async () => {
  Object.assign(present, await surfaceOf(site));
  const release = process.env.RECORD_RELEASE;
  if (release) writeFileSync(join(RELEASES, release, 'surface.txt'), writeSurface(present), { flag: 'wx' });
});

test.each(readdirSync(RELEASES))('all that release %s offered is still offered', (release) => {
  const released = readSurface(readFileSync(join(RELEASES, release, 'surface.txt'), 'utf8'));
  expect(Object.keys(released).length).toBeGreaterThan(1000);
  expect(breaksBetween(released, present)).toEqual([]);
});

describe('the comparison', () => {
  const released = readSurface(
    'countersign verify: --head --json\nPOST /x takes: a b=1|2\nPOST /x needs: a\nPOST /x gives: id\n',
  );

  test('lets anything be added, and a required field become optional', () => {
    const grown = { 'POST /x takes': ['a', 'b=1', 'b=2', 'b=3', 'c'], 'POST /x needs': [], 'GET /y needs': ['?d'] };
    expect(breaksBetween(released, { ...released, ...grown })).toEqual([]);
  });

  test('names a lost flag, choice or field, and a field that is newly required', () => {
    const changed = {
      'countersign verify': ['--json'],
      'POST /x takes': ['a', 'b=1'],
      'POST /x needs': ['a', 'b'],
    };
    expect(breaksBetween(released, changed)).toEqual([
      'countersign verify: --head is gone',
      'POST /x takes: b=2 is gone',
      'POST /x gives: gone',
      'POST /x: b is now required',
    ]);
  });
});
