import { countActive, readLabels } from '../../../db/capabilities/assets/labels.ts';
import { readAssets } from '../../../db/capabilities/assets/store.ts';
import { LABEL_FIELDS, type Label, MAX_LABELS, tagsIn } from '../../../domain/capabilities/assets/labels.ts';
import { type Actor, covers, requirePermission, scopeOf } from '../../../domain/engine/access/actor.ts';
import { unique } from '../../../domain/engine/collections.ts';
import { referencesIn, requireValues } from '../../../domain/engine/fields.ts';
import { invalid, refuseErrors } from '../../../domain/engine/problem.ts';
import { departments } from '../../../domain/engine/tables/organization.ts';
import { unknownReferences } from '../../../domain/engine/tables/row-rules.ts';
import { counted, listed } from '../../../domain/engine/words.ts';
import { writeLabels } from '../../../formats/capabilities/assets/labels.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';
import { requireDepartment } from './keep-assets.ts';

/** In the order given. A tag that is given twice gets two labels. */
async function labelsNamed(context: Context, actor: Actor, tags: readonly string[]): Promise<Label[]> {
  const scope = scopeOf(actor, 'assets.read');
  const seen = (await readAssets(context.db, tags)).filter(({ department }) => covers(scope, department));
  const byTag = new Map(seen.map((asset) => [asset.tag.toUpperCase(), asset]));
  const unknown = unique(tags.filter((tag) => !byTag.has(tag.toUpperCase()))).map((tag) => `"${tag.slice(0, 60)}"`);
  if (unknown.length > 0)
    throw invalid('unknown_code', 'tags', `Your departments have no asset ${listed(unknown)}.`, 'Correct the list.');
  return tags.flatMap((tag) => byTag.get(tag.toUpperCase()) ?? []);
}

async function labelsOf(context: Context, { code, name }: { code: string; name: string }, part: number | null) {
  const active = await countActive(context.db, code);
  const parts = Math.ceil(active / MAX_LABELS);
  if (active === 0) throw invalid('no_assets', 'department', `${name} has no active assets.`, 'Choose another.');
  if (part === null ? parts > 1 : part > parts) {
    const message = `${name} has ${counted(active, 'asset')}, and a file holds ${counted(MAX_LABELS, 'label')}.`;
    const remedy = parts > 1 ? `Ask for each part in turn, from 1 to ${parts}.` : 'Leave the part blank.';
    throw invalid(part === null ? 'too_many_labels' : 'invalid', 'part', message, remedy);
  }
  return readLabels(context.db, code, ((part ?? 1) - 1) * MAX_LABELS, MAX_LABELS);
}

export async function printLabels(context: Context, actor: Actor, input: Record<string, unknown>) {
  requirePermission(actor, 'assets.read', 'print labels');
  const values = requireValues(LABEL_FIELDS, input);
  const { department, start, part } = values;
  const tags = tagsIn(values.tags ?? '');
  if ((department === null) === (tags.length === 0))
    throw invalid('invalid', 'department', 'Labels are for a department, or for some tags.', 'Give one of the two.');
  if (department !== null) requireDepartment(actor, 'assets.read', department);
  const references = referencesIn(LABEL_FIELDS, values);
  const lookups = await lookupsOf(context, references);
  refuseErrors(unknownReferences(lookups, references));
  const labels = await (department === null
    ? labelsNamed(context, actor, tags)
    : labelsOf(context, lookups.get(departments, department), part));
  const content = await writeLabels({ institution: lookups.institution.name, start: start ?? 1, labels });
  return { name: 'asset-labels.pdf', content };
}
