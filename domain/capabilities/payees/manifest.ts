import { optional, reference } from '../../engine/fields.ts';
import type { DomainManifest } from '../../engine/manifest.ts';
import { PAY_PERMISSIONS, PAY_ROLES } from './access.ts';
import { employees, locations } from './employees.ts';
import { payablesRequest, payrollRequest } from './requests.ts';
import { vendors } from './vendors.ts';

export const manifest: DomainManifest = {
  documentTypes: [payablesRequest, payrollRequest],
  tables: [vendors, employees, locations],
  permissions: PAY_PERMISSIONS,
  roles: PAY_ROLES,
  documentFilters: {
    vendor: optional(reference('Vendor', vendors.name)),
    employee: optional(reference('Employee', employees.name)),
  },
};
