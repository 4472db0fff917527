import type { DemoPart } from '../../../demo/part.ts';
import { auditStories } from './audit-cases.ts';

export const demoPart: DemoPart = {
  storytellers: [auditStories],
};
