import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { signIn } from '../../activities/engine/access/sessions.ts';
import { actorOfToken } from '../../activities/engine/access/tokens.ts';
import { activitiesOn } from '../support/activities.ts';
import { countersign, openInstallation } from '../support/command-line.ts';
import { forSuite, forTest, openStore, useStore } from '../support/site.ts';

const installation = forSuite(openInstallation);

describe('the command line', () => {
  test.each(['start', 'token', 'import', 'verify', 'report'])(
    'explains %s, with --data and --json',
    async (command) => {
      const { code, stdout } = await countersign([command, '--help']);
      expect(code).toBe(0);
      expect(stdout).toMatch(new RegExp(`^Usage: countersign ${command}.*--data.*--json`, 's'));
    },
  );

  test.each([
    ['an unknown command', ['frobnicate'], 'failed'],
    ['a malformed option', ['import', 'budget', 'a.csv', '--map', 'amount'], 'failed'],
    ['an unknown kind of import', ['import', 'cheese', 'a.csv'], 'unknown_kind'],
    ['a missing file', ['import', 'budget', 'no-such-file.csv'], 'file_unreadable'],
    ['an unknown report', ['report', 'horoscope'], 'not_found'],
    ['a folder with nothing set up', ['verify'], 'not_set_up'],
  ])('fails on %s, with one JSON value and a reason for people', async (_, args, problem) => {
    const { code, json, stderr } = await installation.run([...args, '--json']);
    expect({ code, json }).toMatchObject({ code: 1, json: { ok: false, problems: [{ code: problem }] } });
    expect(stderr).toMatch(/\w/);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('lists the reports', async () => {
    const { json } = await installation.run(['report', '--list', '--json']);
    expect(json).toContainEqual(expect.objectContaining({ name: 'trial-balance', title: 'Trial balance' }));
  });
});

describe('with external services and no running server', () => {
  const store = useStore();

  const runOn = ({ databaseUrl }, args) =>
    installation.run(args, { DATABASE_URL: databaseUrl, TEMPORAL_ADDRESS: inject('temporalAddress') });
  const run = (...args) => runOn(store, args);

  test('token prints a working token and nothing else', async () => {
    const { stdout } = await run('token', 'clerk');
    expect(await actorOfToken(store.context, stdout.trim())).toMatchObject({
      user: 'clerk',
      token: { scopes: ['all'] },
    });
    expect(await run('token', 'stranger')).toMatchObject({ code: 1, stdout: '' });
  });

  test('password prints a working password, and can turn off two-step sign-in', async () => {
    await store.sql`insert into authenticators values ('dean', '', 0, now())`;
    const { json } = await run('password', 'dean', '--reset-two-step', '--json');
    await expect(signIn(store.context, { ...json, address: '127.0.0.1' })).resolves.toMatchObject({ needsCode: false });
  });

  test('import tries a file, loads it, and then refuses it', async () => {
    const file = join(installation.dataDir, 'budget.csv');
    await writeFile(file, 'Year;Unit;Sum\nThis;CHEM-SEED;1.250,50\nNext;CHEM-SEED;9,00');
    const options = ['--map', 'account=Unit', '--map', 'amount=Sum', '--set', 'object=7010', '--where', 'Year=This'];
    const load = (...more) => run('import', 'budget', file, ...options, '--json', ...more);

    expect(await load('--dry-run')).toMatchObject({
      code: 0,
      json: { rows: 1, total: '1250.50', created: 0, records: [{ account: 'CHEM-SEED' }] },
    });
    expect(await load('--dry-run', '--as', 'clerk')).toMatchObject({
      code: 1,
      json: { problems: [{ code: 'not_permitted' }] },
    });
    expect(await load()).toMatchObject({ code: 0, json: { rows: 1, total: '1250.50', created: 1, problems: [] } });
    expect(await load()).toMatchObject({ code: 1, json: { created: 0, problems: [{ code: 'already_imported' }] } });
    expect((await activitiesOn(store.context).funds('CHEM-SEED')).budget).toBe('1750.50');
  });

  test('report prints JSON, or writes the format that the file’s name suggests', async () => {
    expect((await run('report', 'trial-balance', '--json')).json.total).toMatchObject({
      debit: '300.00',
      credit: '300.00',
    });
    const file = join(installation.dataDir, 'trial-balance.pdf');
    expect((await run('report', 'trial-balance', '--out', file)).code).toBe(0);
    expect(await readFile(file, 'latin1')).toMatch(/^%PDF-/);
  });

  test('verify exits with 0 on sound books, and with 1 on books that were tampered with', async () => {
    const own = await forTest(openStore());
    expect(await runOn(own, ['verify', '--json'])).toMatchObject({ code: 0, json: { ok: true } });
    await own.sql`update balances set debit = debit + 1 where gl = '1100'`;
    expect(await runOn(own, ['verify'])).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/FAILED +balances-match-lines/),
    });
  });
});
