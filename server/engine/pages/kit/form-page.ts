import type { FastifyInstance, FastifyReply } from 'fastify';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import type { Permission } from '../../../../domain/engine/access/permissions.ts';
import type { Fields } from '../../../../domain/engine/fields.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { approvalViewOf } from './approval.ts';
import { redirectSaying } from './cookies.ts';
import { errorsOf, inputOf, namedControlsOf, postedBy, submitting, type Typed } from './forms.ts';
import type { Link } from './link.ts';
import { render } from './render.ts';

interface FormPage<Params> {
  /** The permission that it needs, and what for. */
  needs(actor: Actor): readonly [Permission, string];
  readonly fields: Fields;
  readonly button: string;
  /** It may need a second person. A text says which part of it, as in "Handing on their work". */
  readonly governed?: true | string;
  /** `suggested` is what the fields start with. */
  describe(actor: Actor, params: Params): Promise<{ title: string; lead: string; trail: Link[]; suggested?: object }>;
  submit(actor: Actor, params: Params, input: Typed, key: string | undefined): Promise<{ to: string; saying: string }>;
}

/** A page that is one form, and posts to itself. */
export function formPage<Params>(app: FastifyInstance, path: string, form: FormPage<Params>): void {
  const { context } = app.services;

  async function show(reply: FastifyReply, input?: Typed, problems: readonly Problem[] = []) {
    const { suggested = {}, ...heading } = await form.describe(reply.request.actor, reply.request.params as Params);
    return render(reply, 'engine/form', {
      ...heading,
      hidden: {},
      approval: form.governed && (await approvalViewOf(context, form.governed === true ? null : form.governed)),
      button: form.button,
      errors: errorsOf(problems),
      controls: await namedControlsOf(context, form.fields, input ?? suggested, problems),
    });
  }

  app.get(path, ({ actor }, reply) => {
    requirePermission(actor, ...form.needs(actor));
    return show(reply);
  });

  app.post(path, async (request, reply) => {
    requirePermission(request.actor, ...form.needs(request.actor));
    const { typed, key } = postedBy(request);
    const input = await inputOf(context, form.fields, typed);
    return submitting(
      reply,
      async () => {
        const { to, saying } = await form.submit(request.actor, request.params as Params, input, key);
        return redirectSaying(reply, to, saying);
      },
      (problems) => show(reply, input, problems),
    );
  });
}
