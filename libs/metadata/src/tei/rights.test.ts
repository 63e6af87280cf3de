import { Router } from '@peer/domain';
import { describe, expect, it } from 'vitest';
import { contrib, jats, recordOf } from '../../../../test/support/xml-articles.js';
import { renderTei } from '../render/render-tei.js';

const OPEN = 'https://creativecommons.org/licenses/by/4.0/';
const OWN = 'https://acme.example/terms';
const ref = (url, start) => `<ali:license_ref ${start ? `start_date="${start}"` : ''}>${url}</ali:license_ref>`;

describe("an open licence's start", () => {
  it.each([
    ['its own', '', ref(OPEN, '2030-01-01'), '2030-01-01'],
    ['the latest of several', '', ref(OPEN, '2030-01-01') + ref(OWN, '2020-01-01'), '2030-01-01'],
    ['that of an empty reference', OPEN, ref('', '2030-01-01'), '2030-01-01'],
    ['not that of other terms beside it', '', ref(OPEN) + ref(OWN, '2020-01-01'), undefined],
    ['not that of other terms within it', OPEN, ref(OWN, '2020-01-01'), undefined],
    ['not the readable one of two', '', ref(OPEN, '01/06/2030') + ref(OPEN, '2020-01-01'), undefined],
  ])('is %s', async (_, href, refs, startsOn) => {
    const { licence } = await recordOf(
      jats(`<permissions><license xlink:href="${href}">${refs}</license></permissions>`),
    );
    expect([licence.url, licence.startsOn]).toEqual([OPEN, startsOn]);
  });
});

it('routes by each id of an affiliation and of a funder, also after a trip through TEI', async () => {
  const wrap = (name, ...ids) =>
    `<institution-wrap>${ids.map((id) => `<institution-id>${id}</institution-id>`).join('')}<institution>${name}</institution></institution-wrap>`;
  const joint = `<aff>${wrap('North University', 'https://ror.org/0north001')} and ${wrap('Station Marine', 'https://ror.org/0marin002')}</aff>`;
  const funding = `<funding-group>
    <award-group><funding-source>${wrap('Tide Trust', 'https://ror.org/0tides003', '10.13039/100000001')}</funding-source></award-group>
    <award-group xlink:href="http://dx.doi.org/10.13039/100000002"><funding-source>Salt Fund</funding-source></award-group>
  </funding-group>`;
  const rules = {
    north: { ror: ['0north001'] },
    marine: { ror: ['0marin002'] },
    tideByRor: { funders: ['0tides003'] },
    tideByDoi: { funders: ['100000001'] },
    salt: { funders: ['10.13039/100000002'] },
    south: { ror: ['0south004', '0tides003'], funders: ['0north001', '100000003'] },
  };
  const router = new Router(Object.entries(rules).map(([id, match]) => ({ id, match })));
  const record = await recordOf(jats(`<contrib-group>${contrib('Ann Roe', joint)}</contrib-group>${funding}`));
  for (const read of [record, await recordOf(renderTei(record))])
    expect([...router.route(read).keys()]).toEqual(['north', 'marine', 'tideByRor', 'tideByDoi', 'salt']);
});
