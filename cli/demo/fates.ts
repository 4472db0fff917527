import type { Fate } from './documents.ts';

export const DRAFT: Fate = { is: 'draft' };
export const POSTED: Fate = { is: 'posted' };
export const at = (desk: string): Fate => ({ is: 'waiting', desk });
export const rejected = (desk: string, reason: string): Fate => ({ is: 'rejected', desk, reason });
export const cancelled = (desk: string, reason: string): Fate => ({ is: 'cancelled', desk, reason });
