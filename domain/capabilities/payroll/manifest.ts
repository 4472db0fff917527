import type { DomainManifest } from '../../engine/manifest.ts';
import { aaBenefits, aaCodes, aaOverrides } from './aa-tables.ts';
import { benefits, payrollMembers } from './benefit-tables.ts';
import { earningCodes, workStudy } from './earning-tables.ts';
import { PAYROLL_RULES } from './explanations.ts';
import { pct } from './pct/pct.ts';
import { STANDARD_PAYROLL_ROWS } from './standard-rows.ts';
import { carriers, deductionRecipients, justifications, positions, tasks, titleCodes } from './tables.ts';

export const manifest: DomainManifest = {
  documentTypes: [pct],
  tables: [
    positions,
    titleCodes,
    payrollMembers,
    aaCodes,
    aaBenefits,
    aaOverrides,
    earningCodes,
    workStudy,
    benefits,
    carriers,
    deductionRecipients,
    justifications,
    tasks,
  ],
  standardRows: STANDARD_PAYROLL_ROWS,
  roles: { payroll: { label: 'Payroll officer', duties: ['reading'], permissions: ['pay.read', 'payroll.write'] } },
  tokenScopes: { payroll: { label: 'Payroll', allows: 'Pay lines, positions and settlements' } },
  explanations: { Payroll: PAYROLL_RULES },
};
