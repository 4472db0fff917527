import type { FastifyInstance, FastifyReply } from 'fastify';
import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import { requireReports } from '../../../../activities/engine/delivery/access.ts';
import { readRequest } from '../../../../activities/engine/delivery/read-requests.ts';
import { addRequest, changeRequest, requireManaging } from '../../../../activities/engine/delivery/save-request.ts';
import { reportsFor } from '../../../../activities/engine/reports/run-report.ts';
import { reportNamed, requestNamed } from '../../../../db/engine/catalog.ts';
import { presetNumbered } from '../../../../db/engine/reports/preset.ts';
import type { Report } from '../../../../db/engine/reports/report.ts';
import { users } from '../../../../domain/engine/access/tables.ts';
import { controlOf } from '../../../../domain/engine/delivery/controls.ts';
import { PARAMETER_PREFIX, parametersOf } from '../../../../domain/engine/delivery/parameters.ts';
import { FORMATS, MOST_RECIPIENTS, REQUEST_FIELDS } from '../../../../domain/engine/delivery/request.ts';
import { FREQUENCIES, RUNS_AT } from '../../../../domain/engine/delivery/timing.ts';
import { boolean, choice, type Fields, readValues, reference, referencesIn } from '../../../../domain/engine/fields.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import type { Services } from '../../services.ts';
import { redirectSaying } from '../kit/cookies.ts';
import {
  codeOf,
  controlsOf,
  errorAt,
  errorsOf,
  inputOf,
  postedBy,
  queryOf,
  submitting,
  type Typed,
} from '../kit/forms.ts';
import { render } from '../kit/render.ts';
import { REQUESTS, REQUESTS_TRAIL, requestPath } from './places.ts';

const SPARE_RECIPIENTS = 2;
const MORE_RECIPIENTS = 6;

const FORMAT_FIELDS: Fields = Object.fromEntries(
  Object.entries(FORMATS).map(([name, label]) => [name, boolean(label)]),
);

const { report: _report, ...OWN_FIELDS } = REQUEST_FIELDS;

interface Entered {
  readonly report: string;
  readonly parameters: Typed;
  readonly formats: readonly string[];
  readonly recipients: readonly string[];
  /** Only once it has been saved. */
  readonly version?: number | string;
}

async function enteredIn(context: Context, typed: Typed): Promise<Entered & Record<string, unknown>> {
  const report = reportNamed(context.catalog, typed.report ?? '');
  const people = Object.entries(typed).filter(([name, value]) => name.startsWith('recipients.') && value.trim());
  const recipients = [];
  for (const [, person] of people.slice(0, MOST_RECIPIENTS + 1))
    recipients.push(await codeOf(context, users.name, person));
  return {
    ...(await inputOf(context, OWN_FIELDS, typed)),
    report: report.name,
    parameters: await inputOf(context, report.parameters, typed, PARAMETER_PREFIX),
    formats: Object.keys(FORMATS).filter((format) => typed[`formats.${format}`]),
    recipients,
    ...(typed.version !== undefined && { version: typed.version }),
  };
}

/** An option that is not allowed is offered only while it has a value, so that it can be cleared. */
function optionFieldsOf(report: Report, control: ReturnType<typeof controlOf>, given: Typed): Fields {
  const offered = Object.entries(report.parameters).filter(([name]) => given[name] || !control.barred.includes(name));
  return Object.fromEntries(
    offered.map(([name, field]) => [name, { ...field, required: control.required.includes(name) }]),
  );
}

