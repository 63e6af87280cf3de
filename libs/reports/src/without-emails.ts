/** The at sign also as URLs and markup write it. */
const AT = /@|%40|&#0*64;|&#x0*40;/i;
/** Also as authors share a domain: `{ann, bob}@example.org`. */
const MAILBOX = String.raw`[\p{L}\p{M}\p{N}._%+'-]{1,64}|\{[^{}]{1,300}\}|\([^()]{1,300}\)|\[[^\[\]]{1,300}\]|"[^"]{1,64}"`;
const EMAIL = new RegExp(
  String.raw`(?:${MAILBOX})(?:${AT.source})(?:(?:[\p{L}\p{N}_-]{1,63}\.){1,8}\p{L}{2,}|localhost)`,
  'giu',
);
/** A user's address needs no dot. Within a text, such a word is more likely chemistry: core@shell, Fe3O4@SiO2. */
const BARE_LOGIN = /^[^\s@:/\p{Lu}]+@[^\s@:/\p{Lu}]+$/u;
const LOGIN_IN_URL = /(?<=:\/\/)[^\s/@]{1,500}@/g;

/** Under these keys stand an article's words, where a keyword or a run of markup may be core@shell and nothing more. */
const ARTICLE_WORDS = new Set(['title', 'subtitle', 'abstract', 'keywords', 'subjects']);

/** For an article's own words, which hold addresses but no logins. */
export function wordsWithoutEmails(text: string): string {
  return text.replace(LOGIN_IN_URL, '').replace(EMAIL, '[e-mail]');
}

function cleaned(value: unknown, isWords: boolean): unknown {
  if (typeof value === 'string') {
    if (!AT.test(value)) return value;
    return !isWords && BARE_LOGIN.test(value) ? '[e-mail]' : wordsWithoutEmails(value);
  }
  if (Array.isArray(value)) return value.map((part) => cleaned(part, isWords));
  if (!value || typeof value !== 'object' || value instanceof Date || ArrayBuffer.isView(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [cleaned(key, false), cleaned(part, isWords || ARTICLE_WORDS.has(key))]),
  );
}

/** A copy in which every e-mail address, at any depth, is `[e-mail]`, and no URL holds a login. Dates and bytes stay. */
export function withoutEmails<Value>(value: Value): Value {
  return cleaned(value, false) as Value;
}
