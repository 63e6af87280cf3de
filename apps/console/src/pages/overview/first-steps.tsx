import { Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Overview } from '../../api/shapes';
import { useNames } from '../../api/use-names';
import { useRead } from '../../api/use-read';
import { To } from '../../parts/links';
import { Panel } from '../../parts/panel';
import { Pill } from '../../parts/pill';

function Steps({ hasRepository }: { hasRepository: boolean }): ReactNode {
  const [{ publishers }, { data: journals = [] }] = [useNames(), useRead('/api/v1/journals')];
  const steps = [
    [publishers.length > 0, '/publishers', 'Add a publisher', 'which gives it its login for FTPS, SFTP and SWORD'],
    [journals.length > 0, '/journals', 'Add or import its journals', 'with their embargoes'],
    [hasRepository, '/repositories', 'Add a repository', 'and check it'],
    [false, '/upload', 'Upload a package', 'or wait for the first drop'],
  ] as const;
  return (
    <Panel title="First steps">
      <Stack gap="xs" component="ol" m={0} p={0}>
        {steps.map(([isDone, to, step, more]) => (
          <Group key={to} component="li" gap="sm" wrap="nowrap" align="start">
            <Pill tone={isDone ? 'good' : 'quiet'}>{isDone ? 'Done' : 'To do'}</Pill>
            <span>
              <To to={to} fw={500} underline="always">
                {step}
              </To>
              , {more}.
            </span>
          </Group>
        ))}
      </Stack>
    </Panel>
  );
}

/** Until the first file has come. */
export function FirstSteps({ overview: { submissions, repositories } }: { overview: Overview }): ReactNode {
  return Object.values(submissions).some(Boolean) ? null : <Steps hasRepository={repositories.length > 0} />;
}
