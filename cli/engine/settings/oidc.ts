import type { OidcSettings } from '../../../activities/engine/access/provider.ts';
import { isLoopback } from '../../../server/engine/loopback.ts';
import { badSetting } from './read.ts';

const NAMES = [
  'ISSUER',
  'CLIENT_ID',
  'CLIENT_SECRET',
  'CLIENT_AUTH',
  'SCOPE',
  'GROUPS_CLAIM',
  'USER_CLAIM',
  'NAME',
] as const;

function issuerOf(text: string): string {
  const url = URL.parse(text);
  const isSafe = url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback(url.hostname));
  // Given the address of the discovery document, the client would not check the issuer that it names.
  if (url && isSafe && url.href === url.origin + url.pathname && !url.pathname.includes('/.well-known/')) return text;
  const remedy =
    'Write it like https://login.example.edu/realms/staff, without /.well-known/…. Only one on this machine may use http.';
  throw badSetting('OIDC_ISSUER', 'is not the address of an issuer', remedy);
}

/** Null if there is no single sign-on. The provider is not asked anything, so it may be down. */
export function oidcOf(env: NodeJS.ProcessEnv): OidcSettings | null {
  const given = (name: (typeof NAMES)[number]) => env[`OIDC_${name}`]?.trim() || undefined;
  const first = NAMES.find(given);
  if (!first) return null;

  function needed(name: (typeof NAMES)[number]): string {
    const value = given(name);
    if (value) return value;
    throw badSetting(`OIDC_${name}`, `is needed with OIDC_${first}`, 'Set it, or clear every OIDC_ setting.');
  }

  const clientAuth = given('CLIENT_AUTH') ?? 'basic';
  if (clientAuth !== 'basic' && clientAuth !== 'post')
    throw badSetting(
      'OIDC_CLIENT_AUTH',
      'is neither basic nor post',
      'Use the one that the client is registered with.',
    );
  const scopes = (given('SCOPE') ?? 'openid profile email').split(/[\s,]+/);
  if (!scopes.includes('openid'))
    throw badSetting('OIDC_SCOPE', 'lacks openid', 'Write it like "openid profile email groups".');

  return {
    issuer: issuerOf(needed('ISSUER')),
    clientId: needed('CLIENT_ID'),
    clientSecret: needed('CLIENT_SECRET'),
    clientAuth,
    scope: scopes.join(' '),
    groupsClaim: given('GROUPS_CLAIM') ?? 'groups',
    userClaim: given('USER_CLAIM') ?? 'preferred_username',
    name: given('NAME') ?? 'single sign-on',
  };
}
