import type { ReactNode } from 'react';
import { DialogButton } from '../../acts/act-button';
import type { Settings } from '../../api/shapes';
import { useRead } from '../../api/use-read';
import { Facts } from '../../parts/facts';
import { Loaded } from '../../parts/loaded';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { counted, figure, size } from '../../words/amounts';
import { spoken } from '../../words/codes';
import { countryName } from '../../words/countries';
import { FORMATS } from '../../words/formats';
import { AuthorsDialog, authorsFacts } from '../authors/settings';
import { HelpdeskSettings } from '../helpdesk/settings';
import {
  CrossrefDialog,
  FilterDialog,
  LIMITS,
  LimitsDialog,
  REGIONS,
  RetentionDialog,
  SnapshotsDialog,
  TimingDialog,
} from './policy-dialogs';

function Section({
  title,
  dialog,
  facts,
}: {
  title: string;
  dialog: ReactNode;
  facts: Record<string, ReactNode>;
}): ReactNode {
  return (
    <Panel title={title} aside={<DialogButton dialog={dialog}>Edit</DialogButton>}>
      <Facts of={facts} aligned />
    </Panel>
  );
}

function Sections({ settings: { policy, crossref, helpdesk, snapshots, authors } }: { settings: Settings }): ReactNode {
  const { countries, excludedTypes, checksumGraceSeconds, retry, limits } = policy;
  const limitFacts = LIMITS.map(
    ([key, name]) => [name, key.endsWith('Bytes') ? size(limits[key]) : figure(limits[key])] as const,
  );
  return (
    <>
      <Section
        title="What is distributed"
        dialog={<FilterDialog policy={policy} />}
        facts={{
          Countries: Array.isArray(countries) ? countries.map(countryName).join(', ') : REGIONS[countries],
          'Excluded types': excludedTypes.map(spoken).join(', ') || 'None',
        }}
      />
      <Section
        title="Waiting and retrying"
        dialog={<TimingDialog policy={policy} />}
        facts={{
          'Wait for an optional checksum': counted(checksumGraceSeconds, 'second'),
          'First wait after a failed deposit': counted(retry.firstDelaySeconds, 'second'),
          'Longest wait': counted(retry.maxDelaySeconds, 'second'),
          'Attempts before it has failed': figure(retry.attempts),
        }}
      />
      <Section title="Limits" dialog={<LimitsDialog policy={policy} />} facts={Object.fromEntries(limitFacts)} />
      <Section
        title="Retention"
        dialog={<RetentionDialog policy={policy} />}
        facts={{
          'Stored files are kept': policy.retentionDays
            ? `For ${counted(policy.retentionDays, 'day')} after the last delivery is settled`
            : 'For ever',
        }}
      />
      <Section title="Author deposits" dialog={<AuthorsDialog authors={authors} />} facts={authorsFacts(authors)} />
      <Section
        title="Snapshots"
        dialog={<SnapshotsDialog snapshots={snapshots} />}
        facts={{
          Taken: snapshots.everyDays ? `Every ${counted(snapshots.everyDays, 'day')}` : 'Only when asked for',
          Kept: `The newest ${figure(snapshots.keep)}`,
          Format: FORMATS.find(({ value }) => value === snapshots.format)?.label,
        }}
      />
      <Section
        title="Crossref"
        dialog={<CrossrefDialog crossref={crossref} />}
        facts={{ 'Gaps are filled from': crossref.url ?? 'Nowhere: it is off', Contact: crossref.mailto }}
      />
      <HelpdeskSettings helpdesk={helpdesk} />
    </>
  );
}

export default function Policy(): ReactNode {
  return (
    <Page title="Policy" lead="A change applies to every article that has not left.">
      <Loaded query={useRead('/api/v1/settings')}>{(settings) => <Sections settings={settings} />}</Loaded>
    </Page>
  );
}
