import { expect, it } from 'vitest';
import { isWorthAMail } from './worth-a-mail.js';

const [DOWN, GONE] = ['rioja-unanswered', 'paper-vanished'];

it.each([
  ['tell', 'accepted', Array(7).fill(DOWN), [5]],
  ['follow', 'submitted', Array(7).fill(DOWN), [5]],
  ['follow', 'accepted', Array(7).fill(DOWN), []],
  ['follow', 'accepted', Array(7).fill(GONE), [5]],
  ['follow', 'accepted', [...Array(6).fill(DOWN), GONE, GONE], [7]],
])('mails about the duty to %s a paper that is %s, in case %#', (kind, state, reasons, mailed) => {
  const mails = reasons.flatMap((reason, failures) =>
    isWorthAMail({ kind, failures, reason: reasons[failures - 1] ?? null }, state, reason) ? failures + 1 : [],
  );
  expect(mails).toEqual(mailed);
});
