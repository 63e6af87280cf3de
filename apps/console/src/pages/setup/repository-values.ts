import type { paths } from '../../api/schema';
import type { Repository } from '../../api/shapes';
import { linesOf, type RuleLines, rulesIn } from '../routing/rule-lines';
import { changedFrom, linesIn, listIn, numberOrNull, textOrNull } from '../../forms/values';

type Keys = paths['/api/v1/repositories/{id}']['put']['requestBody']['content']['application/json'];

export const PROTOCOLS: Record<Repository['protocol'], string> = {
  sword1: 'SWORD 1.3',
  sword2: 'SWORD 2',
  ftps: 'FTPS',
  sftp: 'SFTP',
  pickup: 'Pickup',
};

export const PACKAGINGS: Record<Repository['packaging'], string> = {
  'peer-tei': 'PEER TEI',
  'peer-tei-2009': 'PEER TEI, 2009 layout',
  'mets-dspace': 'METS for DSpace and EPrints',
  'mets-broker': 'METS of the Broker',
  'simple-zip': "PDF with the publisher's XML",
};

const TEXTS = [
  'url',
  'username',
  'usageUsername',
  'packagingUri',
  'serviceDocumentUrl',
  'onBehalfOf',
  'ca',
  'hostKey',
  'agreementSignedOn',
] as const;
const NUMBERS = ['timeoutSeconds', 'concurrency', 'depositsPerMinute'] as const;
export const VERDICTS = ['accepted', 'rejected', 'pending'] as const;

type Typed =
  | 'id'
  | 'name'
  | 'password'
  | 'usagePassword'
  | 'privateKey'
  | 'publicKeys'
  | (typeof TEXTS | typeof NUMBERS | typeof VERDICTS)[number];

/** A repository as its form holds it. */
export type Values = Record<Typed, string> &
  Pick<Repository, 'protocol' | 'packaging' | 'slashInNames' | 'md5Encoding' | 'onUnconfirmed'> &
  Pick<Repository, 'receives' | 'embargo' | 'metadataNotices'> &
  RuleLines & {
    allowPlainHttp: boolean;
    webhookUrl: string;
    webhookSecret: string;
    webhookInPlain: boolean;
    dailyMail: string;
  };

function each<Key extends string, Value>(keys: readonly Key[], value: (key: Key) => Value): Record<Key, Value> {
  return Object.fromEntries(keys.map((key) => [key, value(key)])) as Record<Key, Value>;
}

export function valuesOf(repository: Partial<Repository> = {}): Values {
  const {
    protocol = 'sword1',
    packaging = 'peer-tei',
    slashInNames = '_slsh_',
    md5Encoding = 'hex',
    onUnconfirmed = 'ask',
    receives = 'all',
    embargo = 'hold',
    metadataNotices = false,
  } = repository;
  return {
    ...each(['id', 'name', ...TEXTS, ...NUMBERS], (key) => String(repository[key] ?? '')),
    ...each(VERDICTS, (verdict) => repository.treatment?.[verdict]?.join('\n') ?? ''),
    ...linesOf(repository.match),
    ...{ receives, embargo, metadataNotices },
    ...{
      protocol,
      packaging,
      slashInNames,
      md5Encoding,
      onUnconfirmed,
      password: '',
      usagePassword: '',
      privateKey: '',
      publicKeys: repository.publicKeys?.join('\n') ?? '',
      allowPlainHttp: false,
      webhookUrl: repository.webhook?.url ?? '',
      webhookSecret: '',
      webhookInPlain: false,
      dailyMail: repository.dailyMail?.join(', ') ?? '',
    },
  };
}

function keysOf(values: Values): Keys {
  const patterns = each(VERDICTS, (verdict) =>
    values[verdict].trim() ? values[verdict].split('\n').filter((line) => line.trim()) : undefined,
  );
  const { name, protocol, packaging, slashInNames, md5Encoding, onUnconfirmed } = values;
  return {
    ...{ name, protocol, packaging, slashInNames, md5Encoding, onUnconfirmed },
    ...{ receives: values.receives, embargo: values.embargo, metadataNotices: values.metadataNotices },
    match: rulesIn(values),
    ...each(TEXTS, (key) => textOrNull(values[key])),
    ...each(['timeoutSeconds', 'concurrency'], (key) => numberOrNull(values[key]) ?? undefined),
    ...each(['password', 'usagePassword', 'privateKey'], (key) => values[key] || undefined),
    publicKeys: linesIn(values.publicKeys),
    depositsPerMinute: numberOrNull(values.depositsPerMinute),
    treatment: Object.values(patterns).some(Boolean) ? patterns : null,
    allowPlainHttp: values.allowPlainHttp,
    webhook: values.webhookUrl.trim()
      ? {
          url: values.webhookUrl.trim(),
          secret: values.webhookSecret || undefined,
          allowPlainHttp: values.webhookInPlain,
        }
      : null,
    dailyMail: listIn(values.dailyMail),
  };
}

/** The protocol always goes along, since the depot would else take a new repository's from its address. */
export function changedKeys(before: Values, after: Values): Keys {
  const keys = changedFrom(keysOf(before), keysOf(after));
  return before.id ? keys : { ...keys, protocol: after.protocol, packaging: after.packaging };
}
