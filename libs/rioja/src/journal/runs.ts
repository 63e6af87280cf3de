import type { RichText } from '@peer/domain';
import { z } from 'zod';

export const runs = z
  .array(
    z.object({ text: z.string(), styles: z.array(z.string()).describe('Such as `italic`, or `tex` for a formula.') }),
  )
  .meta({ id: 'TextRuns' });

/** Text with its face markup as a flat list, which a page can show without parsing anything. */
export function runsOf(text: RichText, styles: string[] = []): z.input<typeof runs> {
  return text.flatMap((part) => {
    if (typeof part === 'string') return { text: part, styles };
    return 'tex' in part
      ? { text: part.tex, styles: [...styles, 'tex'] }
      : runsOf(part.content, [...styles, part.style]);
  });
}
