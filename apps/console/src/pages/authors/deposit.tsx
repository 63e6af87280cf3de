import { Button, Group, SimpleGrid, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useParams } from 'react-router';
import { DialogButton } from '../../acts/act-button';
import { useRead } from '../../api/use-read';
import { Download } from '../../parts/download';
import { Facts } from '../../parts/facts';
import { Outside, To } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Notice } from '../../parts/notice';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { joined } from '../../records/names';
import { size } from '../../words/amounts';
import { moment } from '../../words/dates';
import { Candidates } from './candidates';
import { Erase, Reject } from './decisions';
import { type Deposit, DepositState, nameOf, STATES } from './deposit-state';

/** A stranger's file, so it is opened only when asked for. */
function Pdf({ id }: { id: number }): ReactNode {
  const [isShown, setShown] = useState(false);
  const href = `/api/v1/author-deposits/${id}/pdf`;
  return (
    <>
      <Group gap="xs">
        <Button variant="default" size="xs" aria-expanded={isShown} onClick={() => setShown(!isShown)}>
          {isShown ? 'Hide the PDF' : 'Show the PDF'}
        </Button>
        <Download href={href}>PDF</Download>
      </Group>
      {isShown && (
        <iframe
          title="The author's PDF"
          src={`${href}#navpanes=0&view=FitH`}
          style={{ width: '100%', height: '75vh', border: '1px solid var(--line)' }}
        />
      )}
    </>
  );
}

function FromAuthor({ deposit }: { deposit: Deposit }): ReactNode {
  const { id, state, title, name, email, confirmedAt, doi, journal, url, fileName, linksMailedAt, erasedAt } = deposit;
  const standing = state === 'reported' ? 'may be contacted' : confirmedAt ? 'confirmed' : 'not confirmed';
  return (
    <Panel title="From the author" hint="As it was typed into the form.">
      <Stack gap="sm">
        <Facts
          of={{
            Title: title,
            'Deposited at': url && <Outside href={url} />,
            Name: name,
            'E-mail': email && `${email} (${standing})`,
            DOI: doi,
            Journal: journal,
            File: deposit.hasPdf && joined(fileName, size(deposit.size ?? 0)),
            Received: moment(deposit.receivedAt),
            'Matched by': deposit.matchedBy && (deposit.matchedBy === 'depot' ? 'The depot' : 'An operator'),
            'Links mailed': linksMailedAt && moment(linksMailedAt),
            'Details erased': erasedAt && moment(erasedAt),
          }}
        />
        {deposit.hasPdf && <Pdf id={id} />}
      </Stack>
    </Panel>
  );
}

export default function DepositPage(): ReactNode {
  const id = Number(useParams().id);
  const query = useRead('/api/v1/author-deposits/{id}', { path: { id } }, { everySeconds: 15 });
  const { data } = query;
  const hasDetails = data && (!data.erasedAt || (data.state === 'rejected' && (data.title ?? data.note)));
  return (
    <Page
      title={data ? nameOf(data) : 'Author deposit'}
      above={<To to="/author-deposits">‹ Author deposits</To>}
      lead={data && <DepositState is={data.state} />}
      actions={
        data && (
          <>
            {data.state !== 'rejected' && <DialogButton dialog={<Reject deposit={data} />}>Reject</DialogButton>}
            {hasDetails && <DialogButton dialog={<Erase deposit={data} />}>Erase personal details</DialogButton>}
          </>
        )
      }
    >
      <Loaded query={query}>
        {(deposit) => (
          <>
            {deposit.explanation && (
              <Notice tone={STATES[deposit.state][1]} title={deposit.explanation}>
                {deposit.state === 'review' && (
                  <Text>Look at the PDF, and accept the article that it is the manuscript of.</Text>
                )}
                {deposit.note && <Text>{deposit.note}</Text>}
              </Notice>
            )}
            <SimpleGrid cols={{ base: 1, md: deposit.hasPdf ? 2 : 1 }} style={{ alignItems: 'start' }}>
              <FromAuthor deposit={deposit} />
              {deposit.hasPdf && <Candidates deposit={deposit} />}
            </SimpleGrid>
          </>
        )}
      </Loaded>
    </Page>
  );
}
