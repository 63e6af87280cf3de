/** A sender's or a server's words, which must not pass for lines of the depot's own. */
export function oneLine(text: string | null): string {
  return (text ?? '').replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, ' ');
}

export function paragraphs(...parts: (string | false | null)[]): string {
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
