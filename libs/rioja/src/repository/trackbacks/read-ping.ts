import { webUrl } from '@peer/sword';
import type { Parameters } from '../../wire/parameters.js';
import { CallRefused } from '../../wire/result.js';

/** A page's word that it links to a paper. */
export interface Ping {
  url: string;
  /** Of the site. */
  name: string;
  title: string | null;
  excerpt: string | null;
}

/** TrackBack lets a receiver crop what is too long. Marks that turn the direction of text could disguise it. */
function line(text: string | null, most: number): string | null {
  const characters = [...(text ?? '').replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim()];
  return (characters.length > most ? [...characters.slice(0, most - 1), '…'] : characters).join('') || null;
}

export function readPing(parameters: Parameters): Ping {
  const url = webUrl(parameters.required('url'));
  if (!url) throw new CallRefused('error', 'The parameter url must be the http:// or https:// address of your page.');
  const title = line(parameters.optional('title'), 300);
  return {
    url,
    name: line(parameters.optional('blog_name'), 300) ?? title ?? new URL(url).hostname,
    title,
    excerpt: line(parameters.optional('excerpt'), 500),
  };
}
