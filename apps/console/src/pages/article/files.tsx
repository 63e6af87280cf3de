import { Button, Group, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { answer, api } from '../../api/client';
import type { ArticleDetail } from '../../api/shapes';
import { Report, useDialog } from '../../forms/dialog';
import { Download } from '../../parts/download';
import { To } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Panel } from '../../parts/panel';
import { Aside } from '../../parts/rows';
import { SourceText } from '../../parts/source-text';
import { State } from '../../parts/state';
import { joined } from '../../records/names';
import { useUser } from '../../shell/user';
import { size } from '../../words/amounts';
import { moment } from '../../words/dates';

function Tei({ id }: { id: number }): ReactNode {
  const tei = useQuery({
    queryKey: ['tei', id],
    queryFn: () => answer(api.GET('/api/v1/articles/{id}/tei', { params: { path: { id } }, parseAs: 'text' })),
  });
  return (
    <Report title="The metadata as TEI" wide>
      <Loaded query={tei}>{(text) => <SourceText label="TEI">{text}</SourceText>}</Loaded>
    </Report>
  );
}

const STANDINGS = {
  forwarded: 'Goes into METS and simple ZIP packages',
  'too-large': 'Left out: past the limit for supplementary files',
  'not-allowed': "Stays here: the publisher's set-up forwards none",
};

function Supplements({ files }: { files: ArticleDetail['supplements'] }): ReactNode {
  return (
    <Stack gap={4}>
      <Text fw={500}>Supplementary files</Text>
      {files.map((file, place) => (
        <div key={place} style={{ overflowWrap: 'anywhere' }}>
          {file.name}
          <Aside>{joined(size(file.size), STANDINGS[file.standing])}</Aside>
        </div>
      ))}
    </Stack>
  );
}

export function Files({
  article: { id, pdf, removal, supplements, submissions },
}: {
  article: ArticleDetail;
}): ReactNode {
  const [{ open }, { role }] = [useDialog(), useUser()];
  return (
    <Panel title="Files">
      <Stack gap="sm">
        {submissions.map((submission) => (
          <Group key={submission.id} justify="space-between" align="start" wrap="nowrap">
            <div style={{ minWidth: 0 }}>
              <To to={`/submissions/${submission.id}`}>{submission.fileName}</To>
              <Aside>{joined(size(submission.size), moment(submission.receivedAt))}</Aside>
            </div>
            <State of="submission" is={submission.state} />
          </Group>
        ))}
        {supplements.length > 0 && <Supplements files={supplements} />}
        {removal && <Aside>{removal}</Aside>}
        {role !== 'researcher' && (
          <Group gap="xs">
            {pdf && !removal && (
              <Download href={`/api/v1/articles/${id}/pdf`}>
                {pdf.isAuthors ? "The author's PDF" : pdf.isReplacement ? 'PDF, as replaced' : 'PDF'}
              </Download>
            )}
            <Download href={`/api/v1/articles/${id}/tei`}>TEI</Download>
            <Button variant="default" size="xs" onClick={() => open(<Tei id={id} />)}>
              Show the TEI
            </Button>
          </Group>
        )}
      </Stack>
    </Panel>
  );
}
