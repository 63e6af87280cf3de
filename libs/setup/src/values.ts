import { z } from 'zod';

/** The message for a value that is absent or of the wrong shape. It never repeats the value. */
function expecting(what: string): { error: (issue: { input?: unknown }) => string } {
  return { error: ({ input }) => (input === undefined ? `it is missing. Give ${what}.` : `it must be ${what}.`) };
}

/** Text that `read` turns into a value, or into undefined when it is not `what`. */
export function parsed<Value>(what: string, read: (text: string) => Value | null | undefined): z.ZodType<Value> {
  return z.string(expecting(what)).transform((written, context) => {
    const value = read(written);
    if (value === undefined || value === null) context.addIssue({ code: 'custom', message: `it must be ${what}.` });
    return value as Value;
  });
}

export const text = parsed('some text', (written) => written.trim() || null);
export const secret = parsed('a password of one line', (written) => (/^\P{Cc}+$/u.test(written) ? written : null));
export const identifier = parsed(
  'up to 64 letters, digits, dots, hyphens or underscores',
  (written) => /^[a-z\d][\w.-]{0,63}$/i.exec(written)?.[0],
);
export const email = parsed(
  'an e-mail address',
  (written) => /^[^\s@:]+@[^\s@:]+$/.exec(written.trim().toLowerCase())?.[0],
);

const FLAGS = new Map(Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }));
export const flag = parsed('true or false', (written) => FLAGS.get(written.toLowerCase()));

export function oneOf<const Word extends string>(words: readonly Word[]): z.ZodType<Word> {
  return parsed(words.join(' or '), (written) => words.find((word) => word === written.trim().toLowerCase()));
}

function within(pattern: RegExp, least: number, most: number): (written: string) => number | null {
  return (written) =>
    pattern.test(written.trim()) && Number(written) >= least && Number(written) <= most ? Number(written) : null;
}

export function wholeNumber(least: number, most: number): z.ZodType<number> {
  return parsed(`a whole number from ${least} to ${most}`, within(/^\d+(\.0+)?$/, least, most));
}

export function number(least: number, most: number): z.ZodType<number> {
  return parsed(`a number from ${least} to ${most}`, within(/^\d+(\.\d+)?$/, least, most));
}

export const byteCount = parsed('a number of bytes, or a size like 256 MiB', (written) => {
  const [, count, unit = ''] = /^(\d{1,13}) ?(?:([kmg])i?b)?$/i.exec(written.trim()) ?? [];
  return Number(count) * 1024 ** (unit ? 'kmg'.indexOf(unit.toLowerCase()) + 1 : 0) || null;
});

export const webAddress = parsed('an https:// address with no user name or password in it', (written) => {
  const url = URL.canParse(written) ? new URL(written) : null;
  return url && /^https?:$/.test(url.protocol) && !url.username && !url.password ? url.href : null;
});

export function listOf<Item extends z.ZodType>(item: Item): z.ZodArray<Item> {
  return z.array(item, expecting('a list'));
}

/** An unknown key is a mistake: a misspelt one would silently leave its default in force. */
export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape).join(', ');
  return z.strictObject(shape, {
    error: ({ code }) =>
      code === 'unrecognized_keys'
        ? `there is no such key. The keys here are ${known}.`
        : `it must be a section with the keys ${known}.`,
  });
}
