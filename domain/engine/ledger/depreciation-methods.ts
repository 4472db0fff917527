/** A member's controls can name one. The assets capability does the depreciating. */
export const METHODS = {
  monthly: 'Straight line, with the first month',
  'next-month': 'Straight line, from the next month',
  'half-year': 'Straight line, half a first year',
  yearly: 'Straight line, by year',
  daily: 'Straight line, by day',
  'double-declining': 'Double declining balance',
  'sum-of-years': 'Sum of the years’ digits',
  use: 'By use',
  none: 'Not depreciated',
} as const;