export function requestFormPages(app: FastifyInstance, { context }: Services): void {
  async function show(reply: FastifyReply, entered: Entered, problems: readonly Problem[], spare = SPARE_RECIPIENTS) {
    const report = reportNamed(context.catalog, entered.report);
    const boxes = Math.min(entered.recipients.length + spare, MOST_RECIPIENTS);
    const peopleFields = Object.fromEntries(
      Array.from({ length: boxes }, (_, index) => [
        index,
        { ...reference(`Person ${index + 1}`, users.name), required: false },
      ]),
    );
    const lookups = await lookupsOf(context, [
      ...referencesIn(report.parameters, entered.parameters),
      ...referencesIn(peopleFields, entered.recipients),
    ]);
    const control = controlOf(lookups, report);
    const optionFields = optionFieldsOf(report, control, entered.parameters);
    const options = controlsOf(optionFields, entered.parameters, problems, lookups, PARAMETER_PREFIX);
    const rareOptions = options.filter(({ field }) => field.rare && !field.required);
    const frequencies = Object.fromEntries(control.frequencies.map((one) => [one, FREQUENCIES[one]]));
    const ownFields = { ...OWN_FIELDS, frequency: choice(OWN_FIELDS.frequency.label, frequencies) };
    const [name, ...timing] = controlsOf(ownFields, entered, problems);
    const ticked = Object.fromEntries(entered.formats.map((format) => [format, true]));
    const { id } = reply.request.params as { id?: string };
    return render(reply, 'engine/deliveries/form', {
      title: id ? 'Edit the request' : 'Save or schedule',
      lead: `${report.title}. ${report.description}`,
      trail: REQUESTS_TRAIL,
      errors: errorsOf(problems),
      action: id ? `${requestPath(id)}/edit` : `${REQUESTS}/new`,
      back: id ? requestPath(id) : REQUESTS,
      hidden: { report: report.name, ...(id && { version: entered.version }) },
      name,
      timing,
      rareOptions,
      runsAt: `${RUNS_AT}, ${lookups.institution.timeZone} time`,
      options: options.filter((one) => !rareOptions.includes(one)),
      formats: controlsOf(FORMAT_FIELDS, ticked, [], lookups, 'formats.'),
      formatsError: errorAt(problems, 'formats'),
      people: controlsOf(peopleFields, entered.recipients, problems, lookups, 'recipients.'),
      peopleError: errorAt(problems, 'recipients'),
      focusPerson: spare > SPARE_RECIPIENTS ? entered.recipients.length : null,
      hasRoom: boxes < MOST_RECIPIENTS,
    });
  }

  /** `save` returns the request's id. */
  async function receive(reply: FastifyReply, save: (input: Record<string, unknown>, key?: string) => Promise<string>) {
    requireReports(reply.request.actor);
    const { typed, key } = postedBy(reply.request);
    const entered = await enteredIn(context, typed);
    if (typed.intent === 'more-people') return show(reply, entered, [], MORE_RECIPIENTS);
    return submitting(
      reply,
      async () => redirectSaying(reply, requestPath(await save(entered, key)), 'The request is saved.'),
      (problems) => show(reply, entered, problems),
    );
  }

  app.get(`${REQUESTS}/new`, async (request, reply) => {
    const offered = reportsFor(context.catalog, request.actor);
    const query = queryOf(request);
    if (!query.report) {
      const titles = Object.fromEntries(offered.map(({ name, title }) => [name, title]));
      const [control] = controlsOf({ report: choice('Report', titles) }, {});
      return render(reply, 'engine/deliveries/choose', { title: 'New request', trail: REQUESTS_TRAIL, control });
    }
    const { report, parameters: preset } = requestNamed(context.catalog, query.report);
    const { values } = readValues(
      report.parameters,
      await inputOf(context, report.parameters, { ...preset, ...query }),
    );
    const usual = {
      name: (presetNumbered(context.catalog, query.report) ?? report).title,
      frequency: 'on-demand',
      formats: ['pdf'],
    };
    return show(
      reply,
      { ...usual, report: report.name, parameters: parametersOf(values), recipients: [request.actor.user] },
      [],
    );
  });

  app.post(`${REQUESTS}/new`, ({ actor }, reply) =>
    receive(reply, (input, key) => addRequest(context, actor, input, key)),
  );

  app.get<{ Params: { id: string } }>(`${REQUESTS}/:id/edit`, async ({ actor, params }, reply) => {
    const saved = await readRequest(context, actor, params.id);
    requireManaging(actor, saved);
    return show(reply, saved, []);
  });

  app.post<{ Params: { id: string } }>(`${REQUESTS}/:id/edit`, ({ actor, params: { id } }, reply) =>
    receive(reply, (input, key) => changeRequest(context, actor, id, input, key).then(() => id)),
  );
}
