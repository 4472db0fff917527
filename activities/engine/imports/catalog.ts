import { invalid } from '../../../domain/engine/problem.ts';
import { TABLES } from '../../../domain/engine/tables/catalog.ts';
import { assetImport } from '../../capabilities/assets/import-assets.ts';
import { batchImport } from '../../capabilities/batches/import-batch.ts';
import { voucherImport } from '../../capabilities/payables/import-vouchers.ts';
import { achReturnsImport } from '../../capabilities/payables/payments/import-ach-returns.ts';
import { employeeBanksImport } from '../../capabilities/payables/payments/import-employee-banks.ts';
import { statementImport } from '../../capabilities/payables/payments/import-statement.ts';
import { costingImport } from '../../capabilities/payroll/import-costing.ts';
import { payrollImport } from '../../capabilities/payroll/import-payroll.ts';
import { warehouseImport } from '../../capabilities/supplies/import-records.ts';
import { budgetImport } from '../ledger/import-budget.ts';
import { openingBalancesImport } from '../ledger/import-opening-balances.ts';
import { pathImport } from '../routing/paths/import-paths.ts';
import { tableImport } from '../tables/import-rows.ts';
import type { ImportKind } from './import-kind.ts';

export const IMPORT_KINDS: readonly ImportKind[] = [
  voucherImport,
  batchImport,
  budgetImport,
  openingBalancesImport,
  payrollImport,
  costingImport,
  assetImport,
  warehouseImport,
  statementImport,
  achReturnsImport,
  employeeBanksImport,
  ...TABLES.filter((table) => !table.singleRow).map(tableImport),
  pathImport,
];

export function importKindNamed(name: string): ImportKind {
  const kind = IMPORT_KINDS.find((candidate) => candidate.name === name);
  if (kind) return kind;
  const remedy = `The kinds are: ${IMPORT_KINDS.map((known) => known.name).join(', ')}.`;
  throw invalid('unknown_kind', 'kind', `There is no import of "${name}".`, remedy);
}
