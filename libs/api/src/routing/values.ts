import { partialDate, TRANSITIONS, type States, type Subject, USER_ROLES } from '@peer/domain';
import { z } from 'zod';

export const EVERYONE = USER_ROLES;
export const OPERATOR = ['operator'] as const;
export const READERS = ['operator', 'researcher', 'publisher'] as const;
export const MAY_HAVE_FILES = ['operator', 'publisher'] as const;

export const rowId = z.coerce
  .number<number | string>()
  .int()
  .min(1)
  .max(2 ** 31 - 1);
export const byId = z.object({ id: rowId });
export const byName = z.object({ id: z.string().max(64) });

function isDay(text: string): boolean {
  const [year = 0, month, date] = text.split('-').map(Number);
  return /^\d{4}-\d\d-\d\d$/.test(text) && partialDate(year, month, date) !== null;
}

export const day = z.string().refine(isDay, 'it must be a day like 2009-03-14.').meta({ format: 'date' });
export const moment = z.date();
export const text = z.string().nullable();
export const fileName = z
  .string()
  .trim()
  .max(255)
  .regex(/^(?!\.\.?$)[^/\\\p{Cc}]+$/u, 'it must be a file name, without a folder.');
export const why = z
  .string('it is missing. Say why.')
  .trim()
  .min(1, 'it is empty. Say why.')
  .max(2000)
  .describe('Recorded with the act.');

export const subject = z.enum(['submission', 'article', 'delivery']);

export function stateOf<S extends Subject>(subject: S): z.ZodEnum<{ [State in States[S]]: State }> {
  return z.enum(Object.keys(TRANSITIONS[subject]).filter((state) => state !== 'new') as States[S][]);
}

export const searchWords = z.string().trim().max(300).optional();

const AFTER = 'The `next` of the page before.';

/** For a list whose pages begin after an id. */
export const paging = { limit: rowId.max(1000).default(50), after: rowId.optional().describe(AFTER) };

/** For a list that takes its `next` back as text. */
export const place = z
  .string()
  .regex(/^\d{1,9}$/, 'it must be the `next` of a page.')
  .optional()
  .describe(AFTER);

const listParts = {
  q: searchWords.describe('Words, all of which must occur in the DOI, title, authors or file name.'),
  reason: z.string().max(64).optional(),
  undismissed: z.stringbool().optional().describe('With `true`, leaves out what an operator has dismissed.'),
  limit: z.coerce.number<number | string>().int().min(1).max(1000).default(50),
  after: z
    .string()
    .refine(
      (next) => /^\d{1,9}(_.*)?$/.test(next) && next.split('_').slice(1).every(isDay),
      'it must be the `next` of a page.',
    )
    .optional()
    .describe(AFTER),
};

/** The filters and the paging that every list has. */
export function listQuery(
  subject: Subject,
): z.ZodObject<typeof listParts & { state: z.ZodOptional<z.ZodType<string[], string>> }> {
  const states = stateOf(subject);
  return z.object({
    ...listParts,
    state: z
      .string()
      .transform((list) => list.split(','))
      .pipe(z.array(states))
      .optional()
      .describe(`One or more, with commas: ${states.options.join(', ')}.`),
  });
}

const pageParts = {
  next: text,
  total: z.int(),
  totalIsExact: z.boolean().describe('False where there are more than `total`.'),
};

export function pageOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<typeof pageParts & { items: z.ZodArray<Item> }> {
  return z.object({ items: z.array(item), ...pageParts });
}

export const applied = z
  .object({ changes: z.array(z.string()), warnings: z.array(z.string()) })
  .meta({ id: 'Applied' });

export const newPassword = z.string().min(12, 'it must have at least 12 characters.').max(1000);
