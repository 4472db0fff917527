import { extname } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { CATALOG } from '../../../activities/capabilities/catalog.ts';
import { gridAsJson, runReport } from '../../../activities/engine/reports/run-report.ts';
import { requestNamed } from '../../../db/engine/catalog.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import { type GridFormat, writeGrid } from '../../../formats/engine/grid/write-grid.ts';
import { type CommonOptions, print } from '../output.ts';
import { actingAs, withInstitution } from '../runtime.ts';
import { saveFile } from '../save-file.ts';

type Format = GridFormat | 'json';

interface ReportOptions extends CommonOptions {
  readonly list?: boolean;
  readonly as?: string;
  readonly set?: Record<string, string>;
  readonly format?: Format;
  readonly out?: string;
}

function formatOf({ format, out, json }: ReportOptions): Format {
  const suggested = (['csv', 'xlsx', 'pdf', 'json'] as const).find((known) => extname(out ?? '') === `.${known}`);
  const chosen = format ?? suggested ?? (json ? 'json' : 'csv');
  const unprintable = json ? chosen !== 'json' : process.stdout.isTTY && (chosen === 'xlsx' || chosen === 'pdf');
  if (unprintable && !out)
    throw invalid('out_needed', null, `${chosen.toUpperCase()} cannot be printed here.`, 'Add --out FILE.');
  return chosen;
}

function list(options: ReportOptions): void {
  const reports = CATALOG.reports.map(({ name, title, parameters }) => ({
    name,
    title,
    parameters: Object.keys(parameters),
    numbers: CATALOG.presets.filter((preset) => preset.report === name).map(({ number }) => number),
  }));
  print(
    options,
    reports,
    reports
      .map(({ name, title, parameters, numbers }) => [name, title, ...numbers, `(${parameters.join(', ')})`].join('  '))
      .join('\n'),
  );
}

export async function report(name: string | undefined, options: ReportOptions): Promise<void> {
  if (options.list) return list(options);
  if (name === undefined) throw invalid('required', null, 'No report was named.', 'See them with --list.');
  const { report: chosen, parameters } = requestNamed(CATALOG, name);
  const format = formatOf(options);
  await withInstitution(options, { temporal: false }, async (runtime) => {
    const grid = await runReport(runtime.context, await actingAs(runtime, options.as), chosen, {
      ...parameters,
      ...options.set,
    });
    const content =
      format === 'json'
        ? Readable.from([`${JSON.stringify(await gridAsJson(grid), null, 2)}\n`])
        : writeGrid(grid, format);
    if (!options.out) return pipeline(content, process.stdout, { end: false });
    await saveFile(content, options.out);
    print(options, { name, format, file: options.out }, `Wrote ${options.out}`);
  });
}
