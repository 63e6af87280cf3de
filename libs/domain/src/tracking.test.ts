import { expect, it } from 'vitest';
import { articleInPublic, deliveryInPublic, submissionInPublic } from './tracking.js';

it.each([
  ['pending', 'login-refused', 'queued'],
  ['sending', null, 'queued'],
  ['unconfirmed', 'no-answer', 'queued'],
  ['failed', 'attempts-used-up', 'queued'],
  ['sent', 'awaiting-pickup', 'queued'],
  ['sent', 'awaiting-treatment', 'received'],
  ['accepted', null, 'accepted'],
  ['live', null, 'live'],
  ['rejected', 'refused-by-repository', 'rejected'],
  ['cancelled', 'merged', undefined],
])('shows a delivery that is %s (%s) as %s', (state, reason, shown) => {
  expect(deliveryInPublic({ state, reason })?.state).toBe(shown);
});

it.each([
  ['embargoed', 'under-embargo', 'It is under embargo until 2031-05-01.'],
  ['delivered', 'no-repository', 'No repository is to receive the article.'],
  ['incomplete', 'missing-full-text', 'It waits for more from the publisher. No PDF has come.'],
])('explains an article that is %s (%s)', (state, reason, words) => {
  expect(articleInPublic({ state, reason, distributionDate: '2031-05-01' })).toBe(words);
});

it('explains a rejected file by its reason alone', () => {
  expect(submissionInPublic({ state: 'rejected', reason: 'malformed-xml', message: 'roe.xml, line 3' })).toBe(
    'The depot could not take the file. The XML is not well-formed.',
  );
});
