import { sql } from 'drizzle-orm';
import type { TypeOutline } from '../../domain/engine/documents/outline.ts';
import { type Database, query } from './connection.ts';

/** What an institution needs before its first document can post. */
export type SetUpStep = 'departments' | 'accounts' | 'approvers' | 'signers' | 'budget' | 'posted';

export interface SetUpProgress extends Record<SetUpStep, boolean> {
  /** The names of the desks that its first document may visit, and where nobody signs. */
  emptyDesks: string[];
}

export async function readSetUpProgress(db: Database, first: TypeOutline): Promise<SetUpProgress> {
  const [progress] = await query<SetUpProgress>(
    db,
    sql`
      with empty_desks as (
        select substr(term, length('desks/') + 1) as code
        from paths join path_versions on (path, version) = (code, live_version), unnest(index_terms) as term
        where term like 'desks/%' and definition ->> 'stage' <> 'research' and definition -> 'retired' = 'false'
          and definition ->> 'documentType' in ('*', ${first.family.name}, ${first.name})
        except select desk from active_signers)
      select exists (select from departments) as departments,
        exists (select from accounts) as accounts,
        exists (select from active_roles where role = 'approver') as approvers,
        not exists (select from empty_desks) as signers,
        array(select name from desks join empty_desks using (code) order by name) as "emptyDesks",
        exists (select from balances where kind = 'budget') as budget,
        exists (select from documents where status = 'posted') as posted`,
  );
  return progress as SetUpProgress;
}
