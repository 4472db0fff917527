import {
  deleteAsset,
  insertAssets,
  lockAssets,
  lockTags,
  nextTags,
  readAssets,
  updateAssets,
} from '../../../db/capabilities/assets/store.ts';
import {
  ASSET_FIELDS,
  type Asset,
  DETAIL_FIELDS,
  isUnofficial,
  newAsset,
  READING_FIELDS,
  TITLE_FIELDS,
} from '../../../domain/capabilities/assets/asset.ts';
import { hasLeft } from '../../../domain/capabilities/assets/filter.ts';
import { type Actor, can, covers, requirePermission, scopeOf } from '../../../domain/engine/access/actor.ts';
import type { Permission } from '../../../domain/engine/access/permissions.ts';
import { formatDate } from '../../../domain/engine/calendar.ts';
import {
  code,
  type Fields,
  integer,
  optional,
  readValues,
  referencesIn,
  requireValues,
} from '../../../domain/engine/fields.ts';
import {
  conflict,
  forbidden,
  invalid,
  notFound,
  type Problem,
  problem,
  Refusal,
  refuseErrors,
} from '../../../domain/engine/problem.ts';
import { changesBetween, unknownReferences } from '../../../domain/engine/tables/row-rules.ts';
import { unusable } from '../../../domain/engine/tables/usable.ts';
import { tableNamed } from '../../../domain/engine/vocabulary.ts';
import { type Context, type Happening, inTransaction, lookupsOf, record } from '../../engine/context.ts';
import { alreadyDone } from '../../engine/idempotency.ts';
import { lockedProblem } from './read-register.ts';

// What a department does to its own assets. None of it touches the books, so none of it routes.

export const MAX_COPIES = 100;

export const PRELIMINARY_FIELDS = {
  ...ASSET_FIELDS,
  tag: optional(code('Tag', { hint: 'If blank, the next number.' })),
  copies: optional(integer('How many', 1, MAX_COPIES, { hint: 'Each gets its own tag. If blank, 1.' })),
};

export const REVISION_FIELD = {
  revision: optional(integer('Revision', 1, 2 ** 31 - 1, { hint: 'The one that you saw.' })),
};

export function requireDepartment(actor: Actor, permission: Permission, department: string): void {
  if (covers(scopeOf(actor, permission), department)) return;
  throw forbidden('not_permitted', 'That is outside your departments.', 'Ask an administrator for access.');
}

export async function readAsset(context: Context, actor: Actor, tag: string): Promise<Asset> {
  requirePermission(actor, 'assets.read', 'see assets');
  const [asset] = await readAssets(context.db, [tag]);
  if (!asset) throw notFound(`asset "${tag}"`);
  requireDepartment(actor, 'assets.read', asset.department);
  return asset;
}

export function editableFieldsOf(actor: Actor, asset: Asset): Fields {
  if (isUnofficial(asset)) return ASSET_FIELDS;
  return can(actor, 'assets.manage') ? { ...DETAIL_FIELDS, ...TITLE_FIELDS } : DETAIL_FIELDS;
}

/** Says who or what does change a field that the editor may not. */
const fixedFieldProblems = (editable: Fields, given: object): Problem[] =>
  Object.entries(ASSET_FIELDS)
    .filter(([name]) => name in given && !(name in editable))
    .map(([name, { label }]) => {
      const remedy =
        name in TITLE_FIELDS
          ? 'Ask the property office.'
          : 'Leave it out. A transfer changes its department, and an adjustment its class or cost.';
      return problem('fixed_field', name, `${label} is fixed now that the asset is official.`, remedy);
    });

/** Reads some fields, and checks the codes in those that `given` names. */
async function checked<F extends Fields>(tx: Context, fields: F, given: Record<string, unknown>, before: object = {}) {
  const kept = Object.fromEntries(Object.keys(fields).map((name) => [name, Reflect.get(before, name)]));
  const { values, problems } = readValues(fields, { ...kept, ...given });
  const references = referencesIn(fields, values).filter(({ field, code: named }) => kept[field] !== named);
  const lookups = await lookupsOf(tx, references);
  const unusables = references.flatMap((named) => {
    const row = lookups.lookUp(named);
    return row ? unusable(tableNamed(tx.catalog, named.table).noun, row, lookups.today, named.field) : [];
  });
  const negatives = Object.entries(fields)
    .filter(([name, { kind }]) => kind === 'amount' && String(values[name]).startsWith('-'))
    .map(([name, { label }]) => problem('invalid', name, `${label} cannot be negative.`, 'Correct it.'));
  refuseErrors([...problems, ...negatives, ...unknownReferences(lookups, references), ...unusables]);
  return values;
}

const happening = ({ user }: Actor, tag: string, action: string, detail: Happening['detail'] = {}): Happening => ({
  actor: user,
  subjectType: 'assets',
  subject: tag,
  action,
  detail,
});

