import type { FastifyInstance, FastifyReply } from 'fastify';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { findExceptions, readDossier } from '../../../../activities/engine/documents/read-document.ts';
import type { DocumentSummary } from '../../../../db/engine/documents/search.ts';
import { countExceptions, countInbox, listInbox, readTypesOfExceptions } from '../../../../db/engine/routing/inbox.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { scopeOf } from '../../../../domain/engine/access/actor.ts';
import { labelOfRole, rolesWith } from '../../../../domain/engine/access/roles.ts';
import { unique } from '../../../../domain/engine/collections.ts';
import { documentFilterOf } from '../../../../domain/engine/documents/filter.ts';
import { isChangeRequest, permissionToRead } from '../../../../domain/engine/documents/outline.ts';
import { sum } from '../../../../domain/engine/money.ts';
import { Refusal } from '../../../../domain/engine/problem.ts';
import { INBOX_VIEWS, type InboxView } from '../../../../domain/engine/routing/inbox.ts';
import { documentTypeNamed } from '../../../../domain/engine/vocabulary.ts';
import { counted, listed } from '../../../../domain/engine/words.ts';
import { approveEach, MAX_BULK_APPROVALS } from '../../actions.ts';
import type { Services } from '../../services.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { postedBy } from '../kit/forms.ts';
import { sendList } from '../kit/lists.ts';
import { render, renderPart } from '../kit/render.ts';
import { documentColumns } from './lists.ts';

const TABS: readonly {
  view: Exclude<InboxView, 'all'>;
  path: string;
  lead: string;
  empty: [title: string, text: string];
}[] = [
  {
    view: 'mine',
    path: '/inbox',
    lead: 'What waits for you, longest first.',
    empty: ['You are up to date', 'Documents appear here when it is your turn.'],
  },
  {
    view: 'covering',
    path: '/inbox/covering',
    lead: 'Someone else is expected to decide these, but you may: as a substitute, or because you have delegated them.',
    empty: ['Nothing to cover', 'No document waits where you could stand in.'],
  },
  {
    view: 'fyi',
    path: '/inbox/fyi',
    lead: 'These do not wait for you. Each stays until you acknowledge it.',
    empty: ['Nothing to read', 'Nobody has sent you anything for information.'],
  },
  {
    view: 'sent',
    path: '/inbox/sent',
    lead: 'What you submitted, or sent to someone.',
    empty: ['You have sent nothing', 'What you submit appears here, with where it has got to.'],
  },
  {
    view: 'decided',
    path: '/inbox/decided',
    lead: 'What you approved, rejected or returned.',
    empty: ['You have decided nothing', 'Your decisions will be listed here.'],
  },
];

/** Leaves out what the approval itself would refuse. */
function pickOf(
  { user, vocabulary }: Actor,
  { id, type, version, number, asks, warned, postingFailed }: DocumentSummary,
) {
  const isApproval = asks.some((ask) => ask.user === user && (ask.kind === 'approval' || ask.kind === 'fya'));
  return isApproval && !warned && !postingFailed && !isChangeRequest(documentTypeNamed(vocabulary, type))
    ? { name: `pick.${id}`, value: version, label: `Select ${number}` }
    : null;
}

/** An administrator sees every document but those of a type that needs a permission of its own. */
function aboutHidden(actor: Actor, count: number, stuck: readonly string[]): string {
  const { vocabulary } = actor;
  const types = vocabulary.documentTypes.filter(
    (type) => stuck.includes(type.name) && scopeOf(actor, permissionToRead(type)) !== 'everything',
  );
  const families = unique(types.map(({ family }) => family.label.toLowerCase()));
  const roles = unique(types.flatMap((type) => rolesWith(vocabulary, permissionToRead(type)).slice(0, 1)));
  const labels = listed(roles.map((role) => labelOfRole(vocabulary, role).toLowerCase()));
  return `To see ${counted(count, `${families.join(' or ')} document`)} that cannot go on, you need the ${labels} role.`;
}

