import type { InlineStyle, RichText } from '@peer/domain';
import { element, type Markup } from '@peer/metadata';

const FACES: Record<InlineStyle, string> = {
  bold: 'b',
  italic: 'i',
  underline: 'u',
  subscript: 'sub',
  superscript: 'sup',
  smallcaps: 'scp',
  monospace: 'tt',
};

const LATEX_WORDS: Record<string, string> = {
  '\\': 'textbackslash',
  '~': 'textasciitilde',
  '^': 'textasciicircum',
};

function wordsInLatex(words: string): string {
  return words.replace(/[\\~^#$%&_{}]/g, (sign) => (LATEX_WORDS[sign] ? `\\${LATEX_WORDS[sign]}{}` : `\\${sign}`));
}

/** `latex` is in text mode, and some publishers give a formula without its delimiters. */
function delimited(tex: string): string {
  return /(?<!\\)\$|^\\[([]|^\\begin\{(equation|align|eqnarray|gather|multline|(display)?math)\*?\}/.test(tex)
    ? tex
    : `$${tex}$`;
}

function faces(text: RichText): (Markup | string)[] {
  return text.map((part) => {
    if (typeof part === 'string') return part;
    if ('tex' in part) return element('latex', {}, delimited(part.tex));
    return element(FACES[part.style], {}, ...faces(part.content));
  });
}

/** Words with formulas are one `latex` element, as in RIOJA's sample. Beside face markup, each formula has its own. */
export function formatted(name: string, text: RichText): Markup | undefined {
  if (text.length === 0) return undefined;
  const latex = text.flatMap((part) => {
    if (typeof part === 'string') return wordsInLatex(part);
    return 'tex' in part ? delimited(part.tex) : [];
  });
  const isAllLatex = latex.length === text.length && text.some((part) => typeof part !== 'string');
  return element(name, {}, ...(isAllLatex ? [element('latex', {}, latex.join(''))] : faces(text)));
}
