import type { Protocol } from '@peer/delivery';
import { DAY_MS, utcDay } from '@peer/domain';
import { carriesEmbargoDate, PACKAGINGS } from '@peer/packaging';
import { type EntityManager, type Repository, rows } from '@peer/store';
import { feedObjections } from './feed-keys.js';

type Settings = Pick<Repository, 'id' | 'protocol'> & Partial<Repository>;
type Objection = [key: string, message: string];

const SWORD = { scheme: /^https?:/, address: "the https:// address of the repository's SWORD collection" };
const ADDRESSES: Record<Exclude<Protocol, 'pickup'>, typeof SWORD> = {
  sword1: SWORD,
  sword2: SWORD,
  ftps: { scheme: /^ftps:/, address: 'the address of a folder, like ftps://host/incoming' },
  sftp: { scheme: /^sftp:/, address: 'the address of a folder, like sftp://host/incoming' },
};

/** The protocol of a new repository that names none. */
export function protocolOf(url: string | null | undefined): string {
  return /^(ftps|sftp):/.exec(url ?? '')?.[1] ?? 'sword1';
}

function addressObjections({ protocol, url, serviceDocumentUrl }: Settings): Objection[] {
  const { scheme, address } = ADDRESSES[protocol as keyof typeof ADDRESSES];
  if (!url) return [['url', `it is missing. Give ${address}.`]];
  if (!scheme.test(url)) return [['url', `it does not fit the protocol ${protocol}. Give ${address}.`]];
  if (scheme === SWORD.scheme && serviceDocumentUrl && new URL(serviceDocumentUrl).origin !== new URL(url).origin)
    return [['serviceDocumentUrl', 'it must have the scheme, host and port of url, since the login goes only there.']];
  return [];
}

function loginObjections({
  protocol,
  username,
  encryptedPassword,
  encryptedPrivateKey,
  hostKey,
  publicKeys,
}: Settings): Objection[] {
  const objections: Objection[] = [];
  const need = (isGiven: unknown, key: string, advice: string): unknown =>
    isGiven || objections.push([key, `it is missing. ${advice}`]);
  if (protocol.startsWith('sword')) return [];
  need(username, 'username', `The protocol ${protocol} needs a login.`);
  if (protocol === 'pickup')
    need(encryptedPassword ?? publicKeys?.length, 'password', 'The protocol pickup needs one, or publicKeys.');
  else if (protocol !== 'sftp') need(encryptedPassword, 'password', `The protocol ${protocol} needs one.`);
  else {
    need(encryptedPassword ?? encryptedPrivateKey, 'password', 'Give a password or a private key.');
    need(hostKey, 'hostKey', "Ask the server's manager for what `ssh-keygen -l -f` prints for its public host key.");
  }
  return objections;
}

function usageObjections({ usageUsername, usagePasswordHash, publicKeys }: Settings): Objection[] {
  if (!usageUsername || usagePasswordHash || publicKeys?.length) return [];
  return [['usagePassword', 'it is missing. usageUsername needs one, or publicKeys.']];
}

function routingObjections({ receives, match }: Settings): Objection[] {
  const hasRule = Object.entries(match ?? {}).some(
    ([kind, values]: [string, unknown[]]) => kind !== 'excludeNames' && values.length > 0,
  );
  if (receives !== 'matching' || hasRule) return [];
  return [
    ['match', 'it has no rule, so receives: matching would send nothing. Give names, domains, ror, funders or issns.'],
  ];
}

function sealObjections({ embargo, agreementSignedOn, packaging = 'peer-tei' }: Settings): Objection[] {
  if (embargo !== 'sealed') return [];
  const objections: Objection[] = [];
  const need = 'embargo: sealed needs the day on which the repository signed its promise to keep the embargo';
  if (!agreementSignedOn) objections.push(['agreementSignedOn', `it is missing. ${need}.`]);
  // A day's grace, for time zones.
  else if (agreementSignedOn > utcDay(new Date(Date.now() + DAY_MS)))
    objections.push(['agreementSignedOn', `it is in the future. ${need}.`]);
  const fitting = Object.keys(PACKAGINGS).filter(carriesEmbargoDate).join(' or ');
  if (!carriesEmbargoDate(packaging))
    objections.push([
      'packaging',
      `${packaging} does not state the embargo's end, which embargo: sealed needs. Use ${fitting}.`,
    ]);
  return objections;
}

/** Publishers and repositories sign in at the same door. Says who else has this name there, if anyone. */
export async function otherOwnerOfLogin(
  manager: EntityManager,
  login: string,
  owner: `publisher ${string}` | `repository ${string}`,
): Promise<string | undefined> {
  const owners = await rows<{ name: string }>(
    manager,
    `SELECT 'publisher ' || id AS name FROM publishers WHERE lower(id) = lower($1)
     UNION ALL SELECT 'repository ' || id FROM repositories WHERE protocol = 'pickup' AND lower(username) = lower($1)
       OR lower(usage_username) = lower($1)`,
    [login],
  );
  return owners.find(({ name }) => name !== owner)?.name;
}

async function loginClashes(manager: EntityManager, settings: Settings): Promise<Objection[]> {
  const { id, protocol, username, usageUsername } = settings;
  const logins = { username: protocol === 'pickup' ? username : null, usageUsername };
  if (usageUsername && usageUsername.toLowerCase() === logins.username?.toLowerCase())
    return [['usageUsername', 'it is the login for pickup, which has the usage folder too. Leave it out.']];
  const clashes: Objection[] = [];
  for (const [key, login] of Object.entries(logins)) {
    const other = login && (await otherOwnerOfLogin(manager, login, `repository ${id}`));
    if (other) clashes.push([key, `${other} signs in with this name. Choose another.`]);
  }
  return clashes;
}

/** What is wrong with a repository as it would be stored: the keys that are given together with those that it has. */
export async function objectionsTo(manager: EntityManager, settings: Settings): Promise<Objection[]> {
  return [
    ...(settings.protocol === 'pickup' ? [] : addressObjections(settings)),
    ...loginObjections(settings),
    ...usageObjections(settings),
    ...routingObjections(settings),
    ...sealObjections(settings),
    ...feedObjections(settings),
    ...(await loginClashes(manager, settings)),
  ];
}
