import type { DemoPart } from '../../../demo/part.ts';
import { addVendors } from './vendors.ts';

export const demoPart: DemoPart = { foundations: [addVendors] };
