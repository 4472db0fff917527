import type { Permission } from '../../engine/access/permissions.ts';

interface Duty {
  readonly permission: Permission;
  /** Completes "may …". */
  readonly may: string;
  /** What it is to have used it on a document. */
  readonly did: string;
}

export const DUTIES = {
  prepare: { permission: 'documents.prepare', may: 'prepare documents', did: 'prepared it' },
  approve: { permission: 'documents.approve', may: 'approve documents', did: 'approved it' },
  run: { permission: 'payments.run', may: 'run payments', did: 'held, freed or voided its payment' },
  release: { permission: 'payments.release', may: 'release payments', did: 'released the run that paid it' },
  keepPeople: {
    permission: 'people.write',
    may: 'keep users and roles',
    did: 'set the roles or the password of someone who prepared or approved it',
  },
} as const satisfies Record<string, Duty>;

/** Pairs of duties that are meant to check each other, which they cannot in one person's hands. */
export const CONFLICTS = [
  ['run', 'release'],
  ['prepare', 'release'],
  ['approve', 'release'],
  ['approve', 'keepPeople'],
] as const satisfies readonly (readonly [keyof typeof DUTIES, keyof typeof DUTIES])[];

export type Conflict = (typeof CONFLICTS)[number];
