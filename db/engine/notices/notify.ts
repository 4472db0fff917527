import { sql } from 'drizzle-orm';
import type { Notice, NoticeKind } from '../../../domain/engine/notices/notice.ts';
import type { Database } from '../connection.ts';
import { NEEDS_SOMEONE } from '../routing/requests.ts';
import { isAnyOf, json } from '../sql.ts';

export interface Announcement {
  readonly documentId: string;
  /** The roles that may read such a document. */
  readonly readers: readonly string[];
  readonly at: string;
  readonly actor: string | null;
  readonly comment: string | null;
  readonly people: readonly Notice[];
  /** Whoever is expected to answer these is told. `position` is the request's, among the document's. */
  readonly requests: readonly { readonly position: number; readonly notice: NoticeKind }[];
}

/** Nobody is told of their own action. If a request has nobody to ask, administrators who may see it are told. */
export async function notify(
  tx: Database,
  { documentId, readers, at, actor, comment, people, requests }: Announcement,
): Promise<void> {
  if (people.length + requests.length === 0) return;
  await tx.execute(sql`
    with announced as (
      select * from jsonb_to_recordset(${json(requests)}) as announced (position smallint, notice text)
    ), asked as materialized (
      select position, request, user_name, expected from asks where document_id = ${documentId}
    ), told as (
      select user_name, notice from announced join asked using (position) where expected
      union
      select "user", kind from jsonb_to_recordset(${json(people)}) as person ("user" text, kind text)
      where "user" in (select code from users)
      union
      select user_name, 'stuck' from active_roles
      where role = 'administrator' and user_name in (
        select user_name from active_roles where ${isAnyOf(sql`role`, readers)} and member is null and department is null
      ) and exists (
        select from announced join requests using (position)
        where document_id = ${documentId} and ${NEEDS_SOMEONE} and request not in (select request from asked))
    )
    insert into notices (user_name, document_id, kind, actor, comment, created_at, mail_after)
    select user_name, ${documentId}, notice, ${actor}, ${comment}, ${at}, ${at} from told
    where user_name is distinct from ${actor}`);
}
