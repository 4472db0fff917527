import { and } from 'drizzle-orm';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { matching } from '../../db/engine/documents/matching.ts';
import { listWhere, searchDocuments } from '../../db/engine/documents/search.ts';
import { visibleTo } from '../../db/engine/documents/visibility.ts';
import { activitiesOn } from '../support/activities.ts';
import { openStore, type Store } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';

// A search looks at the newest documents, then at recent years, then at all. Wherever it stops, it must answer as the
// plain query would.

const DOCUMENTS = 4000;
const PAGE = 4;

let store: Store;

beforeAll(async () => {
  store = await openStore();
  const { id } = await activitiesOn(store.context).submit(voucher([line('0010', '10.00')]));
  // Two a day, at the same instant. Few are Chemistry's, and some others were prepared by its clerk or sent to its head.
  await store.sql`
    insert into documents
    select copy.* from documents, generate_series(1, ${DOCUMENTS}::int) as n, jsonb_populate_record(documents, jsonb_build_object(
      'id', md5(n::text), 'number', 'V-9' || n, 'route', '[]'::jsonb, 'created_at', now() - n / 2 * interval '1 day',
      'preparer', case when n % 211 = 0 then 'chem-clerk' else 'clerk' end,
      'index_terms', array[case when n % 7 = 0 then 'departments/CHEM' else 'departments/007' end, 'accounts/A' || n % 97]
        || case when n % 49 = 0 then array['flags/confidential'] end,
      'search_text', concat_ws(' ', 'paper', case when n % 170 = 0 then 'toner' end, case when n > 3990 then 'kiln' end)
    )) as copy where documents.id = ${id}`;
  await store.sql`
    insert into requests (document_id, position, request, kind, user_name, escalated, settled, opened_at)
    select md5(n::text)::uuid, 0, 'r1', 'fyi', 'chem-head', false, '{}', now() from unnest(array[170, 1190, 3400, 3999]) as n`;
});
afterAll(() => store.close());

async function firstPages(fetch) {
  const numbers: string[] = [];
  for (let cursor = undefined, pages = 0; cursor !== null && pages < 8; pages++) {
    const page = await fetch({ limit: PAGE, cursor });
    numbers.push(...page.items.map(({ number }) => number));
    cursor = page.next;
  }
  return numbers;
}

const lastYear = new Date(Date.now() - 400 * 24 * 60 * 60 * 1000).toISOString().slice(0, 10);

test.each([
  ['a common word', { q: 'paper' }],
  ['an uncommon word', { q: 'toner' }],
  ['a word that only the oldest have', { q: 'kiln' }],
  ['an uncommon word beside a common one', { q: 'paper toner' }],
  ['an account', { account: 'A17' }],
  ['a word, up to a day', { q: 'toner', to: lastYear }],
])('%s is found in order, page after page, by whoever may see it', async (_what, filter) => {
  const { db } = store.context;
  for (const user of ['auditor', 'chem-head', 'chem-clerk']) {
    const actor = await activeUser(store.context, user);
    const plainly = and(visibleTo(actor), matching(CATALOG, filter));
    const expected = await firstPages((request) => listWhere(db, plainly, request, '-created'));
    expect(expected).not.toEqual([]);
    expect(await firstPages((request) => searchDocuments(db, actor, filter, request))).toEqual(expected);
  }
});
