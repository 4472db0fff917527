import { VENDOR_BANK } from '../../support/payments.ts';
import { addPaymentRecords } from '../../support/records.ts';
import { ADMINISTRATORS, NOBODY, OVERSEERS, TABLE_READERS } from '../people.ts';
import type { Subject } from '../who-may.ts';

const PAYABLES = [...ADMINISTRATORS, 'disburser'];
const TREASURY = ['treasurer'];
const NUMBER_READERS = ['disburser', ...TREASURY];
const PAYMENT_READERS = [...OVERSEERS, ...NUMBER_READERS];

const WHY = { reason: 'Disputed' };

/** An issued run with a check and a prenote, a voucher that is still owed, and a line of a statement. */
export const subject: Subject = {
  rules: [
    [/ \/documents\/:id\/hold$/, [...PAYABLES, 'clerk'], WHY],
    [/ \/documents\/:id\/release-hold$/, PAYABLES],
    // Or whoever approved the voucher.
    [/ \/documents\/:id\/confirm-payee$/, ['treasurer'], { digest: 'none' }],
    [/ \/(documents\/:id|vendors\/:code)\/reveal$/, NUMBER_READERS],
    [/^GET \/vendors\/:code$/, TABLE_READERS],

    [/ \/payments\/-\/runs\/new$|^POST \/payments\/-\/runs$/, PAYABLES, { bank: 'MAIN' }],
    [/ \/payments\/-\/runs\/:id\/release$/, TREASURY, { version: 1 }],
    [/ \/payments\/-\/runs\/:id\/(cancel|payments\/:payment\/remove)$/, [...PAYABLES, ...TREASURY], WHY],
    [/^GET \/payments\/-\/runs\/:id\/files\/(ach|checks|positive-pay)$/, NUMBER_READERS],
    [/^GET \/payments\/-\/runs(\/:id(\/payments|\/left-out|\/files\/remittance)?)?$/, PAYMENT_READERS],

    [/^GET \/payments(\/-\/owed|\/:id|\/:id\/remittance)?$/, PAYMENT_READERS],
    [/ \/payments\/:id\/void$/, PAYABLES, WHY],
    [/ \/payments\/:id\/stale-date$/, PAYABLES],
    [/ \/payments\/-\/stale-date$/, PAYABLES, (known) => ({ ids: [known['/payments/:id']] })],
    [
      / \/payments\/-\/owed\/:id\/outside$/,
      PAYABLES,
      { bank: 'MAIN', date: '2025-02-01', reference: 'W-1', amount: '30.00' },
    ],

    [/^GET (\/payments\/-)?\/bank(\/reconciliation|\/outstanding|\/lines|\/lines\/:id)?$/, PAYMENT_READERS],
    [/\/bank\/lines\/:id\/match$/, [...PAYABLES, ...TREASURY], { payments: 'check 1001', ...WHY }],
    [/\/bank\/lines\/:id\/explain$/, [...PAYABLES, ...TREASURY], { explanation: 'A fee' }],
    [/\/bank\/lines\/:id\/unmatch$/, [...PAYABLES, ...TREASURY]],
  ],

  prepare: addPaymentRecords,

  // Only a reveal, which is no read, and the files for the bank give the numbers whole.
  secrets: [
    {
      text: new RegExp(`${VENDOR_BANK.accountNumber}|9900112233`),
      knownTo: NOBODY,
      except: /files\/(ach|positive-pay)/,
    },
  ],
};
