import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Read } from '../../../api/use-read';
import { Outside } from '../../../parts/links';

export type Entry = Read<'/api/v1/overlay/{journal}/papers'>['items'][number];

export function VersionLinks({ of }: { of: Entry }): ReactNode {
  const { certifiedUrl, version, pdfUrl, latestUrl, latestVersion } = of;
  return (
    <Group gap="xs" style={{ columnGap: '1.25rem' }}>
      <Outside href={certifiedUrl}>Certified version ({version})</Outside>
      {pdfUrl && pdfUrl !== certifiedUrl && <Outside href={pdfUrl}>Certified PDF</Outside>}
      {latestUrl && <Outside href={latestUrl}>Latest version ({latestVersion})</Outside>}
    </Group>
  );
}
