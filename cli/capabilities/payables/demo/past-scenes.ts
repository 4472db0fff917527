import { cancelled, POSTED, rejected } from '../../../demo/fates.ts';
import type { Scene } from '../../payees/demo/scene.ts';

/** Paid once, and now entered again. */
export const REPEATED_INVOICE = 'CO-88214';

/** The finished vouchers that were out of the ordinary. */
export const PAST_SCENES: readonly Scene[] = [
  {
    workdaysAgo: 221,
    vendor: 'ALDERCREST',
    description: 'Rotary evaporator glassware',
    lines: [['01-110200', '7020', '1864.20']],
    fate: rejected('AP', 'This is a quotation, not an invoice. Enter it again when the order has shipped.'),
  },
  {
    workdaysAgo: 176,
    vendor: 'FERNWICK',
    description: 'Retirement dinner',
    lines: [['01-220100', '7050', '1420.00']],
    fate: rejected('CHAIR', 'General funds cannot pay for this. Charge it to a gift account.'),
  },
  {
    workdaysAgo: 160,
    vendor: 'PELLUCID',
    description: 'Statistics software, site license',
    lines: [
      ['01-110100', '7130', '3200.00', '40 seats'],
      ['01-120100', '7130', '3200.00', '40 seats'],
      ['02-520100', '7130', '1600.00', '20 seats'],
    ],
    fate: POSTED,
  },
  {
    workdaysAgo: 143,
    vendor: 'NORVALE',
    description: 'Projector lamps',
    lines: [['01-400100', '7030', '612.80']],
    fate: cancelled('BUDGET', 'The vendor could not fill the order: the part is discontinued.'),
  },
  {
    workdaysAgo: 121,
    vendor: 'QUARRYHILL',
    description: 'Roof replacement, library east wing',
    lines: [
      ['01-310400', '7120', '64800.00', 'Work completed'],
      ['01-310400', '7120', '-6480.00', 'Retainage, 10%'],
    ],
    fate: POSTED,
  },
  {
    workdaysAgo: 104,
    vendor: 'HALVERN',
    description: 'Emergency steam line repair',
    lines: [['01-310100', '7120', '14960.00']],
    fate: rejected('CONTROLLER', 'Labor is billed above the contract rate. Ask for a corrected invoice.'),
  },
  {
    workdaysAgo: 96,
    vendor: 'HALVERN',
    description: 'Emergency steam line repair, corrected invoice',
    lines: [['01-310100', '7120', '13210.00']],
    fate: POSTED,
    note: 'Labor is now at the contract rate.',
  },
  {
    workdaysAgo: 83,
    vendor: 'MOKAFOR',
    description: 'Reimbursement: mileage to the regional chairs meeting',
    lines: [['01-110100', '7230', '214.40']],
    fate: POSTED,
  },
  {
    workdaysAgo: 67,
    vendor: 'KESTRELWAY',
    description: 'Airfare to the coastal ecology meeting',
    lines: [['02-520500', '7210', '884.60']],
    fate: cancelled('AP', 'The trip was called off, and the fare refunded.'),
  },
  {
    workdaysAgo: 52,
    vendor: 'MERIDEW',
    description: 'Birthing simulator',
    lines: [['02-510400', '8010', '18900.00']],
    fate: rejected('DEAN', 'It has not been delivered. Send this again once the center has signed for it.'),
  },
  {
    workdaysAgo: 38,
    vendor: 'INKWREN',
    description: 'Joint graduate programs viewbook',
    lines: [
      ['01-100100', '7140', '1450.00', 'Science pages'],
      ['01-200100', '7140', '1160.00', 'Arts and Letters pages'],
      ['02-500100', '7140', '870.00', 'Port Ansel pages'],
    ],
    fate: POSTED,
  },
  {
    workdaysAgo: 24,
    vendor: 'GLASSWING',
    description: 'Waders and rain gear for the field course',
    lines: [['02-520500', '7070', '1135.50']],
    fate: rejected('CHAIR', 'These are for teaching, so the grant cannot pay. Use Marine Science operations.'),
  },
  {
    workdaysAgo: 16,
    vendor: 'COLDBROOK',
    description: 'Argon cylinders and regulator',
    lines: [['01-110100', '7020', '1284.50']],
    fate: POSTED,
    invoiceNumber: REPEATED_INVOICE,
  },
  {
    workdaysAgo: 11,
    vendor: 'BRIGHTLOOM',
    description: 'Name badges for orientation',
    lines: [['02-600100', '7010', '186.25']],
    fate: cancelled('BUDGET', 'Already paid by purchasing card.'),
  },
  {
    workdaysAgo: 6,
    vendor: 'DUNMARSH',
    description: 'Handrail parts for Founders Hall',
    lines: [['01-310100', '7060', '948.10']],
    fate: rejected('AP', 'The invoice includes sales tax, and we are exempt. Ask for a new one.'),
  },
];