export function inboxPages(app: FastifyInstance, services: Services): void {
  const { context } = services;
  const pastFilter = documentFilterOf(context.catalog);
  const { status: _status, ...waitingFilter } = pastFilter;
  const columnsFor = async (actor: Actor) => documentColumns(await lookupsOf(context), context.now(), actor);

  for (const {
    view,
    path,
    lead,
    empty: [title, text],
  } of TABS) {
    app.get(path, async ({ actor }, reply) => {
      const counts: Partial<Record<InboxView, number>> = await countInbox(context.db, actor);
      const isPast = view === 'sent' || view === 'decided';
      return sendList(reply, {
        title: 'Inbox',
        lead,
        tabs: TABS.map((tab) => ({ label: INBOX_VIEWS[tab.view], href: tab.path, count: counts[tab.view] })),
        filter: isPast ? pastFilter : waitingFilter,
        mainFilters: 1,
        columns: (await columnsFor(actor))[isPast ? 'searched' : 'waiting'],
        defaultSort: isPast ? '-created' : 'waiting',
        empty: { title, text },
        ...(!isPast &&
          view !== 'fyi' && {
            bulk: {
              action: '/inbox/approvals',
              button: 'Approve selected',
              pickOf: (one: DocumentSummary) => pickOf(actor, one),
            },
          }),
        fetch: (filter, request) => listInbox(context.db, actor, view, filter, request),
      });
    });
  }

  app.get('/inbox/count', async ({ actor }, reply) =>
    renderPart(reply, 'engine/parts/live-count', { count: (await countInbox(context.db, actor)).mine }),
  );

  async function review(reply: FastifyReply, picked: readonly { id: string; version: string }[]) {
    const { actor } = reply.request;
    const opened = await Promise.all(picked.map(({ id }) => readDossier(context, actor, id)));
    const documents = opened.map((document, index) => ({ ...document, version: picked[index]?.version }));
    const added = await Promise.all(services.catalog.bulkParts.map((partsOf) => partsOf(context, actor, opened)));
    const title = `Approve ${counted(documents.length, 'document')}?`;
    return render(reply, 'engine/documents/bulk-review', {
      title,
      trail: [{ label: 'Inbox', href: '/inbox' }],
      documents,
      partsOf: (id: string) => added.flatMap((parts) => parts.get(id) ?? []),
      total: sum(documents.map(({ total }) => total)),
    });
  }

  app.post('/inbox/approvals', async (request, reply) => {
    const { actor } = request;
    const { typed, key } = postedBy(request);
    const picked = Object.entries(typed).flatMap(([name, version]) =>
      name.startsWith('pick.') ? [{ id: name.slice('pick.'.length), version }] : [],
    );
    if (picked.length === 0) return redirectSaying(reply, '/inbox', 'Nothing was selected, so nothing was approved.');
    if (!typed.confirmed) return review(reply, picked.slice(0, MAX_BULK_APPROVALS));

    const refused = (await approveEach(services, actor, picked, key)).flatMap(({ id, refusal }) =>
      refusal instanceof Refusal ? [{ id, refusal }] : [],
    );
    const approved = `Approved ${counted(picked.length - refused.length, 'document')}`;
    if (refused.length === 0) return redirectSaying(reply, '/inbox', `${approved}.`);
    const problems = refused.map(({ id, refusal }) => ({
      text: refusal.message,
      href: `/documents/${encodeURIComponent(id)}`,
    }));
    return render(reply, 'engine/documents/bulk-refused', {
      title: `${approved} of ${picked.length}`,
      trail: [{ label: 'Inbox', href: '/inbox' }],
      problems,
    });
  });

  app.get('/exceptions', async ({ actor }, reply) => {
    const hidden = (await countExceptions(context.db)) - (await countExceptions(context.db, actor));
    const lead =
      'These wait where nobody can act. Give the desk a signer, or open one to reassign it, move it on or hand it over.';
    return sendList(reply, {
      title: 'Exceptions',
      lead: hidden > 0 ? `${lead} ${aboutHidden(actor, hidden, await readTypesOfExceptions(context.db))}` : lead,
      actions: [{ label: 'Add a signer', href: '/tables/signers/new' }],
      filter: waitingFilter,
      mainFilters: 1,
      columns: (await columnsFor(actor)).waiting,
      defaultSort: 'waiting',
      empty:
        hidden > 0
          ? { title: 'Nothing that you may see', text: 'Ask an administrator who has that role.' }
          : { title: 'Nothing is stuck', text: 'Every waiting document has someone who can decide on it.' },
      fetch: (filter, request) => findExceptions(context, actor, filter, request),
    });
  });
}
