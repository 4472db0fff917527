import { expect, vi } from 'vitest';
import { addMissingPeriods } from '../../activities/engine/ledger/open-year.ts';
import { activitiesOn } from '../support/activities.ts';
import { succeeded } from '../support/api-client.ts';
import { addTables } from '../support/fixture.ts';
import { addBank, vendorChange } from '../support/payments.ts';
import { openSite } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';

export const RUNS = '/payments/-/runs';
export const TAX_ID = '987654321';

/** A site with a bank and a clock, whose runs go through the API and the real workflow. */
export async function openPaymentsSite(start: string) {
  let today = start;
  let vendors = 0;
  const site = await openSite({ now: () => new Date(`${today}T18:00:00Z`) });
  const { spend } = activitiesOn(site.context);
  await addMissingPeriods(site.context);
  await addBank(site.context);

  const readRun = (id: string) => succeeded(site.as('auditor').get(`${RUNS}/${id}`));
  async function settled(id: string) {
    // Unlike expect.poll, this works in a hook too.
    await vi.waitFor(async () => expect((await readRun(id)).status).not.toMatch(/selecting|issuing/), 60_000);
    return readRun(id);
  }
  const build = async (terms: object = {}) =>
    settled((await succeeded(site.as('disburser').post(RUNS, { bank: 'MAIN', payOn: today, ...terms }))).id);
  const paymentsOf = async ({ id }) => (await succeeded(site.as('auditor').get(`${RUNS}/${id}/payments`))).items;

  return {
    ...site,
    settled,
    build,
    paymentsOf,
    today: () => today,
    async goTo(date: string) {
      today = date;
      await addMissingPeriods(site.context);
    },
    /** Returns the payments, the largest first. */
    async pay() {
      const { id, version } = await build();
      await succeeded(site.as('treasurer').post(`${RUNS}/${id}/release`, { version }));
      return paymentsOf(await settled(id));
    },
    /** `details` are given to it by a vendor change. */
    async newVendor(fields: object = {}, details?: object) {
      const code = `P${++vendors}`;
      await addTables(site.context, {
        vendors: [{ code, name: `Payee ${vendors}`, address: 'Shore Road', ...fields }],
      });
      if (details) await spend(vendorChange({ vendor: code, ...details }));
      return code;
    },
    /** Posts a voucher that is due today. */
    owe: (vendor: string, amount: string, header: object = {}) =>
      spend(voucher([line('CHEM-GIFTS', amount)], { vendor, invoiceDate: today, dueDate: today, ...header })),
  };
}
