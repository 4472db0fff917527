import { readPurchasesNamed } from '../../../db/capabilities/assets/hold-file.ts';
import { readNetMovements } from '../../../db/capabilities/assets/movements.ts';
import { readAssets } from '../../../db/capabilities/assets/store.ts';
import { findDocument } from '../../../db/engine/documents/store.ts';
import type { Asset } from '../../../domain/capabilities/assets/asset.ts';
import {
  type AssetDocumentType,
  derivedOf,
  MAX_ASSETS,
  type Register,
} from '../../../domain/capabilities/assets/documents/asset-document.ts';
import { namesIn } from '../../../domain/capabilities/assets/documents/capitalization.ts';
import { PURCHASE_STATUSES, type Purchase } from '../../../domain/capabilities/assets/hold-file.ts';
import { type Actor, covers, type Scope, scopeOf } from '../../../domain/engine/access/actor.ts';
import { dateIn } from '../../../domain/engine/calendar.ts';
import { unique } from '../../../domain/engine/collections.ts';
import type { Body } from '../../../domain/engine/documents/document-type.ts';
import type { Fields } from '../../../domain/engine/fields.ts';
import { invalid, type Problem, problem, refuseErrors } from '../../../domain/engine/problem.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';

const tagsIn = (fields: Fields, values: Readonly<Record<string, unknown>>, prefix = '') =>
  Object.entries(fields).flatMap(([name, { register }]) =>
    register === 'assets' && typeof values[name] === 'string' ? [{ tag: values[name], field: prefix + name }] : [],
  );

export async function lockedProblem(
  context: Context,
  { tag, lockedBy }: Asset,
  field: string | null,
): Promise<Problem> {
  const holder = await findDocument(context.db, lockedBy ?? '');
  return problem(
    'asset_locked',
    field,
    `${tag} is locked while ${holder?.number} routes.`,
    'Wait until that has posted or been stopped.',
  );
}

/** By the tag as it was typed. */
async function namedAssets(context: Context, type: AssetDocumentType, body: Body, documentId: string, scope: Scope) {
  const named = [
    ...tagsIn(type.header, body),
    ...body.lines.flatMap((line, index) => tagsIn(type.line, line, `lines.${index}.`)),
  ];
  const stored = await readAssets(
    context.db,
    named.map(({ tag }) => tag),
  );
  const assets = new Map<string, Asset>();
  const problems: Problem[] = [];
  for (const { tag, field } of named) {
    const asset = stored.find((one) => one.tag.toUpperCase() === tag.toUpperCase() && covers(scope, one.department));
    if (!asset)
      problems.push(
        problem('unknown_code', field, `There is no asset "${tag}" in your departments.`, 'Choose one from the list.'),
      );
    else if ([...assets.values()].includes(asset))
      problems.push(problem('repeated_asset', field, `${tag} is on this document twice.`, 'Remove one of the lines.'));
    else if (asset.lockedBy !== null && asset.lockedBy !== documentId)
      problems.push(await lockedProblem(context, asset, field));
    else assets.set(tag, asset);
  }
  refuseErrors(problems);
  return assets;
}

/** The lines of the hold file that some names mean. All must be free, or already this document's. */
export async function purchasesNamed(
  context: Context,
  scope: Scope,
  given: string,
  documentId: string | null,
): Promise<Purchase[]> {
  const names = namesIn(given);
  const found = await readPurchasesNamed(context.db, scope, names);
  const isFree = ({ status, takenBy }: Purchase) =>
    status === 'waiting' || (takenBy !== null && takenBy === documentId);
  const refuse = (code: string, message: string) =>
    invalid(code, 'purchases', message, 'Choose its lines in the hold file.');
  if (names.length === 0) throw refuse('required', 'No purchase is named.');
  return unique(
    names.flatMap((name) => {
      const spelled = (text: string | null | undefined) => text?.toUpperCase() === name.toUpperCase();
      const exact = found.find(({ code }) => spelled(code));
      if (exact && !isFree(exact))
        throw refuse(
          'purchase_taken',
          `${exact.code} is no longer waiting: it is ${PURCHASE_STATUSES[exact.status].toLowerCase()}.`,
        );
      const lines = exact
        ? [exact]
        : found.filter((line) => isFree(line) && [line.code.split('/')[0], line.invoiceNumber].some(spelled));
      const vouchers = unique(lines.map((line) => line.documentId)).length;
      if (vouchers === 0)
        throw refuse('unknown_code', `Nothing called "${name}" waits in the hold file for your departments.`);
      if (vouchers > 1) throw refuse('ambiguous_name', `More than one voucher has the invoice number "${name}".`);
      return lines;
    }),
  );
}

async function latestDispositions(context: Context, assets: readonly Asset[]): Promise<Register['dispositions']> {
  const lookups = await lookupsOf(context);
  const entries = [];
  for (const id of unique(assets.flatMap(({ reversible }) => reversible.at(-1) ?? []))) {
    const document = await findDocument(context.db, id);
    if (!document?.finishedAt) continue;
    const { fiscalYear } = lookups.periodOf(dateIn(new Date(document.finishedAt), lookups.institution.timeZone));
    entries.push([id, { ...derivedOf(document.body), number: document.number, fiscalYear }] as const);
  }
  return new Map(entries);
}

/** All of the register that a document needs, and that its reader may see. */
export async function registerFor(
  context: Context,
  type: AssetDocumentType,
  body: Body,
  documentId: string,
  reader: Actor | null,
): Promise<Register> {
  if (body.lines.length > MAX_ASSETS)
    throw invalid('too_many_lines', 'lines', `A document can have ${MAX_ASSETS} assets.`, 'Split it in two.');
  const scope = reader ? scopeOf(reader, 'assets.read') : 'everything';
  const assets = await namedAssets(context, type, body, documentId, scope);
  const all = [...assets.values()];
  return {
    assets,
    purchases:
      typeof body.purchases === 'string' ? await purchasesNamed(context, scope, body.purchases, documentId) : [],
    histories: type.needs?.includes('histories')
      ? await readNetMovements(
          context.db,
          all.map(({ tag }) => tag),
        )
      : new Map(),
    dispositions: type.needs?.includes('dispositions') ? await latestDispositions(context, all) : new Map(),
  };
}
