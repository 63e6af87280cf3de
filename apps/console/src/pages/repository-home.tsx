import { IconCircleCheck, IconSend } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { DailyMailButton } from '../acts/daily-mail';
import { useRead } from '../api/use-read';
import { LIST_READING } from '../lists/list-page';
import { addressOf } from '../lists/use-filters';
import { To } from '../parts/links';
import { Loaded } from '../parts/loaded';
import { Nothing } from '../parts/nothing';
import { Notice } from '../parts/notice';
import { Page } from '../parts/page';
import { Panel } from '../parts/panel';
import { Tile, Tiles } from '../parts/tiles';
import { DeliveryRows } from '../records/delivery-rows';
import { HEALTH, Trouble } from '../records/health';
import { Subscriptions } from '../records/subscriptions';
import { useUser } from '../shell/user';
import { GONE_WRONG, sumOf, UNDER_WAY } from '../words/states';

const COUNTED = [
  { state: GONE_WRONG, label: 'Gone wrong', hint: 'Rejected, failed or unconfirmed', tone: 'bad' },
  { state: UNDER_WAY, label: 'Under way', hint: 'Waiting, or not yet decided', tone: 'busy' },
  { state: 'accepted', label: 'Accepted', hint: 'Not yet seen in public', tone: 'good' },
  { state: 'live', label: 'Public', hint: 'Anyone can reach them', tone: 'good' },
] as const;

const HEADLINES = {
  well: 'Each article that is for you comes as soon as it may leave',
  'in-trouble': 'Deposits are not getting through',
  paused: 'Deposits are paused until an operator resumes them',
};

function Latest({ title, state, empty }: { title: string; state?: string; empty: ReactNode }): ReactNode {
  const latest = useRead('/api/v1/deliveries', { query: { state, limit: 5 } }, LIST_READING);
  return (
    <Panel title={title} aside={<To to={addressOf('/deliveries', { state })}>See all</To>} flush>
      <Loaded query={latest}>{({ items }) => <DeliveryRows label={title} deliveries={items} empty={empty} />}</Loaded>
    </Panel>
  );
}

export default function RepositoryHome(): ReactNode {
  const { organisation, repository: id } = useUser();
  const health = useRead('/api/v1/repositories/{id}/health', { path: { id: id ?? '' } }, LIST_READING);
  const routing = useRead('/api/v1/repositories/{id}/match', { path: { id: id ?? '' } });
  return (
    <Page
      title={organisation ?? 'Overview'}
      actions={
        <>
          {routing.data?.receives === 'matching' && <To to={`/repositories/${id}/rules`}>Your matching rules</To>}
          {id && <DailyMailButton repository={id} />}
        </>
      }
      lead="What the depot has sent you, and what your repository answered."
    >
      <Loaded query={health}>
        {(repository) => (
          <>
            <Notice tone={HEALTH[repository.health][1]} role="status" title={HEADLINES[repository.health]}>
              <Trouble repository={repository} />
            </Notice>
            <Subscriptions repository={repository.id} />
            <Tiles>
              {COUNTED.map(({ state, ...tile }) => (
                <Tile
                  key={state}
                  {...tile}
                  count={sumOf(repository.deliveries, state)}
                  to={addressOf('/deliveries', { state })}
                />
              ))}
            </Tiles>
          </>
        )}
      </Loaded>
      <Latest
        title="Latest errors"
        state={GONE_WRONG}
        empty={<Nothing icon={IconCircleCheck} title="Nothing has gone wrong" />}
      />
      <Latest title="Latest deliveries" empty={<Nothing icon={IconSend} title="No deliveries yet" />} />
    </Page>
  );
}
