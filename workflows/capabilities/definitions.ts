// What is bundled for Temporal's sandbox. Each export is a type of workflow, and saved histories hold its name.

export * from '../engine/definitions/index.ts';
export * from './assets/definitions.ts';
export * from './feeds/definitions.ts';
export * from './payables/definitions.ts';
export * from './payroll/definitions.ts';
