import { workflowCatalogOf } from '../engine/catalog.ts';
import { manifest as assets } from './assets/manifest.ts';
import { manifest as feeds } from './feeds/manifest.ts';
import { manifest as payables } from './payables/manifest.ts';
import { manifest as payroll } from './payroll/manifest.ts';

export const WORKFLOW_CATALOG = workflowCatalogOf([assets, payables, feeds, payroll]);
