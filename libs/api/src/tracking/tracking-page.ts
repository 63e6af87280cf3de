import { createHash } from 'node:crypto';
import type { TrackedArticle, TrackedDelivery, Tracking } from '@peer/reports';
import { markup, type Markup, webUrl } from '@peer/sword';

const STYLE = markup`
:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
body { max-width: 42rem; margin: 0 auto; padding: 1.5rem 1rem }
h1 { font-size: 1.5rem; margin: 0 } h2 { font-size: 1.125rem; margin: 0 } p { margin: .375rem 0 }
section { border: 1px solid #8886; border-radius: .5rem; margin: 1.25rem 0; padding: 1rem }
ul { list-style: none; margin: .75rem 0 0; padding: 0 }
li { border-top: 1px solid #8886; padding: .625rem 0 } li:last-child { padding-bottom: 0 }
.line { display: flex; gap: 1rem; align-items: baseline; justify-content: space-between }
.state { flex: none; border-radius: 1rem; padding: .125rem .75rem; font-size: .875rem; font-weight: 600; background: #8883 }
.accepted, .live, .delivered { background: #2a94 } .rejected { background: #e444 } .held, .incomplete { background: #ea24 }
small { opacity: .8; font-size: .875rem }
`;

/** The page has no script, and loads nothing. */
export const PAGE_POLICY = `default-src 'none'; style-src 'sha256-${createHash('sha256').update(STYLE.source).digest('base64')}'; base-uri 'none'; frame-ancestors 'none'`;

const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

function badge(state: string): Markup {
  const words = state.charAt(0).toUpperCase() + state.slice(1).replaceAll('-', ' ');
  return markup`<span class="state ${state}">${words}</span>`;
}

function repositoryItem({ name, state, explanation, url, changedAt }: TrackedDelivery): Markup {
  const link = webUrl(url ?? undefined);
  return markup`<li>
    <div class="line">${link ? markup`<a href="${link}">${name}</a>` : markup`<span>${name}</span>`} ${badge(state)}</div>
    <small>${DAY.format(changedAt)}: ${explanation}</small>
  </li>`;
}

function articleSection({ doi, title, state, explanation, repositories }: TrackedArticle): Markup {
  return markup`<section>
    <h2>${title ?? 'An article without a title'}</h2>
    ${doi && markup`<p><small>DOI ${doi}</small></p>`}
    <p>${badge(state)} ${explanation}</p>
    ${repositories.length > 0 ? markup`<ul aria-label="Repositories">${repositories.map(repositoryItem)}</ul>` : null}
  </section>`;
}

function progress({ id, state, explanation, receivedAt, articles, articleCount }: Tracking): Markup {
  return markup`<div class="line"><h1>Your deposit</h1> ${badge(state)}</div>
    <p>It came on ${DAY.format(receivedAt)}. ${explanation}</p>
    ${articles.map(articleSection)}
    ${articleCount > articles.length ? markup`<p>These are the first ${articles.length} of ${articleCount} articles.</p>` : null}
    <p><small>Anyone who has this link can see this page. Tracking id: ${id}</small></p>`;
}

const UNKNOWN = markup`<h1>No deposit has this tracking id</h1>
  <p>Check that the whole link was copied from the receipt.</p>`;

/** A document of its own, not a page of the console: it is opened from mail, on any device, and needs no sign-in. */
export function trackingPage(tracking: Tracking | null): string {
  return markup`<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Tracking · PEER Depot</title>
  <style>${STYLE}</style>
</head>
<body>
  <header><p><small>PEER Depot</small></p></header>
  <main>${tracking ? progress(tracking) : UNKNOWN}</main>
</body>
</html>
`.source;
}
