import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { inBatches } from '../../domain/engine/collections.ts';
import { METHODS } from '../../domain/engine/ledger/depreciation-methods.ts';
import { activitiesOn } from '../support/activities.ts';
import { everyItemOf } from '../support/api-client.ts';
import { sale } from '../support/assets.ts';
import { amountOf, centsOf, total } from '../support/cents.ts';
import { openInstallation, type Server } from '../support/command-line.ts';
import { balancesIn, balancesOfTrial, hasHledger } from '../support/hledger.ts';
import { forSuite } from '../support/site.ts';
import { approveToEnd, desksOf, reread, submit } from '../support/vouchers.ts';

const SAMPLES = process.env.COUNTERSIGN_SAMPLE_DATA ?? '';

// From the packed tarball, outside the checkout.
const installation = forSuite(() => openInstallation({}, { packed: true }));

let server: Server;

beforeAll(async () => {
  server = await installation.start('--demo');
});

const list = (path) => everyItemOf(server.as('auditor'), path);

async function expectVerifyToPass() {
  const { code, json } = await installation.run(['verify', '--json']);
  expect({ code, failed: json.checks.filter((check) => !check.ok) }).toEqual({ code: 0, failed: [] });
}

test('the demo starts with sound books, and every document that is waiting gets its workflow', async () => {
  const waiting = (await list('/documents?status=routing')).map(({ id }) => id);
  expect(waiting.length).toBeGreaterThan(10);
  await expect.poll(() => server.dispatcher.runningDocuments()).toEqual(new Set(waiting));
  await expectVerifyToPass();
});

test.runIf(hasHledger())('hledger reads the demo’s journal, and comes to its trial balance', async () => {
  const { stdout } = await installation.run(['export', 'journal', '--format', 'hledger']);
  const { json } = await installation.run(['report', 'trial-balance', '--json']);
  expect(json.rows.length).toBeGreaterThan(15);
  expect(balancesIn(stdout)).toEqual(balancesOfTrial(json));
});

test('a seeded sample comes out as a ZIP of audit packets', async () => {
  const out = join(installation.dataDir, 'sample.zip');
  const { code } = await installation.run(['export', 'sample', '--seed', 'june', '--size', '2', '--out', out]);
  const packets = (await readFile(out, 'latin1')).match(/[A-Z]+-\d+-audit-packet\.zip/g);
  expect([code, new Set(packets).size]).toEqual([0, 2]);
});

test('the demo’s register is depreciated through each month, and has work waiting in the hold file', async () => {
  const valuesOf = async (rows) => (await rows).map((row) => Object.values(row)[0]);
  const { sql } = server;
  const methods = await valuesOf(sql`select distinct components -> 0 ->> 'method' from assets where capital`);
  expect(methods.sort()).toEqual(Object.keys(METHODS).sort());
  expect(await valuesOf(sql`select distinct status from assets`)).toEqual(
    expect.arrayContaining(['preliminary', 'pending', 'active', 'sold']),
  );
  expect(await valuesOf(sql`select distinct status from asset_purchases order by 1`)).toEqual([
    'assigned',
    'routing',
    'waiting',
  ]);
  const problems = await valuesOf(sql`select problem from depreciation_runs where this_year + earlier_years > 0`);
  expect([problems.length >= 12, problems.filter(Boolean)]).toEqual([true, []]);
});

test('the demo has paid most of its vouchers on time, and left payables something to do', async () => {
  const { sql } = server;
  const [{ late, paid }] = await sql`
    select count(*) filter (where date > due_on)::int as late, count(*)::int as paid
    from payables join payments on payments.id = payment_id where payables.status in ('paid', 'cleared')`;
  expect([paid > 250, late < paid / 5]).toEqual([true, true]);
  const [found] = await sql`
    select (select count(*)::int from payment_runs where status = 'ready' and pay_on > today()) as waiting,
      (select count(*)::int from payments where status = 'issued' and method = 'check' and date < today() - 180) as stale,
      (select count(*)::int from payments where status = 'voided') as voided,
      (select bool_and(voucher_id is not null) from interest_charges where outcome = 'voucher') as vouchered,
      (select array_agg(distinct method order by method) from payments) as methods`;
  expect(found).toEqual({ waiting: 1, stale: 1, voided: 1, vouchered: true, methods: ['ach', 'check', 'prenote'] });
  expect(
    await sql`select member, fund from lines where gl = '1100' and kind = 'actual' group by 1, 2 having sum(amount) < 0`,
  ).toEqual([]);
});

