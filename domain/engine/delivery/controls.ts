import { boolean, code, type Fields, optional, text } from '../fields.ts';
import { type Problem, problem } from '../problem.ts';
import type { Lookups } from '../tables/lookups.ts';
import { CONTROL_TABLES } from '../tables/outline.ts';
import { defineTable, type RowOf } from '../tables/reference-table.ts';
import { DATED, NAMED, standingOf } from '../tables/row.ts';
import { listed, uncapitalize } from '../words.ts';
import { PARAMETER_PREFIX, type Parameters } from './parameters.ts';
import { FREQUENCIES, type Frequency } from './timing.ts';

const namesIn = (list: string | null): string[] => list?.split(/[\s,]+/).filter(Boolean) ?? [];

export const reportControls = defineTable({
  name: 'report-controls',
  title: 'Report controls',
  noun: 'report control',
  description: 'How often a saved request may run a report, and with which options. With no row, anything goes.',
  group: CONTROL_TABLES,
  fields: {
    code: code('Report', { hint: 'Its name in its address, such as budget-status.' }),
    name: NAMED.name,
    onDemand: boolean(FREQUENCIES['on-demand']),
    onDate: boolean(FREQUENCIES['on-date']),
    daily: boolean(FREQUENCIES.daily),
    weekly: boolean(FREQUENCIES.weekly),
    monthly: boolean(FREQUENCIES.monthly),
    quarterly: boolean(FREQUENCIES.quarterly),
    yearly: boolean(FREQUENCIES.yearly),
    periodClose: boolean(FREQUENCIES['period-close']),
    requiredOptions: optional(text('Options required', 500, { hint: 'As in its address, such as: fund, when.' })),
    barredOptions: optional(text('Options not allowed', 500, { hint: 'All others are allowed.' })),
    ...DATED,
  },
  listed: ['name', 'requiredOptions', 'barredOptions'],
  alwaysLoaded: true,
  rules: ({ requiredOptions, barredOptions }) =>
    namesIn(barredOptions)
      .filter((name) => namesIn(requiredOptions).includes(name))
      .map((name) => problem('contradiction', 'barredOptions', `"${name}" is also required.`, 'List it only once.')),
});

type ControlRow = RowOf<typeof reportControls>;

const COLUMNS = {
  'on-demand': 'onDemand',
  'on-date': 'onDate',
  daily: 'daily',
  weekly: 'weekly',
  monthly: 'monthly',
  quarterly: 'quarterly',
  yearly: 'yearly',
  'period-close': 'periodClose',
} as const satisfies Record<Frequency, keyof ControlRow>;

interface Controlled {
  readonly name: string;
  readonly title: string;
  readonly parameters: Fields;
}

/** What a saved request of a report may be today. */
export function controlOf(lookups: Lookups, { name, parameters }: Controlled) {
  const found = lookups.find(reportControls, name);
  const row = found && standingOf(found, lookups.today) === 'active' ? found : undefined;
  const optionsIn = (list: string | null = null) => namesIn(list).filter((one) => Object.hasOwn(parameters, one));
  return {
    frequencies: (Object.keys(FREQUENCIES) as Frequency[]).filter((frequency) => row?.[COLUMNS[frequency]] ?? true),
    required: optionsIn(row?.requiredOptions),
    barred: optionsIn(row?.barredOptions),
  };
}

export function controlProblems(
  lookups: Lookups,
  report: Controlled,
  frequency: Frequency,
  given: Parameters,
): Problem[] {
  const { frequencies, required, barred } = controlOf(lookups, report);
  const control = `The report control of “${report.title}”`;
  const labelOf = (name: string) => `“${report.parameters[name]?.label}”`;
  const allowed = listed(
    frequencies.map((one) => uncapitalize(FREQUENCIES[one])),
    8,
  );
  const tooOften = problem(
    'frequency_not_allowed',
    'frequency',
    `${control} does not let it run ${uncapitalize(FREQUENCIES[frequency])}.`,
    allowed ? `It may run ${allowed}.` : 'It can be run only from its own page.',
  );
  const about = (name: string, kind: string, verb: string, remedy: string) =>
    problem(kind, PARAMETER_PREFIX + name, `${control} ${verb} ${labelOf(name)}.`, remedy);
  return [
    ...(frequencies.includes(frequency) ? [] : [tooOften]),
    ...required.filter((name) => !given[name]).map((name) => about(name, 'option_required', 'requires', 'Give it.')),
    ...barred
      .filter((name) => given[name])
      .map((name) => about(name, 'option_not_allowed', 'does not allow', 'Leave it blank.')),
  ];
}

/** Names in a row that would control nothing. The table's own rules cannot tell, since the domain knows no reports. */
export function strayNameProblems(row: ControlRow, reports: readonly Controlled[]): Problem[] {
  const report = reports.find(({ name }) => name === row.code);
  if (!report) {
    const remedy = 'Give the name in its address, such as budget-status.';
    return [problem('unknown_code', 'code', `There is no report "${row.code}".`, remedy)];
  }
  const remedy = `Its options are: ${Object.keys(report.parameters).join(', ') || 'none'}.`;
  return (['requiredOptions', 'barredOptions'] as const).flatMap((field) =>
    namesIn(row[field])
      .filter((option) => !Object.hasOwn(report.parameters, option))
      .map((option) => problem('unknown_code', field, `${report.title} has no option "${option}".`, remedy)),
  );
}
