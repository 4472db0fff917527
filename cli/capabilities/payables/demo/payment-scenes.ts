import { at, POSTED } from '../../../demo/fates.ts';
import type { Scene } from '../../payees/demo/scene.ts';

/** Vouchers whose payment is out of the ordinary. Port Ansel's are the ones that can earn interest. */
export const PAYMENT_SCENES: readonly Scene[] = [
  {
    workdaysAgo: 97,
    daysOld: 74,
    vendor: 'ANSELMAR',
    fate: POSTED,
    description: 'Rebuilt bilge pumps',
    lines: [['02-520200', '7120', '6840.00']],
    note: 'The invoice sat aboard the vessel until the season ended.',
  },
  {
    workdaysAgo: 52,
    daysOld: 50,
    vendor: 'ALDERCREST-PA',
    fate: POSTED,
    description: 'Filter papers and funnels',
    lines: [['02-520100', '7020', '312.40']],
  },
  {
    workdaysAgo: 36,
    vendor: 'FERNWICK',
    fate: POSTED,
    terms: { confidential: true },
    description: 'Meals for a student after a house fire',
    lines: [['02-600100', '7340', '285.00']],
  },
  {
    workdaysAgo: 23,
    vendor: 'SOCIETY',
    fate: POSTED,
    terms: { enclosure: 'Signed membership form' },
    description: 'Institutional membership',
    lines: [['01-200100', '7320', '950.00']],
  },
  {
    workdaysAgo: 22,
    vendor: 'CADENZA',
    fate: POSTED,
    terms: { returnToDepartment: true, priority: true },
    description: 'Tuning on the day of the winter recital',
    lines: [['01-220600', '7120', '340.00']],
  },
  {
    workdaysAgo: 21,
    daysOld: 68,
    vendor: 'MERIDEW',
    fate: POSTED,
    description: 'Practice catheters and trays',
    lines: [['02-510100', '7020', '4176.50']],
    note: 'It was sent to the hospital by mistake, and forwarded late.',
  },
  {
    workdaysAgo: 20,
    vendor: 'TALLOWAY',
    fate: POSTED,
    description: 'Delivery of donated journals',
    lines: [['01-400100', '7170', '486.00']],
  },
  {
    workdaysAgo: 4.5,
    daysOld: 36,
    vendor: 'ANSELMAR',
    fate: at('AP'),
    description: 'Depth sounder repair',
    lines: [['02-520200', '7120', '2215.00']],
  },
];
