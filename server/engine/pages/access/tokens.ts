import type { FastifyInstance, FastifyReply } from 'fastify';
import { makeToken, revokeToken } from '../../../../activities/engine/access/tokens.ts';
import { tokenFieldsOf } from '../../../../domain/engine/access/token-scopes.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import type { Vocabulary } from '../../../../domain/engine/vocabulary.ts';
import { listed } from '../../../../domain/engine/words.ts';
import type { Services } from '../../services.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { controlsOf, errorAt, errorsOf, postedBy, submitting, type Typed } from '../kit/forms.ts';
import { render } from '../kit/render.ts';
import { trailToProfile } from './controls.ts';

/** For `access/tokens.eta`. */
export const shownTokens = <Token extends { scopes: readonly string[] }>(
  { tokenScopes }: Vocabulary,
  tokens: readonly Token[],
) =>
  tokens.map((token) => ({
    ...token,
    scopes: listed(
      token.scopes.map((scope) => tokenScopes[scope]?.label ?? scope),
      token.scopes.length,
    ),
  }));

export function tokenPages(app: FastifyInstance, { context }: Services): void {
  const { tokenScopes } = context.catalog;
  const { scopes: _scopes, ...typedFields } = tokenFieldsOf(context.catalog);
  const show = (reply: FastifyReply, typed: Typed, problems: readonly Problem[] = []) =>
    render(reply, 'engine/access/new-token', {
      title: 'Make an API token',
      lead: 'It lets a program act in your name. It can never do more than you can.',
      trail: trailToProfile(reply.request),
      errors: errorsOf(problems),
      scopeError: errorAt(problems, 'scopes'),
      controls: controlsOf(typedFields, typed, problems),
      scopes: Object.entries(tokenScopes).map(([name, scope]) => ({
        name,
        ...scope,
        isTicked: Boolean(typed[`scope.${name}`]),
      })),
    });

  app.get('/profile/tokens', (_request, reply) => show(reply, { 'scope.read': 'true' }));

  app.post('/profile/tokens', (request, reply) => {
    const { typed, key } = postedBy(request);
    const input = {
      name: typed.name,
      days: typed.days,
      scopes: Object.keys(tokenScopes).filter((name) => typed[`scope.${name}`]),
    };
    return submitting(
      reply,
      async () => {
        const { name, token } = await makeToken(context, request.actor.user, request.actor, input, key);
        return render(reply, 'engine/access/shown-once', {
          title: `Your token for ${name}`,
          lead: 'Send it in the header “Authorization: Bearer TOKEN”.',
          advice: 'Copy it now.',
          trail: trailToProfile(request),
          secrets: [token],
        });
      },
      (problems) => show(reply, typed, problems),
    );
  });

  app.post<{ Params: { id: string } }>('/profile/tokens/:id/revoke', async (request, reply) => {
    await revokeToken(context, request.actor, request.actor.user, request.params.id, postedBy(request).key);
    return redirectSaying(reply, '/profile', 'The token is revoked.');
  });
}
