import type { Inline, InlineStyle, RichText } from '@peer/domain';

const STYLES: Record<string, InlineStyle | undefined> = {
  '\\textit{': 'italic',
  '\\emph{': 'italic',
  '\\textbf{': 'bold',
  '\\textsuperscript{': 'superscript',
  '\\textsubscript{': 'subscript',
  '\\textsc{': 'smallcaps',
  '\\underline{': 'underline',
  '\\texttt{': 'monospace',
};
const SIGNS: Record<string, string | undefined> = {
  '~': ' ',
  '\\textbackslash{}': '\\',
  '\\textasciitilde{}': '~',
  '\\textasciicircum{}': '^',
  '\\textless{}': '<',
  '\\textgreater{}': '>',
};
const MAX_DEPTH = 16;

const TOKEN =
  /\$\$?((?:\\.|[^\\$])+)\$\$?|\\[([]((?:\\[^()[\]]|[^\\])+)\\[)\]]|\\([$%&#_{} ])|\\[a-z]+(?:\{\}?)?|[^\\${}~]+|./gis;

/** Formulas, face commands and escapes. Any other command stays as it was written. */
export function readLatex(source: string): RichText {
  const text: RichText = [];
  /** For each open brace, where its content goes, and whether its end is to be shown. */
  const open: { content: RichText; isShown: boolean }[] = [];
  for (const [token, inDollars, inBrackets, escaped] of source.matchAll(TOKEN)) {
    const formula = inDollars ?? inBrackets;
    const content = open.at(-1)?.content ?? text;
    const add = (part: Inline): unknown => content.push(part);
    const style = open.length < MAX_DEPTH && token.endsWith('{') ? STYLES[token] : undefined;
    if (formula) add({ tex: formula.trim() });
    else if (escaped) add(escaped);
    else if (style) {
      const styled = { style, content: [] };
      add(styled);
      open.push({ content: styled.content, isShown: false });
    } else if (token.endsWith('{')) {
      if (token !== '{') add(token);
      open.push({ content, isShown: token !== '{' });
    } else if (token !== '}') add(Object.hasOwn(SIGNS, token) ? (SIGNS[token] as string) : token);
    else if (open.pop()?.isShown ?? true) add(token);
  }
  return text;
}
