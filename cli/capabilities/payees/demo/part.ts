import type { DemoPart } from '../../../demo/part.ts';
import { addEmployees } from './staff.ts';
import { addVendors } from './vendors.ts';

export const demoPart: DemoPart = { foundations: [addEmployees, addVendors] };
