import { formValues, values } from '@peer/api';
import { bareDoi } from '@peer/domain';
import { z } from 'zod';

const { email, line, optional, required } = formValues;

const doi = optional(600, 'it must be a DOI, like 10.1000/182. Leave it empty if you have none yet.', bareDoi);
const journalId = z
  .int('it is missing. Choose the journal from the list.')
  .min(1)
  .max(2 ** 31 - 1);

export const depositForm = z.strictObject({
  journalId,
  title: required(1000),
  name: required(200),
  doi,
  email,
  fileName: values.fileName,
});
export type DepositForm = z.output<typeof depositForm>;

function isWebAddress(text: string): boolean {
  if (!/^https?:\/\/\S+$/i.test(text) || !URL.canParse(text)) return false;
  const { hostname, username, password } = new URL(text);
  return hostname.includes('.') && !username && !password;
}

export const reportForm = z
  .strictObject({
    url: line(2000).refine(isWebAddress, 'it must be a web address that begins with https:// or http://.'),
    journalId: journalId.nullish(),
    doi,
    name: optional(200, 'it is empty.', (text) => text),
    email,
    consent: z.boolean().default(false).describe('To be contacted by the researchers. A name or an address needs it.'),
  })
  .refine(({ name, email, consent }) => consent || !(name ?? email), {
    path: ['consent'],
    error: 'Your name and address are kept only if you agree. Tick this, or leave them empty.',
  });
