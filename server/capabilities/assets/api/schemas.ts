import { z } from 'zod';
import {
  ASSET_FIELDS,
  ASSET_STATUSES,
  type Asset,
  accumulatedOf,
  bookValueOf,
  costOf,
  READING_FIELDS,
} from '../../../../domain/capabilities/assets/asset.ts';
import { chargedThrough } from '../../../../domain/capabilities/assets/depreciation.ts';
import { MOVEMENT_KINDS } from '../../../../domain/capabilities/assets/movements.ts';
import { METHODS } from '../../../../domain/engine/ledger/depreciation-methods.ts';
import { toAmount } from '../../../../domain/engine/money.ts';
import { amountSchema, listOf, storedShapeOf } from '../../../engine/api/schemas.ts';

const dateSchema = z.string().meta({ format: 'date' });
const idSchema = z.string().nullable();

export const listedAssetSchema = z.object({
  tag: z.string(),
  status: z.enum(Object.keys(ASSET_STATUSES)),
  ...storedShapeOf(ASSET_FIELDS),
  quantity: z.int(),
  acquiredOn: dateSchema.nullable(),
  capital: z.boolean().describe('False if it is only controlled, is not yet official, or has left the register.'),
  cost: amountSchema,
  accumulated: amountSchema,
  bookValue: amountSchema,
  chargedThrough: dateSchema.nullable().describe('Null when no depreciation is left to charge.'),
  paidBy: idSchema.describe('The voucher that paid for it while it was preliminary.'),
  lockedBy: idSchema.describe('The document that is routing about it.'),
  revision: z.int(),
});

const componentSchema = z.object({
  number: z.int(),
  description: z.string(),
  capital: z.boolean(),
  override: z.string().nullable().describe('Why it is not treated as its threshold says.'),
  acquiredOn: dateSchema,
  inServiceOn: dateSchema.nullable(),
  method: z.enum(Object.keys(METHODS)),
  lifeMonths: z.int().nullable(),
  lifeUnits: z.int().nullable(),
  salvage: amountSchema,
  sources: listOf(z.object({ account: z.string(), cost: amountSchema, accumulated: amountSchema })),
});

export const assetSchema = listedAssetSchema
  .extend({
    components: listOf(componentSchema).describe('None until it is official, or once it has left the register.'),
    readings: listOf(z.object(storedShapeOf(READING_FIELDS))),
    reversible: listOf(z.string()).describe('Its dispositions that can still be reversed, the latest last.'),
  })
  .meta({ id: 'Asset' });

export function presentAsset(asset: Asset): z.infer<typeof assetSchema> {
  const { components } = asset;
  return assetSchema.parse({
    ...asset,
    acquiredOn: components[0]?.acquiredOn ?? null,
    capital: components.some(({ capital }) => capital),
    cost: toAmount(costOf(...components)),
    accumulated: toAmount(accumulatedOf(...components)),
    bookValue: toAmount(bookValueOf(...components)),
    chargedThrough: chargedThrough(components),
  });
}

export const movementSchema = z
  .object({
    kind: z.enum(Object.keys(MOVEMENT_KINDS)),
    component: z.int(),
    class: z.string(),
    capital: z.boolean().describe('If not, only its proceeds reached the ledger.'),
    account: z.string(),
    member: z.string(),
    fund: z.string(),
    cost: amountSchema,
    accumulated: amountSchema,
    proceeds: amountSchema,
    date: dateSchema.describe('When it posted.'),
    fiscalYear: z.int(),
    period: z.int(),
    forYear: z.int().describe('The fiscal year whose result it belongs to.'),
    month: dateSchema.nullable().describe('Of a monthly charge: the last day of the month that it is for.'),
    documentId: idSchema,
    importId: idSchema,
    runId: idSchema,
  })
  .meta({ id: 'AssetMovement' });
