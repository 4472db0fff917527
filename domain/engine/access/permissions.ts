/** A bundle of permissions that several roles share. A capability's permission joins one, and so reaches those roles. */
export type Duty = 'reading' | 'preparing' | 'oversight' | 'bookkeeping' | 'administering';

export interface PermissionTerms {
  /** Without one, only a role that names the permission gives it. */
  readonly partOf?: Duty;
  /** It changes or reveals what the whole institution shares, so a role limited to a part of it does not give it. */
  readonly institutionWide?: boolean;
  /** It can decide which rows a personal report shows, so a delivered copy records whether its reader had it. */
  readonly showsRecords?: boolean;
}

export const ENGINE_PERMISSIONS = {
  'documents.read': { partOf: 'reading', showsRecords: true },
  'documents.confidential': { partOf: 'oversight', institutionWide: true, showsRecords: true },
  'documents.prepare': { partOf: 'preparing' },
  'documents.approve': {},
  'ledger.read': { partOf: 'reading', showsRecords: true },
  'ledger.load': { partOf: 'bookkeeping', institutionWide: true },
  'reports.run': { partOf: 'oversight', showsRecords: true },
  'tables.read': { partOf: 'reading', showsRecords: true },
  'chart.write': { partOf: 'bookkeeping', institutionWide: true },
  'imports.add-codes': { partOf: 'bookkeeping', institutionWide: true },
  'payees.read': { institutionWide: true },
  'routing.write': { partOf: 'administering', institutionWide: true },
  'people.read': { partOf: 'administering', institutionWide: true, showsRecords: true },
  'people.write': { partOf: 'administering', institutionWide: true },
  'funds.override': { institutionWide: true },
  'books.close': { partOf: 'administering', institutionWide: true },
  'books.audit': { partOf: 'oversight', institutionWide: true, showsRecords: true },
} as const satisfies Record<string, PermissionTerms>;

/** A capability adds its own to this interface, so that the compiler knows them and still catches a misspelt one. */
export interface KnownPermissions extends Record<keyof typeof ENGINE_PERMISSIONS, true> {}

export type Permission = keyof KnownPermissions;

export type Permissions = Readonly<Record<string, PermissionTerms>>;
