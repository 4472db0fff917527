// Places are percentages of a chart, so it fits any width. Only they are floats: every figure shown is exact.

const MOST_GRID_STEPS = 4;

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumFractionDigits: 2 });

export const percent = (part: number, whole: number): number => whole && Math.round((10_000 * part) / whole) / 100;

/** Grid lines at round amounts, from zero to the first that is no lower than `highest`. */
export function amountScaleOf(highest: number) {
  const least = highest / MOST_GRID_STEPS;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 2.5, 5].find((times) => times * power >= least) ?? 10);
  const steps = Math.ceil(highest / step);
  return {
    yOf: (value: string) => percent(steps * step - Math.max(0, Number(value)), steps * step),
    grid: Array.from({ length: steps + 1 }, (_, line) => ({
      y: percent(steps - line, steps),
      label: compact.format(line * step),
    })),
  };
}
