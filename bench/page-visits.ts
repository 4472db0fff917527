import { sql } from 'drizzle-orm';
import type { Context } from '../activities/engine/context.ts';
import { query } from '../db/engine/connection.ts';
import { withQuery } from '../server/engine/pages/kit/paths.ts';

export interface Visit {
  readonly user: string;
  readonly path: string;
  /** Text that the page must have. */
  readonly shows: string;
}

const HEADS = ['head03', 'head17', 'head24', 'head38', 'head41'];

export const PEOPLE = [...HEADS, 'accountant', 'reviewer'];

interface Sample {
  readonly id: string;
  readonly number: string;
  readonly head: string;
  readonly account: string;
  readonly party: string;
  readonly title: string;
  readonly total: string;
  readonly invoice: string;
}

function samplesOf({ db }: Context, status: string, count: number): Promise<Sample[]> {
  const head = sql`replace(preparer, 'clerk', 'head')`;
  return query(
    db,
    sql`
      select id, number, ${head} as head, body #>> '{lines,0,account}' as account, party, title, total,
        body ->> 'invoiceNumber' as invoice
      from documents where status = ${status} and ${head} = any(${sql.param(HEADS)}::text[]) order by md5(number) limit ${count}`,
  );
}

const SEARCHES: readonly ((sample: Sample) => string)[] = [
  ({ number }) => number,
  ({ invoice }) => invoice,
  ({ total }) => total,
  ({ party }) => party,
  ({ title }) => title.split(' ')[0] ?? '',
  ({ party, title }) => `${party.split(' ')[0]} ${title.split(' ')[0]}`,
  ({ invoice }) => `${invoice}-lost`,
];

/** Each kind of page is opened two times by a department's head, and then two by someone who sees all departments. */
export async function visitsOf(context: Context, count: number): Promise<Record<string, Visit[]>> {
  const [posted, routing] = [await samplesOf(context, 'posted', count), await samplesOf(context, 'routing', count)];
  const each = (
    visit: (sample: Sample, index: number) => Omit<Visit, 'user'>,
    reader = 'accountant',
    from = () => posted,
  ) =>
    Array.from({ length: count }, (_, index) => {
      const samples = from();
      const sample = samples[index % samples.length] as Sample;
      return { user: index % 4 < 2 ? sample.head : reader, ...visit(sample, index) };
    });
  const documentPage = ({ id, number }: Sample) => ({ path: `/documents/${id}`, shows: number });
  const waiting = each(documentPage, 'accountant', () => routing);
  return {
    inbox: each(() => ({ path: '/inbox', shows: 'Approve selected' }), 'reviewer'),
    document: each(documentPage).map((visit, index) => (index % 8 < 4 && waiting[index]) || visit),
    account: each(({ account }) => ({ path: `/accounts/${account}`, shows: 'href="/documents/0' })),
    search: each((sample, index) => {
      const q = SEARCHES[index % SEARCHES.length]?.(sample) ?? '';
      return { path: withQuery('/documents', { q }), shows: q.endsWith('-lost') ? 'Documents' : 'href="/documents/0' };
    }),
  };
}
