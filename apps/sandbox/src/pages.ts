import { markup, type Markup } from '@peer/sword';
import { isPublic, type SandboxDeposit } from './deposit.js';
import type { Visit } from './visit.js';

const MAX_LISTED = 500;

const STYLE = markup`
  :root { color-scheme: light dark; }
  body { font: 1rem/1.5 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem; }
  table { border-collapse: collapse; width: 100%; }
  th, td { text-align: left; vertical-align: top; padding: 0.6rem 1rem 0.6rem 0; border-bottom: 1px solid #8885; }
  code { font-size: 0.85em; overflow-wrap: anywhere; }
  time { white-space: nowrap; }
  dt { font-weight: 600; margin-top: 0.6rem; }
  dd { margin: 0; }`;

function page(title: string, body: Markup, head: Markup | null = null): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
${head}
<style>${STYLE}</style>
</head>
<body><main><h1>${title}</h1>${body}</main></body>
</html>
`.source;
}

function received({ receivedAt }: SandboxDeposit): Markup {
  const moment = receivedAt.toISOString();
  return markup`<time datetime="${moment}">${moment.slice(0, 19).replace('T', ' ')} UTC</time>`;
}

function row({ persona }: Visit, deposit: SandboxDeposit): Markup {
  const { landing } = persona.paths(deposit);
  const title = isPublic(deposit) ? markup`<a href="${landing}">${deposit.title}</a>` : deposit.title;
  return markup`
<tr><td>${title}<br><code>${deposit.fileName}</code></td><td>${received(deposit)}</td><td>${deposit.treatment}</td></tr>`;
}

function listing(visit: Visit): Markup {
  const { deposits } = visit.holdings;
  if (deposits.length === 0) return markup`<p>Nothing has been deposited yet.</p>`;
  const count = deposits.length === 1 ? '1 deposit' : `${deposits.length} deposits`;
  return markup`<h2>${count}${deposits.length > MAX_LISTED ? `, of which the latest ${MAX_LISTED}` : ''}</h2>
<table><thead><tr><th>Article</th><th>Received</th><th>Treatment</th></tr></thead>
<tbody>${deposits
    .slice(-MAX_LISTED)
    .reverse()
    .map((deposit) => row(visit, deposit))}</tbody></table>`;
}

export function frontPage(visit: Visit, depositUrl: string): string {
  const { version, servicePath } = visit.persona;
  const body = markup`<p>A sandbox repository, which forgets everything when it stops.
It takes SWORD ${version === 2 ? '2' : '1.3'} deposits at <code>${depositUrl}</code>.</p>${listing(visit)}`;
  return page(visit.options.name, body, servicePath ? markup`<link rel="sword" href="${servicePath}">` : null);
}

function files({ persona }: Visit, deposit: SandboxDeposit): Markup {
  if (deposit.bytes.length === 0) return markup`Not kept`;
  const paths = persona.paths(deposit);
  return markup`${deposit.pdfName ? markup`<a href="${paths.pdf}">Full text (PDF)</a> · ` : null}
${deposit.metadataName ? markup`<a href="${paths.metadata}">Metadata (XML)</a> · ` : null}
<a href="${paths.package}">Package (ZIP)</a>`;
}

export function landingPage(visit: Visit, deposit: SandboxDeposit): string {
  const fields = Object.entries(deposit.fields).map(
    ([name, values]) => markup`\n<dt>${name}</dt>${values.map((value) => markup`<dd>${value}</dd>`)}`,
  );
  return page(
    deposit.title,
    markup`<dl><dt>Files</dt><dd>${files(visit, deposit)}</dd>
<dt>Package</dt><dd><code>${deposit.fileName}</code></dd>
<dt>Received</dt><dd>${received(deposit)}</dd></dl>
${fields.length > 0 ? markup`<h2>What the importer read</h2><dl>${fields}</dl>` : null}
<p><a href="/">All deposits in ${visit.options.name}</a></p>`,
    deposit.pdfName ? markup`<meta name="citation_pdf_url" content="${visit.persona.paths(deposit).pdf}">` : null,
  );
}

export function errorPage(): string {
  return page('Item not found', markup`<p>This item does not exist, or may not be shown.</p>`);
}

export function loginPage(): string {
  return page('Sign in', markup`<p>Sign in to continue.</p>`);
}
