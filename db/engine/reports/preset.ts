/** A report that people knew by a number in the system before, as one of ours with its options set. */
export interface Preset {
  readonly number: string;
  readonly title: string;
  readonly report: string;
  readonly parameters: Readonly<Record<string, string>>;
}

export const presetsOf =
  (report: string, shared: Preset['parameters'] = {}) =>
  (number: string, title: string, own: Preset['parameters'] = {}): Preset => ({
    number,
    title,
    report,
    parameters: { ...shared, ...own },
  });

export const presetNumbered = (
  { presets }: { readonly presets: readonly Preset[] },
  number: string,
): Preset | undefined => presets.find((preset) => preset.number === number.toUpperCase());
