import { z } from 'zod';
import { AA_UPDATES } from '../../activities/payroll/office/aa-catalog.ts';
import { type AaUpdate, applyAaUpdate, previewAaUpdate } from '../../activities/payroll/office/aa-update.ts';
import { findSettlements, readSettlement } from '../../activities/payroll/office/read-settlements.ts';
import { previewSettlement, settleMonth } from '../../activities/payroll/office/settle.ts';
import { choice, requireValues } from '../../domain/fields.ts';
import { PREVIEWED } from '../../domain/payroll/office/preview.ts';
import { SETTLEMENT_FIELDS } from '../../domain/payroll/office/settlement.ts';
import { FILE_FIELD, SETTLEMENT_FILES } from '../../domain/payroll/office/settlement-files.ts';
import { sendGrid } from '../downloads.ts';
import type { Services } from '../services.ts';
import { answerWithGrid, FILE_FORMATS, FORMAT_FIELD } from './grids.ts';
import {
  type Api,
  amountSchema,
  inputOf,
  instantSchema,
  keyOf,
  listOf,
  listQueryOf,
  pageSchemaOf,
  readListQuery,
} from './schemas.ts';

const tags = ['Payroll'];
