import { posix } from 'node:path';

/** Over a name's words, as `wordsOf` gives them. A PDF may be named after its title, so most words count only in some places. */
const SIDE_NAMES = [
  // Anywhere.
  /\b(?:supps?|suppl|supplementa(?:ry|l)|supp?(?:info|mat|data)|supporting ?info(?:rmation)?|esm|moesm|mmc|readme|manifest)\b/,
  /\b(?:additional ?files?|cover(?:ing)? ?letter|graphical ?abstract|title ?page|rebuttal|to (?:the )?(?:reviewers?|referees?))\b/,
  // The paperwork of publishing.
  /\b(?:(?:decision|acceptance|rejection|response|submission) ?letter|letter of acceptance|(?:authors?|publishing|publication|licen[cs]e|transfer) ?agreement|copyright ?(?:transfer|form)|(?:reviewers?|referees?) ?(?:reports?|comments)|(?:reply|responses?) to (?:the )?(?:comments|editors?|reviews?))\b/,
  // Paperwork whose name could be part of a title: alone, or beside an id.
  /(?:^|\d )(?:invoice|receipt|agreement|contract|decision|cta|response|reply|conflicts? of interests?|competing interests?)(?: form| statement)?(?:$| (?:[a-z]{1,3} )?\d)/,
  // Before a number, or at the end.
  /\b(?:figs?|figures?|tab|tbl|tables?|scheme|plate|img|annex|dataset|movie|video|eqn?|sup|si|esi|toc)(?: (?:[se] )?\d{1,3}\b|(?: [a-z])?$)/,
  /\b(?:supplements?|appendix|appendices|checklist|highlights|disclosures?|coi|legends?)(?: (?:[se] )?\d{1,3}\b|(?: [a-z]| [ivx]+)?$)/,
  // At the start.
  /^(?:supplement|appendix|appendices|copyright|licen[cs]e|permissions?|reviewer|referee)\b/,
  // Alone, or after an id.
  /(?:^|\d )(?:cover|image|graphic|chart|media|equation|copyright|licen[cs]e)(?: \d{1,3}| form)?$/,
  // Publishers' short forms: gr1, fx1, g001, s002, f3a. In 10-S1-S5, the numbers are an issue and a page.
  // No article has a hundred figures, so bmj.f123 is a journal and an article's number.
  /(?<!\d s \d+ )\b(?:gr|fx|ga|sc|sd|sf|st|sm|[fgst]) (?!(?<=\b[fg] )[1-9]\d\d)\d{1,3}(?: [a-h])?(?: (?:lrg|hr|print|online))?$/,
];
const SIDE_FOLDER =
  /^(?:supp(?:l|s|lements?|lementa(?:ry|l)|orting|info|mat|data)?|esm|si|fig(?:ure)?s?|tables?|images?|img|graphics?|artwork|media ?objects)(?: (?:files?|materials?|data|info|information))?$/;
/** As in `manuscript_with_figures`. */
const INCLUSIVE =
  /\b(?:with|without|incl|including|plus|no|(?<=(?:text|manuscript|paper|article|main) )and) (?:fig|tab|supp|app).*/;

/** Lower-case words and numbers, parted by single spaces. */
export function wordsOf(text: string): string {
  const parted = text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').toLowerCase();
  return (parted.match(/\p{L}+|\d+/gu) ?? []).join(' ');
}

/** Whether the name is that of a figure, a supplement or a paper about the article. */
export function isSideFile(name: string): boolean {
  const { dir, name: stem } = posix.parse(name);
  const words = wordsOf(stem).replace(INCLUSIVE, '');
  return SIDE_NAMES.some((pattern) => pattern.test(words)) || dir.split('/').some(isSideFolder);
}

/** Wider than what `isSideFile` takes for paperwork: there a wrong guess loses a full text, and here it shows a referee's name. */
const PAPERWORK =
  /\b(?:letters?|cover ?letter|rebuttal|reviews?|reviewers?|referees?|editors?|decision|reply|invoice|receipt|agreement|contract|cta|copyright|licen[cs]e|permissions?|consent|disclosures?|coi|conflicts?|competing|title ?page|confidential|correspondence)\b|(?:^|\d |authors? )responses?(?:$| form| \d)|\bresponses? to\b/;

/** Whether the file, or its folder, is named like something that passes between authors, referees and the publisher. */
export function isPaperwork(name: string): boolean {
  const { dir, name: stem } = posix.parse(name);
  return [...dir.split('/'), stem].some((step) => PAPERWORK.test(wordsOf(step)));
}

export function isSideFolder(step: string): boolean {
  return SIDE_FOLDER.test(wordsOf(step));
}
