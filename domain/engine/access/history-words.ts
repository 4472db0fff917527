/** What a user's history says of each change to how they sign in. */
export const ACCESS_WORDS = {
  password: 'set the password',
  'password-link': 'made a link for choosing a password',
  'mail-password-link': 'e-mailed a link for choosing a password, on request',
  'add-authenticator': 'turned on two-step sign-in',
  'remove-authenticator': 'turned off two-step sign-in',
  'renew-recovery-codes': 'made new recovery codes',
  'use-recovery-code': 'used a recovery code',
  'link-identity': 'linked them to single sign-on, in place of any password',
  'unlink-identity': 'unlinked them from single sign-on',
  'sync-roles': 'brought their roles into line with their groups',
  'keep-role': 'left them a role that no group gives them, since they are the last administrator',
  'end-sessions': 'signed them out everywhere',
  'issue-token': 'made an API token',
  'revoke-token': 'revoked an API token',
  deactivate: 'deactivated them',
} as const;

export type AccessAction = keyof typeof ACCESS_WORDS;
