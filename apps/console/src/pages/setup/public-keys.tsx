import { Textarea, type TextareaProps } from '@mantine/core';
import type { ReactNode } from 'react';

export function PublicKeys(props: TextareaProps): ReactNode {
  return (
    <Textarea
      label="Public keys for SFTP"
      description="The lines of .pub files, one for each key."
      placeholder="ssh-ed25519 AAAA…"
      rows={2}
      spellCheck={false}
      {...props}
    />
  );
}
