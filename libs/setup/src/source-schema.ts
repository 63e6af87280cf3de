import { DAY_SECONDS } from '@peer/domain';
import { z } from 'zod';
import { hostKey, repositoryAddress } from './repository-addresses.js';
import { number, secret, section, text } from './values.js';

const quietSeconds = number(0.1, DAY_SECONDS).optional();

/** A path alone stands for a section with nothing else. */
export const watchFolder = z.preprocess(
  (written) => (typeof written === 'string' ? { path: written } : written),
  section({ path: text, quietSeconds, removeAfterSeconds: number(0, 366 * DAY_SECONDS).nullish() }),
);

export const pull = section({
  url: repositoryAddress.refine(
    (url) => !url || url.startsWith('sftp:'),
    'it must be the address of a folder, like sftp://host/outgoing.',
  ),
  username: text,
  hostKey,
  password: secret.nullish(),
  privateKeyFile: text.nullish(),
  privateKey: text.nullish(),
  everyMinutes: number(0.01, 7 * 24 * 60).optional(),
  quietSeconds,
});
