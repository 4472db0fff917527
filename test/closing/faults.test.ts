import { beforeAll, describe, expect, test } from 'vitest';
import { lookupsOf } from '../../activities/engine/context.ts';
import { WORKFLOW_CATALOG } from '../../workflows/capabilities/catalog.ts';
import { wakeStranded } from '../../workflows/engine/wake-stranded.ts';
import { voucherFor } from '../support/accounting.ts';
import { activitiesOn } from '../support/activities.ts';
import { succeeded } from '../support/api-client.ts';
import { openInstallation, type Server } from '../support/command-line.ts';
import { addTables, changeRow, loadCsv, loadFixture } from '../support/fixture.ts';
import { expectSoundBooks, forSuite } from '../support/site.ts';
import { blockFundBalance } from './support.ts';

const installation = forSuite(openInstallation);
let server: Server;
let lastYear: number;

beforeAll(async () => {
  server = await installation.start();
  await loadFixture(server.context);
  lastYear = (await lookupsOf(server.context)).fiscalYear - 1;
  await addTables(server.context, {
    periods: Array.from({ length: 13 }, (_, index) => ({ fiscalYear: lastYear, period: index + 1, status: 'open' })),
    'organization-controls': [{ member: '01', fiscalYear: lastYear }],
  });
  await changeRow(server.context, 'funds', 'GIFTS', { yearEnd: 'balances' });
  const then = { ...server.context, now: () => new Date(`${lastYear}-03-10T18:00:00Z`) };
  await loadCsv(then, 'budget', 'account,object,amount\nCHEM-GIFTS,7010,1000.00');
  await activitiesOn(then).spend(voucherFor('CHEM-GIFTS', '300.00', '7010', { invoiceDate: `${lastYear}-03-01` }));
});

const read = (id: string) => succeeded(server.as('auditor').get(`/closing/runs/${id}`));
const close = (...args: string[]) => installation.run(['close', ...args]);

describe('with real processes', () => {
  test('the command closes nothing unless it is told what, and confirmed', async () => {
    expect(await close('--yes')).toMatchObject({ code: 1, stderr: expect.stringContaining('cannot be undone') });
    expect((await close('--checklist', '--json')).json).toMatchObject({ ok: true, fiscalYear: lastYear, period: 1 });
    expect((await close('--dry-run', '--period', '13')).stdout).toContain('700.00 is carried forward');
    expect(await server.sql`select from closed_periods`).toHaveLength(0);
    const { json } = await close('--year', `${lastYear}`, '--period', '2', '--yes', '--json');
    expect(json).toMatchObject({ ok: true, status: 'done' });
    expect(await server.sql`select from closed_periods`).toHaveLength(2);
  });

  test('a close that loses its workflow, and then its server, goes on and does each step once', async () => {
    const block = await blockFundBalance(server);
    const { id } = await succeeded(server.as('controller').post('/closing/runs', { fiscalYear: lastYear, period: 13 }));
    const entries = () => server.sql`select key from entries where key like 'closings/%' order by key`;
    await block.reached();
    const halfway = await read(id);
    expect(halfway.steps.map(({ state }) => state)).toEqual([...Array(6).fill('done'), 'running']);

    await server.dispatcher.client.workflow.getHandle(`closing-${id}`).terminate();
    for (const { pid } of await block.blocked()) await server.sql`select pg_terminate_backend(${pid}, 10000)`;
    await wakeStranded(server.context, server.dispatcher, WORKFLOW_CATALOG.resumers);
    await block.reached();
    expect([await read(id), await entries()]).toEqual([halfway, []]);

    await server.stop('SIGKILL');
    server = await installation.start();
    await expect.poll(async () => (await read(id)).status).toBe('done');

    expect((await read(id)).steps.slice(0, 6)).toEqual(halfway.steps.slice(0, 6));
    expect((await entries()).map(({ key }) => key)).toEqual(
      ['budgets/1', 'budgets/2', 'results/1'].map((what) => `closings/${lastYear}/${what}`),
    );
    expect(await server.sql`select from history where action = 'close'`).toHaveLength(13);
    expect(await server.sql`select from organization_controls`).toHaveLength(2);
    expect(await activitiesOn(server.context).funds('CHEM-GIFTS')).toMatchObject({ budget: '700.00' });
    await expectSoundBooks(server);
  });
});
