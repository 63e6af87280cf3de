import { Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { ActButton, DialogButton } from '../../acts/act-button';
import { answer, api } from '../../api/client';
import { useRead } from '../../api/use-read';
import { Facts } from '../../parts/facts';
import { Outside, To } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Notice } from '../../parts/notice';
import { Page } from '../../parts/page';
import { Columns, Panel } from '../../parts/panel';
import { useUser } from '../../shell/user';
import { moment } from '../../words/dates';
import { Archives } from './archives';
import { Decide } from './decisions';
import { Erase } from './erase';
import { type Paper, PaperState, STATES } from './paper-state';
import { Runs } from './runs';

type Version = Paper['versions'][number];

const UNDONE: Record<Paper['duties'][number]['kind'], string> = {
  follow: 'The repository could not be asked about the paper',
  tell: 'The repository has not been told',
  preserve: 'The PDF has not gone to the archive',
  recall: 'Its article has not been withdrawn',
};
const IN_REPOSITORY: Record<Version['status'], string> = {
  public: 'Public in the repository.',
  submitted: 'Not public in the repository yet.',
  rejected: 'Rejected by the repository.',
  withdrawn: 'Withdrawn from the repository.',
};

function VersionPanel({ paper, version }: { paper: Paper; version: Version }): ReactNode {
  const { number, status, mayBeAccepted, title, authors, abstract, url, pdfUrl } = version;
  const isOpen = paper.state === 'submitted' || paper.state === 'following';
  const isCertified = paper.state === 'accepted' && paper.version === number;
  return (
    <Panel
      title={`Version ${number}${isCertified ? ', certified' : ''}`}
      hint={IN_REPOSITORY[status]}
      aside={
        <Group gap="xs">
          {mayBeAccepted && (
            <DialogButton variant="filled" dialog={<Decide paper={paper} act="accept" version={number} />}>
              Accept
            </DialogButton>
          )}
          {isOpen && (
            <DialogButton dialog={<Decide paper={paper} act="reject" version={number} />}>Reject</DialogButton>
          )}
        </Group>
      }
    >
      <Facts
        of={{
          Title: title.length > 0 && <Runs of={title} />,
          Authors: authors.join(', '),
          Abstract: abstract.length > 0 && <Runs of={abstract} />,
          Page: url !== pdfUrl && url && <Outside href={url} />,
          PDF: pdfUrl && <Outside href={pdfUrl} />,
        }}
      />
    </Panel>
  );
}

function howTold({ isTold, duties, state }: Paper): string {
  if (isTold) return 'Yes';
  if (!duties.some(({ kind }) => kind === 'tell')) return 'It keeps no status of this paper';
  return state === 'rejected' || state === 'withdrawn'
    ? 'Not yet. If it does not know the paper, this is tried daily.'
    : 'Not yet';
}

function Particulars({ paper }: { paper: Paper }): ReactNode {
  const { path, reference, preservation, submissionId, checkedAt, duties, note } = paper;
  const isOperator = useUser().role === 'operator';
  return (
    <Panel title="Submission">
      <Facts
        of={{
          Journal: paper.journal,
          Repository: paper.repositoryId,
          'Paper id': paper.paperId,
          'Submitted by': paper.email ?? 'Erased',
          Received: moment(paper.receivedAt),
          'Last checked': checkedAt && moment(checkedAt),
          'Decided by': paper.decidedBy,
          'To the author': note && <span style={{ whiteSpace: 'pre-line' }}>{note}</span>,
          'Repository told': paper.version && howTold(paper),
          'Published as': path && <To to={path}>{reference}</To>,
          Archive: preservation ? (
            <Archives of={preservation} />
          ) : (
            duties.some(({ kind }) => kind === 'preserve') && 'The PDF is still to be fetched.'
          ),
          'In the pipeline': isOperator && submissionId && (
            <To to={`/submissions/${submissionId}`}>Submission {submissionId}</To>
          ),
        }}
      />
    </Panel>
  );
}

export default function PaperPage(): ReactNode {
  const path = { id: Number(useParams().id) };
  const query = useRead('/api/v1/overlay-papers/{id}', { path }, { everySeconds: 5 });
  const { data } = query;
  const isOperator = useUser().role === 'operator';
  const check = (): Promise<unknown> => answer(api.POST('/api/v1/overlay-papers/{id}/check', { params: { path } }));
  return (
    <Page
      title={data ? (data.title ?? data.paperId) : 'Overlay paper'}
      above={<To to="/overlay-papers">‹ Overlay papers</To>}
      lead={data && <PaperState is={data.state} />}
      actions={
        data && (
          <>
            {data.duties.length > 0 && (
              <ActButton act={check} done="The repository is being asked.">
                Check now
              </ActButton>
            )}
            {data.state === 'validating' && (
              <DialogButton dialog={<Decide paper={data} act="dismiss" />}>Dismiss</DialogButton>
            )}
            {data.state === 'accepted' && (
              <DialogButton dialog={<Decide paper={data} act="withdraw" />}>Withdraw</DialogButton>
            )}
            {isOperator && data.email && (
              <DialogButton dialog={<Erase paper={data} />}>Erase the submitter’s details</DialogButton>
            )}
          </>
        )
      }
    >
      <Loaded query={query}>
        {(paper) => (
          <>
            {paper.explanation && <Notice tone={STATES[paper.state][1]} title={paper.explanation} />}
            {paper.duties
              .filter(({ message }) => message)
              .map(({ kind, message, dueAt }) => (
                <Notice key={kind} tone="bad" title={UNDONE[kind]}>
                  <Text style={{ overflowWrap: 'anywhere' }}>
                    {message} The next try is on {moment(dueAt)}.
                  </Text>
                </Notice>
              ))}
            <Columns>
              {paper.versions.length > 0 && (
                <Stack>
                  {paper.versions.map((version) => (
                    <VersionPanel key={version.number} paper={paper} version={version} />
                  ))}
                </Stack>
              )}
              <Particulars paper={paper} />
            </Columns>
          </>
        )}
      </Loaded>
    </Page>
  );
}
