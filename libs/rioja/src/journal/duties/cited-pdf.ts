import { webUrl } from '@peer/sword';
import { decodeHTMLAttribute } from 'entities/decode';

const COMMENT_OR_META = /<!--[^]*?(?:-->|$)|<meta(\s[^<>]{1,4096})>/gi;
const ATTRIBUTE = /\s([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/g;

function attributesIn(tag: string): Partial<Record<string, string>> {
  return Object.fromEntries(
    [...tag.matchAll(ATTRIBUTE)].map(([, name = '', ...forms]) => [name.toLowerCase(), forms.join('')]),
  );
}

/** The PDF that a landing page names for search engines. Only the first: later ones may be supplements. */
export function citedPdf(html: string, pageUrl: string): string | null {
  for (const [, tag = ''] of html.matchAll(COMMENT_OR_META)) {
    const { name, property, content = '' } = attributesIn(tag);
    if ((name ?? property)?.toLowerCase() === 'citation_pdf_url') return webUrl(decodeHTMLAttribute(content), pageUrl);
  }
  return null;
}
