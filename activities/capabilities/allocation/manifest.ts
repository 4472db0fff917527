import { allocation } from '../../../domain/capabilities/allocation/allocation.ts';
import { allocationReversal } from '../../../domain/capabilities/allocation/allocation-reversal.ts';
import type { ActivityManifest } from '../../engine/manifest.ts';
import { allocationHooks, allocationReversalHooks } from './allocation-hooks.ts';

export const manifest: ActivityManifest = {
  hooks: {
    [allocation.name]: allocationHooks,
    [allocationReversal.name]: allocationReversalHooks,
  },
};
