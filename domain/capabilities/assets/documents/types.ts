import { assetAdjustment } from './asset-adjustment.ts';
import type { AssetDocumentType } from './asset-document.ts';
import { assetReceipt } from './asset-receipt.ts';
import { assetTransfer } from './asset-transfer.ts';
import { capitalization } from './capitalization.ts';
import { constructionCloseout } from './construction-closeout.ts';
import { disposition } from './disposition.ts';
import { dispositionReversal } from './disposition-reversal.ts';

export const ASSET_DOCUMENT_TYPES: readonly AssetDocumentType[] = [
  capitalization,
  assetReceipt,
  assetTransfer,
  disposition,
  dispositionReversal,
  assetAdjustment,
  constructionCloseout,
];
