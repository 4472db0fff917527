import type { FastifyInstance } from 'fastify';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { isLive } from '../../../../db/engine/changes/live.ts';
import { searchDocuments } from '../../../../db/engine/documents/search.ts';
import type { Page } from '../../../../db/engine/paging.ts';
import { listExceptions, listInbox } from '../../../../db/engine/routing/inbox.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import type { Services } from '../../services.ts';
import { documentColumns } from '../documents/lists.ts';
import { type Column, tableOf } from '../kit/lists.ts';
import { withQuery } from '../kit/paths.ts';
import { render } from '../kit/render.ts';
import { checklistOf } from './getting-started.ts';
import { overviewOf } from './overview.ts';

/** The length of a list on the home page. */
export const FEW = { limit: 6 };

export function homePages(app: FastifyInstance, services: Services): void {
  const { context, catalog } = services;

  app.get('/', async ({ actor }, reply) => {
    const lookups = await lookupsOf(context);
    const { waiting, searched } = documentColumns(lookups, context.now(), actor);
    const section = async <Item>(
      title: string,
      href: string,
      columns: Column<Item>[],
      found: Promise<Page<Item>>,
      empty = '',
    ) => {
      return { title, href, empty, table: tableOf(columns, (await found).items) };
    };
    const own = (title: string, status: 'draft' | 'routing' | 'rejected', empty = '') => {
      const filter = { preparer: actor.user, status };
      return section(
        title,
        withQuery('/documents', filter),
        searched,
        searchDocuments(context.db, actor, filter, FEW),
        empty,
      );
    };
    const sections = await Promise.all([
      ...catalog.homeLists.map((listOf) => listOf(context, actor)),
      section(
        'Waiting for you',
        '/inbox',
        waiting,
        listInbox(context.db, actor, 'mine', {}, FEW),
        can(actor, 'documents.approve') ? 'Nothing is waiting for you.' : '',
      ),
      section('For your information', '/inbox/fyi', waiting, listInbox(context.db, actor, 'fyi', {}, FEW)),
      can(actor, 'routing.write') &&
        section('Stuck with nobody to act', '/exceptions', waiting, listExceptions(context.db, actor, {}, FEW)),
      can(actor, 'documents.prepare') && own('Your drafts', 'draft'),
      can(actor, 'documents.prepare') && own('Sent by you, and still routing', 'routing'),
      can(actor, 'documents.read') &&
        section('Latest documents', '/documents', searched, searchDocuments(context.db, actor, {}, FEW)),
    ]);
    const overview = await overviewOf(services, actor, lookups);
    const checklist = await checklistOf(services, actor);
    return render(reply, 'engine/home', {
      title: 'Home',
      lead: `${formatDate(lookups.today)} · Fiscal year ${lookups.fiscalYear}`,
      ...overview,
      // The months before an institution began are not yet anyone's work.
      tiles: overview.tiles.filter(({ href }) => checklist.length === 0 || href !== '/closing'),
      checklist,
      unguarded: can(actor, 'reports.run') &&
        !(await isLive(context.db)) && { href: can(actor, 'books.audit') && '/go-live' },
      sections: sections.filter((one) => one && (one.empty || one.table.rows.length > 0)),
    });
  });
}
