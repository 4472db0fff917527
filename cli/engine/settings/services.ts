import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { TemporalAccess } from '../../../workflows/engine/temporal-server.ts';
import { badSetting, choiceOf } from './read.ts';

// These are the names that Temporal's own command line reads.
const CA = 'TEMPORAL_TLS_SERVER_CA_CERT_PATH';
const CERTIFICATE = 'TEMPORAL_TLS_CLIENT_CERT_PATH';
const KEY = 'TEMPORAL_TLS_CLIENT_KEY_PATH';
const SERVER_NAME = 'TEMPORAL_TLS_SERVER_NAME';
const NEEDING_TLS = [CA, CERTIFICATE, KEY, SERVER_NAME];
const NEEDING_ADDRESS = ['TEMPORAL_NAMESPACE', 'TEMPORAL_API_KEY', 'TEMPORAL_TLS', ...NEEDING_TLS];

export function checkDatabaseUrl({ DATABASE_URL }: NodeJS.ProcessEnv): void {
  // The driver takes more than a URL parser does, such as a list of hosts.
  if (!DATABASE_URL || /^postgres(ql)?:\/\/([^\s/@#?]*@)?[^\s/@#?]*(\/[^\s@#]*)?$/.test(DATABASE_URL)) return;
  const remedy =
    'Write it like postgres://user:password@host:5432/name. Percent-encode any punctuation in the password.';
  throw badSetting('DATABASE_URL', 'is not the address of a PostgreSQL database', remedy);
}

function pemOf(env: NodeJS.ProcessEnv, name: string, parse: (pem: Buffer) => unknown): Buffer | undefined {
  const file = env[name];
  if (!file) return undefined;
  try {
    const pem = readFileSync(file);
    parse(pem);
    return pem;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    const fault = syscall ? `names a file that cannot be read (${code})` : 'names a file that does not hold one in PEM';
    throw badSetting(name, fault, 'Check the path.');
  }
}

function tlsOf(env: NodeJS.ProcessEnv): TemporalAccess['tls'] {
  const asked = choiceOf(env, 'TEMPORAL_TLS', ['true', 'false']);
  const needing = NEEDING_TLS.find((name) => env[name]);
  if (asked === 'false' && needing) throw badSetting(needing, 'is set, but TEMPORAL_TLS is false', 'Unset one.');
  if (asked === 'false' || !(asked || needing || env.TEMPORAL_API_KEY)) return false;

  const [ca, crt] = [CA, CERTIFICATE].map((name) => pemOf(env, name, (pem) => new X509Certificate(pem)));
  const key = pemOf(env, KEY, createPrivateKey);
  if (!crt !== !key)
    throw badSetting(crt ? KEY : CERTIFICATE, `is needed with ${crt ? CERTIFICATE : KEY}`, 'Set both.');
  return {
    serverRootCACertificate: ca,
    serverNameOverride: env[SERVER_NAME] || undefined,
    clientCertPair: crt && key && { crt, key },
  };
}

export function temporalAccessOf(env: NodeJS.ProcessEnv): TemporalAccess {
  const { TEMPORAL_ADDRESS, TEMPORAL_NAMESPACE, TEMPORAL_API_KEY } = env;
  const stray = !TEMPORAL_ADDRESS && NEEDING_ADDRESS.find((name) => env[name]);
  if (stray) throw badSetting(stray, 'is set, but TEMPORAL_ADDRESS is not', 'The embedded Temporal needs neither.');
  if (TEMPORAL_ADDRESS && !/^([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?$/i.test(TEMPORAL_ADDRESS))
    throw badSetting('TEMPORAL_ADDRESS', 'is not a host and a port', 'Write it like temporal.example.edu:7233.');
  return { namespace: TEMPORAL_NAMESPACE || 'default', apiKey: TEMPORAL_API_KEY || undefined, tls: tlsOf(env) };
}
