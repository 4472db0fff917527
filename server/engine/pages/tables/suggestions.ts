import type { FastifyInstance, FastifyRequest } from 'fastify';
import { mayLookUp } from '../../../../activities/engine/tables/read-rows.ts';
import { listRows } from '../../../../db/engine/tables/rows.ts';
import { forbidden } from '../../../../domain/engine/problem.ts';
import { labelOf } from '../../../../domain/engine/tables/row.ts';
import { tableNamed } from '../../../../domain/engine/vocabulary.ts';
import type { Services } from '../../services.ts';
import { queryOf } from '../kit/forms.ts';
import { renderPart } from '../kit/render.ts';

const MOST_SUGGESTIONS = 12;

/** The field may already hold "Name (code)". PostgreSQL would refuse a NUL. */
const wordsIn = (request: FastifyRequest): string => (queryOf(request).q ?? '').replace(/[()\0]/g, ' ').slice(0, 200);

/** The suggestions under a type-ahead field. */
export function suggestionPages(app: FastifyInstance, { context, catalog }: Services): void {
  for (const [register, { suggest }] of Object.entries(catalog.registers)) {
    if (!suggest) continue;
    app.get(`/lookup/${register}`, async (request, reply) => {
      const any = Boolean(queryOf(request).any);
      const found = await suggest(context, request.actor, wordsIn(request), any, MOST_SUGGESTIONS);
      return renderPart(reply, 'engine/parts/suggestions', { ...found, labelOf });
    });
  }

  app.get<{ Params: { table: string } }>('/lookup/:table', async (request, reply) => {
    const table = tableNamed(context.catalog, request.params.table);
    if (!mayLookUp(request.actor, table.name))
      throw forbidden('not_permitted', 'You may not look that up.', 'Ask an administrator.');
    const filter = { search: wordsIn(request), activeOnly: !queryOf(request).any };
    const { items, next } = await listRows(context, table, filter, { limit: MOST_SUGGESTIONS, sort: 'name' });
    return renderPart(reply, 'engine/parts/suggestions', { rows: items, labelOf, hasMore: next !== null });
  });
}
