/** Only a role over the whole institution gives this permission, so these reports have no scope to keep within. */
export const FOR_PAYABLES = { group: 'Payables', permission: 'payments.read' } as const;

export const vendorLink = (code: string): string => `/vendors/${encodeURIComponent(code)}`;
