import { InvalidArgumentError, Option } from 'commander';

export function collectPair(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as name=value.');
  const name = text.slice(0, at).trim();
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is given twice.`);
  return { ...earlier, [name]: text.slice(at + 1) };
}

export function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

export const asUser = () => new Option('--as <user>', 'whose name and rights apply (default: an administrator)');

export const onHost = () => new Option('--host <address>', 'the address to listen on').default('127.0.0.1');
