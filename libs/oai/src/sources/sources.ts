import { overlayPapers } from './overlay-papers.js';
import { releasedArticles } from './released-articles.js';
import type { Source } from './source.js';

export const SOURCES: Source[] = [releasedArticles, overlayPapers];
