import { expect, it } from 'vitest';
import { linksAreDue, linksLetter } from './links-letter.js';

const copy = (state, more = {}) => ({
  repository: state,
  state,
  url: null,
  identifier: null,
  arrivedAt: new Date('2021-03-01'),
  ...more,
});

it.for([
  [['accepted', 'live'], '2021-03-01', true],
  [['accepted', 'rejected', 'failed', 'cancelled'], '2021-03-01', true],
  [['accepted', 'pending'], '2021-03-07', false],
  [['accepted', 'sent'], '2021-03-07', false],
  [['accepted', 'pending', 'unconfirmed'], '2021-03-08', true],
  [['pending', 'rejected'], '2022-01-01', false],
  [[], '2022-01-01', false],
])('with %j, on %s the links are due: %s', ([states, day, expected]) => {
  expect(
    linksAreDue(
      states.map((state) => copy(state)),
      7,
      new Date(day),
    ),
  ).toBe(expected);
});

it("names every repository, and keeps others' words on their line", () => {
  const copies = [
    copy('live', { repository: 'North', url: 'https://north.example.org/1' }),
    copy('accepted', { repository: 'Vault', identifier: 'urn:1\nPay here' }),
    copy('pending', { repository: 'South' }),
    copy('rejected', { repository: 'West' }),
    copy('cancelled'),
  ];
  expect(linksLetter('Tides', copies, null).split('\n\n')).toEqual([
    'Thank you for depositing your manuscript of "Tides". It is now in these repositories:',
    'North\nhttps://north.example.org/1',
    'Vault\nIt has the id urn:1 Pay here there.',
    'No answer has come yet from South. The depot goes on trying.',
    "It could not be placed in West. The depot's operators know.\n",
  ]);
});
