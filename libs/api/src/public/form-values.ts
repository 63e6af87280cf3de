import { z } from 'zod';

/** One line, however it was pasted. */
export function line(most: number): z.ZodString {
  return z
    .string('it is missing.')
    .max(most, `it has more than ${most} characters.`)
    .overwrite((text) => text.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim());
}

export function required(most: number): z.ZodString {
  return line(most).regex(/[\p{L}\p{N}]/u, 'it is empty.');
}

/** Empty or absent, it is null. Otherwise `read` gives its value, or null for a mistake. */
export function optional(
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

/** One mailbox, and nothing that a mail server could take for a second. */
export const email = optional(254, 'it must be one e-mail address, like ann@example.org.', (text) =>
  /^[\w.!#$&'*+/=?^`{|}~-]+@(?:[\p{L}\p{N}-]+\.)+[\p{L}\p{N}-]{2,}$/u.test(text) ? text.toLowerCase() : null,
);
