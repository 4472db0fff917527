import * as client from 'openid-client';
import { type ClaimNames, claimIn, type Identity, identityOf } from '../../../domain/engine/access/identity.ts';
import { sha256 } from '../../../domain/engine/history/digest.ts';
import { problem, Refusal, type RefusalKind } from '../../../domain/engine/problem.ts';
import { signInExpired } from './sessions.ts';

// The conversation with an OpenID Connect provider. Nothing is asked of it until someone signs in, and nothing is kept.

export interface OidcSettings extends ClaimNames {
  readonly issuer: string;
  readonly clientId: string;
  readonly clientSecret: string;
  readonly clientAuth: 'basic' | 'post';
  readonly scope: string;
  /** What people know it as: "Sign in with …". */
  readonly name: string;
}

/** One visit to the provider. `secret` is in a cookie, so only the browser that set out can come back. */
export interface Visit {
  readonly secret: string;
  readonly redirectUri: string;
}

const TIMEOUT_SECONDS = 8;

/** All three follow from the secret, so any web process can finish what another began. */
const checksOf = ({ secret }: Visit) => ({
  expectedState: sha256(`state ${secret}`),
  expectedNonce: sha256(`nonce ${secret}`),
  pkceCodeVerifier: sha256(`verifier ${secret}`),
});

/** The library's errors hold tokens and claims, so only their words go on to the log. */
function refusalFor(error: unknown, kind: RefusalKind, code: string, message: string): Refusal {
  const { message: words, error: answer, cause } = error as Error & { error?: string };
  const reason = [words, answer, cause instanceof Error && cause.message].filter(Boolean).join(': ').slice(0, 300);
  const remedy = 'Try again. If it goes on, an administrator can find the cause in the log.';
  return Object.assign(new Refusal(kind, [problem(code, null, message, remedy)]), { cause: new Error(reason) });
}

async function discover({ issuer, clientId, clientSecret, clientAuth, name }: OidcSettings) {
  const url = new URL(issuer);
  const authentication = (clientAuth === 'post' ? client.ClientSecretPost : client.ClientSecretBasic)(clientSecret);
  // The settings allow plain HTTP only on this machine. The other check is of the ID token's signature.
  const execute = [
    ...(url.protocol === 'http:' ? [client.allowInsecureRequests] : []),
    client.enableNonRepudiationChecks,
  ];
  try {
    return await client.discovery(url, clientId, undefined, authentication, { execute, timeout: TIMEOUT_SECONDS });
  } catch (error) {
    throw refusalFor(error, 'unconfirmed', 'provider_unavailable', `Countersign cannot reach ${name}.`);
  }
}

/** Where to send the browser. */
export async function authorizationUrlOf(settings: OidcSettings, visit: Visit): Promise<string> {
  const { expectedState, expectedNonce, pkceCodeVerifier } = checksOf(visit);
  return client.buildAuthorizationUrl(await discover(settings), {
    redirect_uri: visit.redirectUri,
    scope: settings.scope,
    state: expectedState,
    nonce: expectedNonce,
    code_challenge: await client.calculatePKCECodeChallenge(pkceCodeVerifier),
    code_challenge_method: 'S256',
  }).href;
}

async function claimsFrom(settings: OidcSettings, configuration: client.Configuration, visit: Visit, url: URL) {
  const tokens = await client.authorizationCodeGrant(configuration, url, { ...checksOf(visit), idTokenExpected: true });
  const token = tokens.claims() as client.IDToken;
  const wanted = [settings.groupsClaim, settings.userClaim, 'email'];
  const asksMore =
    configuration.serverMetadata().userinfo_endpoint && wanted.some((name) => claimIn(token, name) === undefined);
  return { token, userInfo: asksMore ? await client.fetchUserInfo(configuration, tokens.access_token, token.sub) : {} };
}

/** `answer` is the query that the browser came back with. */
export async function identityFrom(settings: OidcSettings, visit: Visit, answer: URLSearchParams): Promise<Identity> {
  if (answer.get('state') !== checksOf(visit).expectedState) throw signInExpired();
  const configuration = await discover(settings);
  const url = new URL(`${visit.redirectUri}?${answer}`);
  const { token, userInfo } = await claimsFrom(settings, configuration, visit, url).catch((error) => {
    throw refusalFor(error, 'forbidden', 'provider_refused', `Signing in with ${settings.name} did not succeed.`);
  });
  return identityOf(token, userInfo, settings);
}