describe.skipIf(SAMPLES === '')('files that governments have published', () => {
  const importSample = (kind, name, ...options) =>
    installation.run(['import', kind, join(SAMPLES, name), '--create-missing', '--json', ...options]);

  /** The net credit of a GL account. */
  async function creditOf(kind, gl) {
    const [{ amount }] = await server.sql`select -sum(amount) as amount from lines where kind = ${kind} and gl = ${gl}`;
    return centsOf(amount);
  }

  test('a month of a UK department’s spending routes as 447 vouchers, and exactly its total posts', async () => {
    const known = new Set((await list('/documents?status=routing')).map(({ id }) => id));
    const owedBefore = await creditOf('actual', '2100');

    const options = ['--map', 'department=Expense Area', '--submit', '--as', 'clerk'];
    const { code, json } = await importSample('vouchers', 'uk-decc-2011-04.csv', ...options);
    expect({ code, json }).toMatchObject({ code: 0, json: { rows: 508, total: '71831123.13', created: 447 } });
    expect(json.problems).toContainEqual(expect.objectContaining({ code: 'no_budget_control' }));

    const imported = (await list('/documents?status=routing')).filter(({ id }) => !known.has(id));
    const overHttp = async (document) => approveToEnd(server, await reread(server, document));
    const finished = [];
    for (const [index, batch] of [...inBatches(imported, 8)].entries()) {
      // One in five goes through the API and its workflow. The rest call the same activities, which is far quicker.
      const approveAll = index % 5 === 0 ? overHttp : activitiesOn(server.context).approveAndPost;
      finished.push(...(await Promise.all(batch.map(approveAll))));
    }

    expect(finished.map(({ status }) => status)).toEqual(Array(447).fill('posted'));
    expect(amountOf(total(finished.map((document) => centsOf(document.total))))).toBe('71831123.13');
    expect(amountOf((await creditOf('actual', '2100')) - owedBefore)).toBe('71831123.13');
    expect(
      finished.filter(({ body, entries }) => body.invoiceDate > '2011-12-31' || entries.at(-1).date < '2025-01-01'),
    ).toEqual([]);
  });

  test('a city’s fleet loads, and a department that it adds can sell a vehicle', async () => {
    const options = ['--skip-invalid', '--set', 'lifeMonths=96'];
    expect(await importSample('assets', 'seattle-active-fleet.csv', ...options)).toMatchObject({
      code: 0,
      json: { rows: 4109, total: '248590740.01', created: 3998 },
    });
    const sold = await approveToEnd(server, await submit(server, sale('01035', '500.00')));
    expect([sold.status, desksOf(sold)]).toEqual(['posted', ['BUDGET', 'PROPERTY', 'POST-SYSTEM']]);
  });

  const importOakland = (...options) =>
    importSample(
      'budget',
      'oakland-fy2013-15-proposed.xlsx',
      '--where',
      'Budget Year Name=FY13-14',
      '--where',
      'Account Type=Expense',
      ...options,
    );

  const OAKLAND = { code: 0, json: { ok: true, rows: 8305, total: '1039006929.00', skipped: 0 } };

  test.each([
    [
      'names',
      ['fund=Fund Description', 'department=Department', 'account=Org Description', 'object=Account Description'],
    ],
    ['departments alone', ['fund=', 'account=', 'object=Account Code']],
  ])('a city’s budget would load by its %s', async (_, pairs) => {
    expect(await importOakland('--dry-run', ...pairs.flatMap((pair) => ['--map', pair]))).toMatchObject(OAKLAND);
  });

  test('a city’s budget loads by its codes, to the cent', async () => {
    const before = await creditOf('budget', '9200');
    expect(await importOakland('--map', 'account=Org Code', '--map', 'object=Account Code')).toMatchObject(OAKLAND);
    expect(amountOf((await creditOf('budget', '9200')) - before)).toBe('1039006929.00');
  });

  test('the books are sound after all three', expectVerifyToPass);
});
