import { sql } from 'drizzle-orm';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import type { Database } from '../../engine/connection.ts';
import type { BooksCheck } from '../../engine/verify/finding.ts';
import { findingOf } from '../../engine/verify/finding.ts';
import { LINES_DIGEST } from './lines.ts';

/** A release is in the hash chain, and holds the digest of its lines. */
const checkBatches = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`documents where type = 'batch-release' and status in ('routing', 'posted')`,
    sql`
      select format('The lines of batch %s are not those that %s released.', body ->> 'batch', documents.number)
      from documents
      where type = 'batch-release' and status in ('routing', 'posted') and body #>> '{worked,digest}' is distinct from (
        select ${LINES_DIGEST} from batch_lines
        where batch_id = (body #>> '{worked,batchId}')::uuid and round = (body #>> '{worked,round}')::int and problems is null)`,
  );

export const batchesAreIntact: BooksCheck = {
  name: 'batches-intact',
  find: checkBatches,
  passed: 'Every released line of a batch is as it was released.',
  unit: 'Releases',
};
