import type { StoredFile } from '../../../db/engine/files.ts';
import type { Alteration } from '../../../domain/engine/changes/alteration.ts';
import type { ImportOptions, ImportResult } from '../../../domain/engine/imports/import.ts';
import { Money, toAmount } from '../../../domain/engine/money.ts';
import { BOOKS_REQUEST } from '../../../domain/engine/tables/outline.ts';
import { uncapitalize } from '../../../domain/engine/words.ts';
import type { Context } from '../context.ts';
import { lookupsOf } from '../context.ts';
import type { ImportKind } from './import-kind.ts';
import { totalledFieldsOf } from './import-kind.ts';
import { holdsSecrets } from './sealed-files.ts';

const PROBLEMS_IN_REQUEST = 50;

interface Loaded {
  readonly kind: ImportKind;
  readonly options: ImportOptions;
  readonly importId?: string;
  readonly file?: StoredFile;
}

/** The file as a whole. The rows that it changed in tables have been declared one by one. */
export async function alterationOfFile(
  tx: Context,
  job: Loaded,
  result: ImportResult,
  debits: Money,
): Promise<Alteration> {
  const { kind, options, importId = '', file: stored } = job;
  const { rows, skipped, total, effects, problems, records = [] } = result;
  const shown = { kind: kind.name, importId, options, rows, skipped, effects, records };
  return {
    request: kind.governedBy ?? BOOKS_REQUEST,
    needsSecond: kind.governedBy !== undefined,
    title: `Load ${uncapitalize(kind.title)} from ${stored?.name ?? 'a file'}`,
    // A row with no year of its own goes into the current one.
    exactly: [kind.name, stored?.sha256, options, rows, total, effects, (await lookupsOf(tx)).fiscalYear],
    amount: toAmount(Money.max(debits, debits.minus(total))),
    ...(stored && {
      file: {
        ...shown,
        stored,
        isSealed: holdsSecrets(kind),
        total: totalledFieldsOf(kind).length > 0 ? total : null,
        problems: problems.slice(0, PROBLEMS_IN_REQUEST),
      },
    }),
    describe: () => [],
  };
}
