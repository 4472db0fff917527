import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import {
  discardDraft,
  PATH_CODE,
  type PathEdit,
  publishDraft,
  readPath,
  saveDraft,
} from '../../../../activities/engine/routing/paths/publish.ts';
import { definitionOf } from '../../../../activities/engine/routing/paths/read-paths.ts';
import { reviseDraft } from '../../../../activities/engine/routing/paths/revise-draft.ts';
import { requirePermission } from '../../../../domain/engine/access/actor.ts';
import { ANY, type Fields } from '../../../../domain/engine/fields.ts';
import { notFound, type Problem } from '../../../../domain/engine/problem.ts';
import { MAX_STEPS, pathFieldsOf, STEP_FIELDS } from '../../../../domain/engine/routing/paths/path.ts';
import type { Vocabulary } from '../../../../domain/engine/vocabulary.ts';
import type { Services } from '../../services.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { errorsOf, inputOf, namedControlsOf, postedBy, queryOf, submitting } from '../kit/forms.ts';
import { render } from '../kit/render.ts';
import { addressOf, NEW_PATH, PATHS_LINK } from './links.ts';
import { type Editor, showPath } from './view.ts';

export type ByPath = { Params: { code: string; number: string } };
type Request = FastifyRequest<ByPath>;
type Form = Pick<Editor, 'kind' | 'number'>;

const { withPrevious: _withPrevious, ...FIRST_STEP_FIELDS } = STEP_FIELDS;
const SAVED = 'Saved to the draft. No document takes it until you publish it.';

export const forWriters = {
  preHandler: async ({ actor }: FastifyRequest) => requirePermission(actor, 'routing.write', 'change paths'),
};

/** A form that lacks its revision is as good as stale. */
export function editOf(request: Request): PathEdit {
  const { typed, key } = postedBy(request);
  return { code: request.params.code, revision: Number(typed.revision) || -1, key };
}

function stepNumberOf({ params }: Request): number {
  const number = Number(params.number);
  if (!Number.isInteger(number) || number < 1 || number > MAX_STEPS) throw notFound('such step');
  return number;
}

const fieldsOf = (vocabulary: Vocabulary, { kind, number }: Form): Fields =>
  kind === 'settings' ? pathFieldsOf(vocabulary) : number === 1 ? FIRST_STEP_FIELDS : STEP_FIELDS;

function wordsOf({ kind, number }: Form): Pick<Editor, 'title' | 'button'> {
  if (kind === 'settings') return { title: 'Settings', button: 'Save the settings' };
  return kind === 'insert'
    ? { title: `New step ${number}`, button: 'Add the step' }
    : { title: `Step ${number}`, button: 'Save the step' };
}

export function pathEditorPages(app: FastifyInstance, { context }: Services): void {
  const { retired: _retired, ...settings } = pathFieldsOf(context.catalog);
  const newPathFields = { ...PATH_CODE, ...settings };
  async function showNew(reply: FastifyReply, values: object, problems: readonly Problem[] = []) {
    return render(reply, 'engine/form', {
      title: 'Add a path',
      lead: 'Say which documents it serves. You add its steps next, and nothing changes until you publish it.',
      trail: [PATHS_LINK],
      errors: errorsOf(problems),
      controls: await namedControlsOf(context, newPathFields, values, problems),
      hidden: {},
      button: 'Start the draft',
    });
  }

  async function showForm(reply: FastifyReply, code: string, form: Form, values: object, problems: readonly Problem[]) {
    const own = problems.map((found) => ({ ...found, field: found.field?.replace(/^steps\.\d+\./, '') ?? null }));
    const controls = await namedControlsOf(context, fieldsOf(context.catalog, form), values, own);
    return showPath(reply, code, own, { ...form, ...wordsOf(form), controls });
  }

  async function open(request: Request, reply: FastifyReply, form: Form) {
    const { code } = request.params;
    const path = definitionOf(await readPath(context, code), 'draft');
    if (form.kind === 'settings') return showForm(reply, code, form, path, []);
    const blank = form.number <= path.steps.length + 1 && { withPrevious: queryOf(request).beside };
    const step = form.kind === 'insert' ? blank : path.steps[form.number - 1];
    if (!step) throw notFound('such step');
    return showForm(reply, code, form, step, []);
  }

  async function save(request: Request, reply: FastifyReply, form: Form) {
    const edit = editOf(request);
    const input = await inputOf(context, fieldsOf(context.catalog, form), postedBy(request).typed);
    return submitting(
      reply,
      async () => {
        await reviseDraft(context, request.actor, edit, { kind: form.kind, index: form.number - 1, input });
        return redirectSaying(reply, addressOf(edit.code), SAVED);
      },
      // After someone else's change the step may not be where it was, so its form is not offered again.
      (problems) =>
        problems.some(({ field }) => field === null)
          ? showPath(reply, edit.code, problems)
          : showForm(reply, edit.code, form, input, problems),
    );
  }

  /** A button that acts at once. `work` says where to go next. */
  function button(url: string, work: (request: Request, reply: FastifyReply) => Promise<FastifyReply>): void {
    app.post<ByPath>(url, forWriters, (request, reply) =>
      submitting(
        reply,
        () => work(request, reply),
        (problems) => showPath(reply, request.params.code, problems),
      ),
    );
  }

  app.get(NEW_PATH, forWriters, (request, reply) =>
    showNew(reply, { documentType: ANY, member: ANY, department: ANY, ...queryOf(request) }),
  );

  app.post(NEW_PATH, forWriters, async (request, reply) => {
    const { typed, key } = postedBy(request);
    const input = await inputOf(context, newPathFields, typed);
    const { code: given = '', ...settings } = input;
    const code = given.trim();
    return submitting(
      reply,
      async () => {
        await saveDraft(context, request.actor, { code, revision: 0, key }, settings);
        return reply.redirect(`${addressOf(code)}/steps/1/insert`, 303);
      },
      (problems) => showNew(reply, input, problems),
    );
  });

  const forms: Record<string, (request: Request) => Form> = {
    '/paths/:code/settings': () => ({ kind: 'settings', number: 0 }),
    '/paths/:code/steps/:number/insert': (request) => ({ kind: 'insert', number: stepNumberOf(request) }),
    '/paths/:code/steps/:number/edit': (request) => ({ kind: 'replace', number: stepNumberOf(request) }),
  };
  for (const [url, formOf] of Object.entries(forms)) {
    app.get<ByPath>(url, forWriters, (request, reply) => open(request, reply, formOf(request)));
    app.post<ByPath>(url, forWriters, (request, reply) => save(request, reply, formOf(request)));
  }

  for (const kind of ['earlier', 'later', 'remove'] as const) {
    button(`/paths/:code/steps/:number/${kind}`, async (request, reply) => {
      await reviseDraft(context, request.actor, editOf(request), { kind, index: stepNumberOf(request) - 1 });
      return redirectSaying(reply, addressOf(request.params.code), SAVED);
    });
  }

  button('/paths/:code/publish', async (request, reply) => {
    await publishDraft(context, request.actor, editOf(request));
    const { code, liveVersion } = await readPath(context, request.params.code);
    const message = `Version ${liveVersion} is live. Documents already on their way keep the route they started with.`;
    return redirectSaying(reply, addressOf(code), message);
  });

  button('/paths/:code/discard', async (request, reply) => {
    const { code, live } = await readPath(context, request.params.code);
    await discardDraft(context, request.actor, editOf(request));
    return redirectSaying(reply, live ? addressOf(code) : PATHS_LINK.href, 'The draft is discarded.');
  });
}
