import { Button, Progress, Text } from '@mantine/core';
import { IconFileUpload } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { postFile } from '../../api/send-file';
import { useNames } from '../../api/use-names';
import { type Read, useRead } from '../../api/use-read';
import { Report, useDialog } from '../../forms/dialog';
import { FileField } from '../../forms/file-field';
import { type Ending, FormDialog } from '../../forms/form-dialog';
import { Picker } from '../../forms/picker';
import { FilterBar, useFilterValues } from '../../lists/filter-bar';
import { usePartyFilter } from '../../lists/known-filters';
import { Paging, usePlace } from '../../lists/paging';
import { To } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Nothing } from '../../parts/nothing';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { Pill } from '../../parts/pill';
import { Aside, Rows } from '../../parts/rows';
import { SourceText } from '../../parts/source-text';
import { When } from '../../parts/when';
import { DoorsPanel } from '../../records/doors';
import { useIsOperator, useUser } from '../../shell/user';
import { counted, figure } from '../../words/amounts';

type Upload = Read<'/api/v1/usage/uploads'>['items'][number];

function UploadReport({ upload: { fileName, message, samples, unreadable } }: { upload: Upload }): ReactNode {
  const lines = samples.map(({ file, line, why, text }) => `${file}, line ${line}: ${why}\n${text}`);
  return (
    <Report title={fileName} lead={message}>
      {samples.length > 0 && (
        <>
          <Text>
            {unreadable > samples.length ? `The first ${samples.length} unreadable lines` : 'The unreadable lines'},
            without addresses:
          </Text>
          <SourceText label="Unreadable lines">{lines.join('\n\n')}</SourceText>
        </>
      )}
    </Report>
  );
}

function SendDialog({ repository = '' }: { repository?: string }): ReactNode {
  const [isOperator, { repositories }] = [useIsOperator(), useNames()];
  const [share, setShare] = useState<number | null>(null);
  async function submit(values: { file: File | null; repository: string }): Promise<Ending> {
    const { file } = values;
    if (!file) throw new Error('Choose a file.');
    const query = { fileName: file.name, repository: values.repository || undefined };
    const sent = postFile('/api/v1/usage/uploads', { file, query, onProgress: setShare });
    return <UploadReport upload={await sent.finally(() => setShare(null))} />;
  }
  return (
    <FormDialog
      title="Upload a log or a mapping"
      lead="Addresses are masked before anything is kept. Lines that came before count once."
      verb="Upload"
      initial={{ file: null as File | null, repository }}
      submit={submit}
    >
      {(form) => (
        <>
          {isOperator && (
            <Picker label="Repository" required data={repositories} {...form.getInputProps('repository')} />
          )}
          <FileField
            label="File"
            accept=""
            description="A log in the NCSA combined format, or a CSV file of your identifiers and their DOIs or PEER file names. Plain, gz, tgz or zip."
            onChoose={(file) => form.setFieldValue('file', file)}
          />
          {share !== null && <Progress value={100 * share} animated={share === 1} aria-label="Sent" />}
        </>
      )}
    </FormDialog>
  );
}

export default function UsageLogs(): ReactNode {
  const [{ role }, names, dialog, filters] = [useUser(), useNames(), useDialog(), usePartyFilter('repository')];
  const chosen = useFilterValues(filters);
  const query = useRead('/api/v1/usage/uploads', { query: { ...chosen, ...usePlace() } }, { steady: true });
  const unreadableOf = (upload: Upload): ReactNode =>
    upload.unreadable === 0 ? (
      '0'
    ) : (
      <Button variant="subtle" size="compact-sm" onClick={() => dialog.open(<UploadReport upload={upload} />)}>
        {counted(upload.unreadable, 'line')}
      </Button>
    );
  return (
    <Page
      title="Usage logs"
      above={<To to="/usage">Downloads</To>}
      lead="What became of each file. The files themselves are not kept."
      actions={
        role !== 'researcher' && (
          <Button
            leftSection={<IconFileUpload size={16} aria-hidden />}
            onClick={() => dialog.open(<SendDialog repository={chosen.repository} />)}
          >
            Upload a file
          </Button>
        )
      }
    >
      {filters.length > 0 && <FilterBar filters={filters} />}
      <Panel flush>
        <Loaded query={query}>
          {(page) => (
            <>
              <Rows
                label="Usage logs"
                rows={page.items}
                rowKey={({ id }) => id}
                empty={<Nothing title="No log has come yet" />}
                columns={[
                  {
                    name: 'File',
                    kind: 'main',
                    cell: ({ fileName, reason, message, mapped }) => (
                      <>
                        {fileName} {reason && <Pill tone="bad">Refused</Pill>}
                        <Aside>{reason ? message : mapped > 0 && `${counted(mapped, 'identifier')} mapped`}</Aside>
                      </>
                    ),
                  },
                  role !== 'repository' && {
                    name: 'Repository',
                    cell: ({ repository }) => names.repository(repository),
                  },
                  { name: 'Received', cell: ({ receivedAt }) => <When at={receivedAt} /> },
                  { name: 'New requests', kind: 'number', cell: ({ added }) => figure(added) },
                  { name: 'Known already', kind: 'number', cell: ({ repeated }) => figure(repeated) },
                  { name: 'Unreadable', kind: 'number', cell: unreadableOf },
                ]}
              />
              <Paging page={page} isStale={query.isPlaceholderData} />
            </>
          )}
        </Loaded>
      </Panel>
      {role !== 'researcher' && (
        <DoorsPanel hint="Put files into the folder usage, with the login for logs or for pickup." />
      )}
    </Page>
  );
}
