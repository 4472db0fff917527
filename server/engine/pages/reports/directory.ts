import type { FastifyInstance } from 'fastify';
import { journalOf } from '../../../../activities/engine/reports/export-journal.ts';
import { reportsFor } from '../../../../activities/engine/reports/run-report.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import { groupBy } from '../../../../domain/engine/collections.ts';
import { sendJournal } from '../../downloads.ts';
import type { Services } from '../../services.ts';
import { queryOf } from '../kit/forms.ts';
import { render } from '../kit/render.ts';

const JOURNAL = '/reports/-/journal';

export function reportDirectoryPages(app: FastifyInstance, { context }: Services): void {
  app.get('/reports', (request, reply) => {
    const { actor } = request;
    const q = queryOf(request).q?.trim() ?? '';
    const words = q.toLowerCase().split(/\s+/);
    const matches = (...texts: string[]) => words.every((word) => texts.join(' ').toLowerCase().includes(word));
    const links = reportsFor(context.catalog, actor).flatMap(
      ({ name, title, description, group = 'General ledger' }) => {
        const presets = context.catalog.presets.filter(
          (preset) => preset.report === name && matches(preset.number, preset.title, title),
        );
        if (presets.length === 0 && !matches(name, title, description)) return [];
        return [{ title, description, group, presets, href: `/reports/${name}` }];
      },
    );
    return render(reply, 'engine/reports/directory', {
      q,
      title: 'Reports',
      lead: 'Each drills down to its documents, and downloads as CSV, XLSX or PDF.',
      actions: [
        ...(can(actor, 'books.audit') ? [{ label: 'Journal for hledger', href: JOURNAL }] : []),
        { label: 'Saved and scheduled', href: '/reports/-/requests' },
      ],
      groups: [...groupBy(links, ({ group }) => group)].map(([title, own]) => ({ title, links: own })),
    });
  });

  app.get(JOURNAL, async ({ actor }, reply) => sendJournal(reply, await journalOf(context, actor)));
}
