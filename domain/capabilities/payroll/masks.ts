import { type Field, text } from '../../engine/fields.ts';

/** In a mask, `?` stands for any one character, and a closing `*` for all the rest. */
export const mask = (label: string): Field<string> => {
  const field = text(label, 40, { hint: '? is any one character. * at the end is all the rest.' });
  return {
    ...field,
    schema: field.schema.refine((typed) => /^[\w.?-]*\*?$/.test(typed), 'may have * only at its end'),
  };
};

/** Whether any code could match both. A plain code is a mask too. Case is ignored, as it is in any import. */
export function masksMeet(a: string, b: string): boolean {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const [one, other] = [a[index]?.toUpperCase(), b[index]?.toUpperCase()];
    if (one === '*' || other === '*') return true;
    if (one === undefined || other === undefined || (one !== other && one !== '?' && other !== '?')) return false;
  }
  return true;
}

/** The more characters a mask spells out, the better it fits. */
export const sharpnessOf = (pattern: string): number =>
  pattern.replace(/[?*]/g, '').length + (pattern.endsWith('*') ? 0 : 0.5);