/** Returns their tags. */
export function addPreliminary(
  context: Context,
  actor: Actor,
  input: Record<string, unknown>,
  key?: string,
): Promise<string[]> {
  requirePermission(actor, 'assets.keep', 'add assets');
  return inTransaction(context, async (tx) => {
    const { tag, copies, quantity, ...values } = await checked(tx, PRELIMINARY_FIELDS, input);
    requireDepartment(actor, 'assets.keep', values.department);
    if ((copies ?? 1) > 1 && (tag ?? values.serial) !== null)
      throw invalid(
        'invalid',
        'copies',
        'Copies cannot share a tag or a serial number.',
        'Leave those blank, and add the serial numbers afterwards.',
      );
    const tags = tag === null ? await nextTags(tx.db, copies ?? 1) : [tag];
    const earlier = await alreadyDone(tx, { user: actor.user, key, input }, tags.join(' '));
    if (earlier) return earlier.split(' ');
    await lockTags(tx.db);
    if ((await readAssets(tx.db, tags)).length > 0)
      throw new Refusal('conflict', [
        problem('exists', 'tag', `There is already an asset "${tag}".`, 'Use another tag.'),
      ]);
    await insertAssets(
      tx.db,
      tags.map((own) => newAsset({ ...values, tag: own, quantity: quantity ?? 1 })),
    );
    await record(
      tx,
      tags.map((own) => happening(actor, own, 'add')),
    );
    return tags;
  });
}

async function requireChangeable(context: Context, actor: Actor, asset: Asset): Promise<void> {
  requireDepartment(actor, 'assets.keep', asset.department);
  if (asset.lockedBy) throw new Refusal('conflict', [await lockedProblem(context, asset, null)]);
  if (hasLeft(asset))
    throw conflict(
      'wrong_status',
      `${asset.tag} has left the register, so its record is final.`,
      'Reverse its disposition first.',
    );
}

/** Refuses as a change would, so that nobody fills in a form for nothing. */
export async function readAssetToChange(context: Context, actor: Actor, tag: string): Promise<Asset> {
  requirePermission(actor, 'assets.keep', 'change assets');
  const asset = await readAsset(context, actor, tag);
  await requireChangeable(context, actor, asset);
  return asset;
}

/** Does something to one asset that its keeper may change now. */
function changing(
  context: Context,
  actor: Actor,
  tag: string,
  attempt: { key: string | undefined; input: unknown },
  work: (tx: Context, asset: Asset) => Promise<void>,
): Promise<void> {
  requirePermission(actor, 'assets.keep', 'change assets');
  return inTransaction(context, async (tx) => {
    if (await alreadyDone(tx, { user: actor.user, key: attempt.key, input: [tag, attempt.input] }, tag)) return;
    const [asset] = await lockAssets(tx.db, [tag]);
    if (!asset) throw notFound(`asset "${tag}"`);
    await requireChangeable(tx, actor, asset);
    await work(tx, asset);
  });
}

/** Fields that are left out keep their values. */
export function editAsset(context: Context, actor: Actor, tag: string, input: Record<string, unknown>, key?: string) {
  const { revision: seen, ...given } = input;
  return changing(context, actor, tag, { key, input }, async (tx, asset) => {
    if ((requireValues(REVISION_FIELD, { revision: seen }).revision ?? asset.revision) !== asset.revision)
      throw conflict(
        'stale_revision',
        `${asset.tag} was changed while you were editing it.`,
        'Reload it, and edit again.',
      );
    const fields = editableFieldsOf(actor, asset);
    refuseErrors(fixedFieldProblems(fields, given));
    const edited = { ...asset, ...(await checked(tx, fields, given, asset)) };
    const after = { ...edited, quantity: edited.quantity ?? 1, revision: asset.revision + 1 };
    requireDepartment(actor, 'assets.keep', after.department);
    const changes = changesBetween({ fields }, asset, after);
    if (Object.keys(changes).length === 0) return;
    await updateAssets(tx.db, [after]);
    await record(tx, [happening(actor, asset.tag, 'change', { changes })]);
  });
}

export function removePreliminary(context: Context, actor: Actor, tag: string, key?: string) {
  return changing(context, actor, tag, { key, input: 'delete' }, async (tx, asset) => {
    if (!isUnofficial(asset))
      throw conflict('wrong_status', `${asset.tag} is official, so it cannot be deleted.`, 'Dispose of it.');
    await deleteAsset(tx.db, asset.tag);
    await record(tx, [happening(actor, asset.tag, 'delete')]);
  });
}

/** A reading on the day of the last replaces it, so that a slip can be put right before it is charged. */
export function addReading(context: Context, actor: Actor, tag: string, input: Record<string, unknown>, key?: string) {
  return changing(context, actor, tag, { key, input }, async (tx, asset) => {
    const reading = requireValues(READING_FIELDS, input);
    const readings = asset.readings.filter(({ date }) => date !== reading.date);
    const last = readings.at(-1);
    if (reading.date > (await lookupsOf(tx)).today)
      throw invalid('future_date', 'date', 'The date is in the future.', 'Correct it.');
    if (last && (reading.date < last.date || reading.units < last.units)) {
      const message = `The meter read ${last.units.toLocaleString('en-US')} on ${formatDate(last.date)}, and cannot go back.`;
      throw invalid('meter_goes_back', 'units', message, 'Correct the date or the reading.');
    }
    await updateAssets(tx.db, [{ ...asset, readings: [...readings, reading], revision: asset.revision + 1 }]);
    await record(tx, [happening(actor, asset.tag, 'read', { ...reading })]);
  });
}
