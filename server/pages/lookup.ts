import type { FastifyInstance } from 'fastify';
import { listRows } from '../../db/tables/rows.ts';
import { requirePermission } from '../../domain/access/actor.ts';
import { users } from '../../domain/access/tables.ts';
import { tableNamed } from '../../domain/tables/catalog.ts';
import { labelOf, TABLE_GROUPS } from '../../domain/tables/reference-table.ts';
import type { Services } from '../services.ts';
import { queryOf } from './kit/forms.ts';
import { renderPart } from './kit/render.ts';

const MOST_SUGGESTIONS = 12;

/** The suggestions under a type-ahead field. */
export function lookupPages(app: FastifyInstance, { context }: Services): void {
  app.get<{ Params: { table: string } }>('/lookup/:table', async (request, reply) => {
    const table = tableNamed(request.params.table);
    // Colleagues' names are no secret, though the rest of their rows is.
    requirePermission(request.actor, table === users ? 'tables.read' : TABLE_GROUPS[table.group].read, 'look that up');
    const { q = '', any } = queryOf(request);
    const filter = { search: q.replace(/[()]/g, ' ').slice(0, 200), activeOnly: !any };
    const { items, next } = await listRows(context.db, table, filter, { limit: MOST_SUGGESTIONS, sort: 'name' });
    return renderPart(reply, 'parts/suggestions', { rows: items, labelOf, hasMore: next !== null });
  });
}
