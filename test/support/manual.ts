import { readdirSync, readFileSync } from 'node:fs';

const FENCED = /^( *)```(\w*)\n([^]*?)^\1```/gm;

/** A Markdown page, with its path from the project's root. */
export function readPage(path) {
  const text = readFileSync(path, 'utf8');
  const prose = text.replace(FENCED, '');
  const blocks = [...text.matchAll(FENCED)].map(([, indent, language, code]) => ({
    language,
    code: code.replace(new RegExp(`^${indent}`, 'gm'), ''),
  }));
  return {
    path,
    text,
    blocks,
    spans: [...prose.matchAll(/`([^`]+)`/g)].map(([, code]) => code.replaceAll('\n', ' ')),
    links: [...prose.matchAll(/\]\(([^)]+)\)/g)].map(([, target]) => target),
    anchors: [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-'),
    ),
  };
}

export const DOCS = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

export const MANUAL = ['README.md', ...DOCS].map(readPage);
