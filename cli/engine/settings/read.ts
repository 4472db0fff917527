import { invalid } from '../../../domain/engine/problem.ts';

/** Never repeats the value, which may hold a password. */
export const badSetting = (name: string, fault: string, remedy: string) =>
  invalid('invalid_setting', name, `${name} ${fault}.`, remedy);

export function wholeNumberOf(env: NodeJS.ProcessEnv, name: string, least: number, most: number): number | undefined {
  const text = env[name];
  if (!text) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw badSetting(name, `is not a whole number from ${least} to ${most}`, 'Give one, or leave it unset.');
}

export function choiceOf<const Choice extends string>(
  env: NodeJS.ProcessEnv,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((one) => one === env[name]?.toLowerCase());
  if (choice || !env[name]) return choice;
  throw badSetting(name, `is not one of ${choices.join(', ')}`, 'Give one, or leave it unset.');
}
