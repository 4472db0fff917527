import { isIP } from 'node:net';
import { badSetting } from './read.ts';

const NAMED_RANGES = ['loopback', 'linklocal', 'uniquelocal'];
const SHORTEST_TOKEN = 16;

export function siteUrlOf({ COUNTERSIGN_URL }: NodeJS.ProcessEnv): string | null {
  if (!COUNTERSIGN_URL) return null;
  const url = URL.parse(COUNTERSIGN_URL);
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  const remedy = 'Write it like https://countersign.example.edu, with no path.';
  throw badSetting('COUNTERSIGN_URL', 'is not the address of a site', remedy);
}

function isRange(text: string): boolean {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  const family = isIP(address);
  return NAMED_RANGES.includes(text) || (family > 0 && Number(bits) > 0 && Number(bits) <= (family === 4 ? 32 : 128));
}

export function proxiesOf({ COUNTERSIGN_TRUST_PROXY }: NodeJS.ProcessEnv): string[] {
  const ranges = COUNTERSIGN_TRUST_PROXY ? COUNTERSIGN_TRUST_PROXY.split(',').map((range) => range.trim()) : [];
  if (ranges.every(isRange)) return ranges;
  const remedy = `Write it like 10.0.0.5,10.1.0.0/16. It also takes ${NAMED_RANGES.join(', ')}.`;
  throw badSetting('COUNTERSIGN_TRUST_PROXY', 'is not a list of addresses', remedy);
}

export function metricsTokenOf({ COUNTERSIGN_METRICS_TOKEN: token }: NodeJS.ProcessEnv): string | null {
  if (!token) return null;
  if (token.length >= SHORTEST_TOKEN && !/\s/.test(token)) return token;
  const fault = `is shorter than ${SHORTEST_TOKEN} characters, or has a space`;
  throw badSetting('COUNTERSIGN_METRICS_TOKEN', fault, 'Make one with "openssl rand -hex 16".');
}
