import { Code } from '@mantine/core';
import type { ReactNode } from 'react';
import { useRead } from '../api/use-read';
import { Facts } from '../parts/facts';
import { Panel } from '../parts/panel';

export function DoorsPanel({ hint, withSword }: { hint: string; withSword?: boolean }): ReactNode {
  const { data } = useRead('/api/v1/doors');
  if (!data?.ftpPort) return null;
  const { publicAddress, ftpPort, sftp } = data;
  return (
    <Panel title="Where to connect" hint={hint}>
      <Facts
        of={{
          Host: publicAddress ?? window.location.hostname,
          FTPS: `Port ${ftpPort}, explicit TLS`,
          SFTP: sftp && `Port ${sftp.port}`,
          'SFTP host key': sftp && <Code style={{ overflowWrap: 'anywhere' }}>{sftp.fingerprint}</Code>,
          SWORD: withSword && (
            <Code style={{ overflowWrap: 'anywhere' }}>{`${location.origin}/sword/v2/servicedocument`}</Code>
          ),
        }}
      />
    </Panel>
  );
}
