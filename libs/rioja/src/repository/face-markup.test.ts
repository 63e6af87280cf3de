import { expect, it } from 'vitest';
import { formatted } from './face-markup.js';

const styled = (style, ...content) => ({ style, content });

it.each([
  ['plain words', ['50% of <i> & more'], '50% of &lt;i&gt; &amp; more'],
  [
    'faces within faces',
    [styled('bold', 'CO', styled('subscript', '2')), ' in ', styled('italic', 'Zostera')],
    '<b>CO<sub>2</sub></b> in <i>Zostera</i>',
  ],
  [
    'the rarer faces',
    ['underline', 'superscript', 'smallcaps', 'monospace'].map((style) => styled(style, 'x')),
    '<u>x</u><sup>x</sup><scp>x</scp><tt>x</tt>',
  ],
  [
    'words with a formula',
    ['50% of $5 ~ a_b\\ at ', { tex: '$z<3$' }],
    String.raw`<latex>50\% of \$5 \textasciitilde{} a\_b\textbackslash{} at $z&lt;3$</latex>`,
  ],
  ['a formula without delimiters', [{ tex: '\\alpha' }], '<latex>$\\alpha$</latex>'],
  ['a formula in brackets', [{ tex: '\\(a\\)' }], '<latex>\\(a\\)</latex>'],
  ['a face beside a formula', [styled('italic', 'Ulva'), ' 5% ', { tex: '$x$' }], '<i>Ulva</i> 5% <latex>$x$</latex>'],
])('writes %s', (_, text, xml) => {
  expect(formatted('title', text).xml).toBe(`<title>${xml}</title>`);
});

it('leaves out a field without text', () => {
  expect(formatted('abstract', [])).toBeUndefined();
});
