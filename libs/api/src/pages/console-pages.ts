import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readTerms, type Store } from '@peer/store';
import express, { type RequestHandler, Router } from 'express';
import helmet from 'helmet';
import type { Extension } from '../extension.js';

const BUILT = join(import.meta.dirname, '../../../../console');
const NOT_PAGES = /^\/(api|admin|assets|health|metrics|oai|rioja|sword|track)(\/|$)|\.\w+$/i;

const POLICY =
  "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

/** For every answer. HSTS is left to whatever ends TLS. */
export const safeHeaders: RequestHandler[] = [
  helmet({
    contentSecurityPolicy: false,
    strictTransportSecurity: false,
    xFrameOptions: { action: 'deny' },
    referrerPolicy: { policy: 'same-origin' },
  }),
  (_, response, next) => {
    response.set({ 'Content-Security-Policy': POLICY, 'Cache-Control': 'no-store' });
    next();
  },
];

/** The console finds its page by the path, so each path gets the same document. It holds no data. */
export function consolePages(store: Store, extensions: Extension[]): Router {
  // An asset's name changes with its content.
  const assets = express.static(join(BUILT, 'assets'), {
    setHeaders: (response) => response.setHeader('Cache-Control', 'public, max-age=31536000, immutable'),
  });
  const page: RequestHandler = async (request, response, next) => {
    if (!['GET', 'HEAD'].includes(request.method) || NOT_PAGES.test(request.path)) return next();
    const path = `${request.path.toLowerCase()}/`;
    const { publicPages } =
      extensions.find((one) => one.publicPages && path.startsWith(`${one.publicPages.path}/`)) ?? {};
    if (publicPages && !publicPages.areOn(await readTerms(store.manager))) {
      response.status(404).type('text').send('This depot has no such page.\n');
      return;
    }
    const nonce = randomBytes(16).toString('base64');
    const document = await readFile(join(BUILT, 'index.html'), 'utf8');
    response.set('Content-Security-Policy', `${POLICY}; style-src 'self' 'nonce-${nonce}'`);
    response.type('html').send(document.replaceAll('__NONCE__', nonce));
  };
  return Router().use('/assets', assets).use(page);
}
