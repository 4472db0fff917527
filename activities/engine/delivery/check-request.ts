import type { DbCatalog } from '../../../db/engine/catalog.ts';
import { requestNamed } from '../../../db/engine/catalog.ts';
import type { Report } from '../../../db/engine/reports/report.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { unique } from '../../../domain/engine/collections.ts';
import { controlProblems } from '../../../domain/engine/delivery/controls.ts';
import { clashesWithClose, PARAMETER_PREFIX, parametersOf } from '../../../domain/engine/delivery/parameters.ts';
import { FORMATS, MOST_RECIPIENTS, type Order, REQUEST_FIELDS } from '../../../domain/engine/delivery/request.ts';
import { type Timing, timingOf, timingProblems } from '../../../domain/engine/delivery/timing.ts';
import { choice, code, type Field, isRecord, readValues } from '../../../domain/engine/fields.ts';
import { canonicalJson } from '../../../domain/engine/history/digest.ts';
import { type Problem, problem, Refusal, refuseErrors } from '../../../domain/engine/problem.ts';
import { type Context, lookupsOf } from '../context.ts';
import { admit, runMasked } from './access.ts';

function readList<Value>(name: string, each: Field<Value>, given: unknown, most: number) {
  const noun = each.label.toLowerCase();
  if (!Array.isArray(given) || given.length === 0 || given.length > most) {
    const remedy = `Give a list of from 1 to ${most}.`;
    const fault =
      Array.isArray(given) && given.length > most
        ? problem('too_many', name, `There are more than ${most} ${name}.`, remedy)
        : problem('required', name, `At least one ${noun} is required.`, remedy);
    return { values: [], problems: [fault] };
  }
  const fields = Object.fromEntries(given.map((_, index) => [index, each]));
  const { values, problems } = readValues(fields, { ...given }, `${name}.`);
  return { values: problems.length > 0 ? [] : (Object.values(values) as Value[]), problems };
}

function reportAskedFor(catalog: DbCatalog, name: string, others: readonly Problem[]) {
  try {
    return requestNamed(catalog, name);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal('invalid', [problem('unknown_code', 'report', error.message, 'Check its name.'), ...others]);
  }
}

/** Only the report knows all its own rules, so it is run, and its rows are left unread. */
async function problemsOfTrial(context: Context, actor: Actor, report: Report, input: Record<string, unknown>) {
  try {
    await runMasked(context, actor, report, input);
    return [];
  } catch (error) {
    if (!(error instanceof Refusal) || error.kind === 'forbidden') throw error;
    return error.problems.map((found) => ({ ...found, field: found.field && PARAMETER_PREFIX + found.field }));
  }
}

/** Refuses with every problem at once. A timing that is as it was is left alone, even if its dates have passed. */
export async function checkRequest(context: Context, actor: Actor, input: Record<string, unknown>, before?: Timing) {
  const { parameters: options = {}, formats: givenFormats, recipients: givenPeople = [actor.user], ...own } = input;
  const { values, problems } = readValues(REQUEST_FIELDS, own);
  const formats = readList('formats', choice('Format', FORMATS), givenFormats, Object.keys(FORMATS).length);
  const people = readList('recipients', code('Recipient'), givenPeople, MOST_RECIPIENTS);
  const isTimingRead = problems.every(({ field }) => field === 'name');
  problems.push(...formats.problems, ...people.problems);
  if (!isRecord(options))
    problems.push(problem('invalid', 'parameters', 'Parameters must be an object.', 'Give each by its name.'));
  if (!values.report || !isRecord(options)) throw new Refusal('invalid', problems);

  const { report, parameters: preset } = reportAskedFor(context.catalog, values.report, problems);
  const given = { ...preset, ...options };
  const faults = await problemsOfTrial(context, actor, report, given);
  const parameters = parametersOf(readValues(report.parameters, given).values);
  const timing = timingOf(values);
  const isRetimed = !before || canonicalJson(timing) !== canonicalJson(timingOf(before));
  const lookups = await lookupsOf(context);
  if (isTimingRead) {
    if (isRetimed) problems.push(...timingProblems(timing, lookups.today, lookups.institution.firstMonth));
    if (timing.frequency === 'period-close') problems.push(...clashesWithClose(parameters));
    problems.push(...controlProblems(lookups, report, timing.frequency, parameters));
  }
  const recipients = unique(people.values);
  const { refused } = await admit(context, { report: report.name, parameters }, recipients);
  const barred = refused.map(({ user, reason }) =>
    problem(
      'recipient_refused',
      `recipients.${people.values.indexOf(user)}`,
      reason,
      'It can go only to people who could run it themselves.',
    ),
  );
  refuseErrors([...faults, ...problems, ...barred]);
  const order: Order = {
    name: values.name,
    report: report.name,
    parameters,
    formats: unique(formats.values),
    recipients,
  };
  return { order, timing, isRetimed };
}
