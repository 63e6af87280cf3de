import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Fields } from '../../forms/form';
import { Abreast, Folded } from '../../forms/layout';
import { Password } from '../../forms/password';
import { PublicKeys } from './public-keys';
import type { Values } from './repository-values';

export function UsageFields({ form, hasPassword }: { form: Fields<Values>; hasPassword?: boolean }): ReactNode {
  return (
    <Folded label="Login for usage logs">
      <Abreast>
        <TextInput
          label="Login for logs"
          description="For the depot's usage folder, by FTPS or SFTP."
          autoComplete="off"
          {...form.getInputProps('usageUsername')}
        />
        <Password
          label="Secret for logs"
          description={hasPassword ? 'Empty keeps the present one.' : "That login's password."}
          {...form.getInputProps('usagePassword')}
        />
      </Abreast>
      {form.values.protocol !== 'pickup' && <PublicKeys {...form.getInputProps('publicKeys')} />}
    </Folded>
  );
}
