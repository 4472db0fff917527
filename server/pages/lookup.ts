import type { FastifyInstance } from 'fastify';
import { mayLookUp } from '../../activities/tables/read-rows.ts';
import { listRows } from '../../db/tables/rows.ts';
import { forbidden } from '../../domain/problem.ts';
import { tableNamed } from '../../domain/tables/catalog.ts';
import { labelOf } from '../../domain/tables/reference-table.ts';
import type { Services } from '../services.ts';
import { queryOf } from './kit/forms.ts';
import { renderPart } from './kit/render.ts';

const MOST_SUGGESTIONS = 12;

/** The suggestions under a type-ahead field. */
export function lookupPages(app: FastifyInstance, { context }: Services): void {
  app.get<{ Params: { table: string } }>('/lookup/:table', async (request, reply) => {
    const table = tableNamed(request.params.table);
    if (!mayLookUp(request.actor, table.name))
      throw forbidden('not_permitted', 'You may not look that up.', 'Ask an administrator.');
    const { q = '', any } = queryOf(request);
    const filter = { search: q.replace(/[()]/g, ' ').slice(0, 200), activeOnly: !any };
    const { items, next } = await listRows(context.db, table, filter, { limit: MOST_SUGGESTIONS, sort: 'name' });
    return renderPart(reply, 'parts/suggestions', { rows: items, labelOf, hasMore: next !== null });
  });
}
