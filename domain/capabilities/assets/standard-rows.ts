import { glAccounts } from '../../engine/ledger/tables.ts';
import type { TableRows } from '../../engine/tables/reference-table.ts';
import { assetClasses, assetRestrictions, capitalThresholds, disposalReasons } from './tables.ts';

/** The class of an imported asset whose row names none. */
export const DEFAULT_CLASS = 'EQUIPMENT';

const depreciating = (assetGl: string, accumulatedGl: string, years: number) => ({
  method: 'monthly',
  lifeMonths: years * 12,
  assetGl,
  accumulatedGl,
  expenseGl: '5900',
});

const CLASSES = [
  { code: DEFAULT_CLASS, name: 'General equipment', type: 'equipment', ...depreciating('1640', '1645', 10) },
  { code: 'COMPUTER', name: 'Computers', type: 'equipment', ...depreciating('1640', '1645', 4) },
  { code: 'LAB', name: 'Laboratory equipment', type: 'equipment', ...depreciating('1640', '1645', 8) },
  { code: 'VEHICLE', name: 'Vehicles', type: 'equipment', ...depreciating('1640', '1645', 5) },
  { code: 'BUILDING', name: 'Buildings', type: 'building', ...depreciating('1620', '1625', 40) },
  { code: 'SITE', name: 'Roads, grounds and utilities', type: 'infrastructure', ...depreciating('1630', '1635', 25) },
  { code: 'SOFTWARE', name: 'Software', type: 'software', ...depreciating('1650', '1655', 5) },
  { code: 'LAND', name: 'Land', type: 'land', method: 'none', assetGl: '1610' },
  { code: 'COLLECTION', name: 'Art and collections', type: 'collection', method: 'none', assetGl: '1660' },
  { code: 'CONSTRUCTION', name: 'Construction in progress', type: 'construction', method: 'none', assetGl: '1690' },
];

const THRESHOLDS = [
  { code: 'ANY', name: 'Anything else', amount: '5000.00' },
  { code: 'LAND', name: 'Land', assetType: 'land', amount: '0.00' },
  { code: 'BUILDING', name: 'Buildings', assetType: 'building', amount: '100000.00' },
  { code: 'INFRASTRUCTURE', name: 'Infrastructure', assetType: 'infrastructure', amount: '100000.00' },
];

const REASONS = [
  { code: 'sale', name: 'Sold', kind: 'sale', evidence: 'the bill of sale' },
  { code: 'trade-in', name: 'Traded in', kind: 'trade-in', evidence: 'the quote that shows the allowance' },
  { code: 'surplus', name: 'Sent to surplus', kind: 'surplus' },
  { code: 'scrap', name: 'Scrapped', kind: 'scrap' },
  { code: 'loss', name: 'Lost', kind: 'loss', evidence: 'a record of the search' },
  { code: 'theft', name: 'Stolen', kind: 'loss', evidence: 'the police report', mustAttach: true },
  { code: 'donation', name: 'Donated', kind: 'donation', evidence: 'the recipient’s receipt', mustAttach: true },
  { code: 'transfer-out', name: 'Given to another agency', kind: 'transfer-out', evidence: 'the agency’s acceptance' },
  { code: 'error', name: 'Entered in error', kind: 'error', evidence: 'what shows the error' },
];

const RESTRICTIONS = [
  { code: 'SPONSOR-TITLE', name: 'The sponsor keeps title', evidence: 'the sponsor’s consent', mustAttach: true },
  { code: 'SPONSOR-SHARE', name: 'The sponsor shares in any proceeds', evidence: 'the notice to the sponsor' },
  { code: 'GIFT', name: 'A recent gift', evidence: 'the notice to the donor', months: 36 },
];

/** What a new institution starts with. All of it can be changed in the tables. */
const GL_ACCOUNTS = [
  { code: '1350', name: 'Proceeds due on assets', type: 'asset', purpose: 'asset-proceeds' },
  { code: '1610', name: 'Land', type: 'asset' },
  { code: '1620', name: 'Buildings', type: 'asset' },
  { code: '1625', name: 'Accumulated depreciation, buildings', type: 'asset' },
  { code: '1630', name: 'Infrastructure', type: 'asset' },
  { code: '1635', name: 'Accumulated depreciation, infrastructure', type: 'asset' },
  { code: '1640', name: 'Equipment and vehicles', type: 'asset' },
  { code: '1645', name: 'Accumulated depreciation, equipment and vehicles', type: 'asset' },
  { code: '1650', name: 'Software', type: 'asset' },
  { code: '1655', name: 'Accumulated amortization, software', type: 'asset' },
  { code: '1660', name: 'Collections', type: 'asset' },
  { code: '1690', name: 'Construction in progress', type: 'asset' },
  { code: '4810', name: 'Donated assets', type: 'revenue', purpose: 'asset-gifts' },
  { code: '4820', name: 'Gain on disposal of assets', type: 'revenue', purpose: 'asset-gain' },
  { code: '4830', name: 'Transfers of assets', type: 'revenue', purpose: 'asset-transfers' },
  { code: '5850', name: 'Outlay that was capitalized', type: 'expense', purpose: 'capitalized' },
  { code: '5900', name: 'Depreciation', type: 'expense' },
  { code: '5950', name: 'Loss on disposal of assets', type: 'expense', purpose: 'asset-loss' },
];

export const STANDARD_ASSET_ROWS: readonly TableRows[] = [
  [glAccounts, GL_ACCOUNTS],
  [assetClasses, CLASSES],
  [capitalThresholds, THRESHOLDS],
  [disposalReasons, REASONS],
  [assetRestrictions, RESTRICTIONS],
];
