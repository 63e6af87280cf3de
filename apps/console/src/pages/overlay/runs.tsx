import type { CSSProperties, ReactNode } from 'react';

type Run = { text: string; styles: string[] };

const TAGS: Record<string, 'i' | 'b' | 'u' | 'sub' | 'sup' | 'code' | undefined> = {
  italic: 'i',
  bold: 'b',
  underline: 'u',
  subscript: 'sub',
  superscript: 'sup',
  monospace: 'code',
  tex: 'code',
};
const SMALL_CAPS: CSSProperties = { fontVariant: 'small-caps' };

function Styled({ text, styles: [style, ...styles] }: Run): ReactNode {
  if (!style) return text;
  const Tag = TAGS[style] ?? 'span';
  return (
    <Tag style={style === 'smallcaps' ? SMALL_CAPS : undefined}>
      <Styled text={text} styles={styles} />
    </Tag>
  );
}

/** A title or an abstract with its face markup. A formula is shown as its TeX. */
export function Runs({ of }: { of: Run[] }): ReactNode {
  return of.map((run, index) => <Styled key={index} {...run} />);
}

export function plain(runs: Run[]): string {
  return runs.map(({ text }) => text).join('');
}
