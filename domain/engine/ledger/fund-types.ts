export const FUND_TYPES = {
  general: 'General',
  designated: 'Designated',
  auxiliary: 'Auxiliary',
  restricted: 'Restricted',
  plant: 'Plant',
  agency: 'Agency',
} as const;
