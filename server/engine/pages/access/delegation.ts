import type { FastifyInstance, FastifyReply } from 'fastify';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import {
  type Delegation,
  delegate,
  delegationFieldsOf,
  delegationsWhere,
  endDelegation,
} from '../../../../activities/engine/routing/delegate.ts';
import { HAND_OVER_FIELDS, handOver, holdingsOf } from '../../../../activities/engine/routing/hand-over.ts';
import { readRow } from '../../../../activities/engine/tables/read-rows.ts';
import { requirePermission } from '../../../../domain/engine/access/actor.ts';
import { users } from '../../../../domain/engine/access/tables.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { ANY, referencesIn } from '../../../../domain/engine/fields.ts';
import { formatAmount } from '../../../../domain/engine/money.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { delegations, desks } from '../../../../domain/engine/routing/tables.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { standingOf } from '../../../../domain/engine/tables/row.ts';
import { typeChoicesOrAny } from '../../../../domain/engine/vocabulary.ts';
import { counted, listed } from '../../../../domain/engine/words.ts';
import type { Services } from '../../services.ts';
import { nameIn } from '../documents/route-view.ts';
import { approvalViewOf } from '../kit/approval.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { errorsOf, inputOf, namedControlsOf, postedBy, submitting, type Typed } from '../kit/forms.ts';
import { rowPath } from '../kit/paths.ts';
import { render } from '../kit/render.ts';
import { standingFlagOf } from '../tables/pages.ts';

function termsOf(lookups: Lookups, row: Delegation, other: 'user' | 'delegate') {
  const limit = row.amountLimit && `up to ${formatAmount(row.amountLimit)}`;
  return {
    code: row.code,
    name: nameIn(lookups, row[other]),
    terms: [
      `${formatDate(row.effectiveFrom)} to ${formatDate(row.effectiveTo)}`,
      typeChoicesOrAny(lookups.vocabulary)[row.documentType],
      limit,
    ]
      .filter(Boolean)
      .join(' · '),
    flag: standingFlagOf(standingOf(row, lookups.today)) ?? { text: 'Now', tone: 'good' },
  };
}

/** Someone stands in for a while, or takes over for good. */
export function delegationPages(app: FastifyInstance, { context }: Services): void {
  async function show(reply: FastifyReply, input?: Typed, problems: readonly Problem[] = []) {
    const { actor } = reply.request;
    requirePermission(actor, 'documents.approve', 'delegate approvals');
    const [given, held] = await Promise.all([
      delegationsWhere(context, 'user', actor.user),
      delegationsWhere(context, 'delegate', actor.user),
    ]);
    const lookups = await lookupsOf(
      context,
      [...given, ...held].flatMap((row) => referencesIn(delegations.fields, row)),
    );
    const current = (rows: Delegation[]) => rows.filter((row) => standingOf(row, lookups.today) !== 'ended');
    return render(reply, 'engine/access/delegation', {
      title: 'Delegation',
      lead: 'Have someone decide for you while you are away. You can still decide yourself.',
      errors: errorsOf(problems),
      given: current(given).map((row) => termsOf(lookups, row, 'delegate')),
      held: current(held).map((row) => termsOf(lookups, row, 'user')),
      controls: await namedControlsOf(
        context,
        delegationFieldsOf(context.catalog),
        input ?? { effectiveFrom: lookups.today, documentType: ANY },
        problems,
      ),
    });
  }

  app.get('/delegation', (_request, reply) => show(reply));

  app.post('/delegation', async (request, reply) => {
    const { typed, key } = postedBy(request);
    const input = await inputOf(context, delegationFieldsOf(context.catalog), typed);
    return submitting(
      reply,
      () =>
        delegate(context, request.actor, input, key).then(() =>
          redirectSaying(reply, '/delegation', 'Your delegation is saved.'),
        ),
      (problems) => show(reply, input, problems),
    );
  });

  app.post<{ Params: { code: string } }>('/delegation/:code/end', async (request, reply) => {
    await endDelegation(context, request.actor, request.params.code, postedBy(request).key);
    return redirectSaying(reply, '/delegation', 'The delegation has ended.');
  });

  async function showHandOver(reply: FastifyReply, code: string, input: Typed = {}, problems: readonly Problem[] = []) {
    requirePermission(reply.request.actor, 'routing.write', 'hand over someone’s work');
    const [{ name }, held, lookups] = await Promise.all([
      readRow(context, users, code),
      holdingsOf(context, code),
      lookupsOf(context),
    ]);
    const seats = listed(
      held.seats.map(({ desk }) => lookups.get(desks, desk).name),
      10,
    );
    return render(reply, 'engine/form', {
      title: `Hand over the work of ${name}`,
      lead: `Their successor takes ${seats ? `their place at ${seats}, and ` : ''}their part in ${counted(held.documentIds.length, 'document')}. ${counted(held.delegations.length, 'delegation')} will end. Their past decisions stay theirs.`,
      trail: [
        { label: 'Users', href: '/tables/users' },
        { label: name, href: rowPath(users.name, code) },
      ],
      errors: errorsOf(problems),
      controls: await namedControlsOf(context, HAND_OVER_FIELDS, input, problems),
      hidden: {},
      approval: await approvalViewOf(context),
      button: 'Hand it all over',
    });
  }

  app.get<{ Params: { code: string } }>('/tables/users/rows/:code/hand-over', ({ params }, reply) =>
    showHandOver(reply, params.code),
  );

  app.post<{ Params: { code: string } }>('/tables/users/rows/:code/hand-over', async (request, reply) => {
    const { code } = request.params;
    const { typed, key } = postedBy(request);
    const input = await inputOf(context, HAND_OVER_FIELDS, typed);
    return submitting(
      reply,
      async () => {
        await handOver(context, request.actor, code, input, key);
        return redirectSaying(
          reply,
          rowPath(users.name, code),
          'Their work is handed over. If they are leaving, deactivate them too.',
        );
      },
      (problems) => showHandOver(reply, code, input, problems),
    );
  });
}
