import { values } from '@peer/api';
import { bareDoi } from '@peer/domain';
import { z } from 'zod';

/** One line, however it was pasted. */
function line(most: number): z.ZodString {
  return z
    .string('it is missing.')
    .max(most, `it has more than ${most} characters.`)
    .overwrite((text) => text.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim());
}

function required(most: number): z.ZodString {
  return line(most).regex(/[\p{L}\p{N}]/u, 'it is empty.');
}

/** Empty or absent, it is null. Otherwise `read` gives its value, or null for a mistake. */
function optional(
  most: number,
  mistake: string,
  read: (text: string) => string | null,
): z.ZodType<string | null, string | null | undefined> {
  return line(most)
    .nullish()
    .transform((text, context) => {
      const value = text ? read(text) : null;
      if (text && !value) context.addIssue(mistake);
      return value;
    });
}

const doi = optional(600, 'it must be a DOI, like 10.1000/182. Leave it empty if you have none yet.', bareDoi);
/** One mailbox, and nothing that a mail server could take for a second. */
const email = optional(254, 'it must be one e-mail address, like ann@example.org.', (text) =>
  /^[\w.!#$&'*+/=?^`{|}~-]+@(?:[\p{L}\p{N}-]+\.)+[\p{L}\p{N}-]{2,}$/u.test(text) ? text.toLowerCase() : null,
);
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
