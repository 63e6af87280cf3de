import { Button, Group } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { useToast } from '../shell/toasts';
import { Dialog, type DialogProps, useDialog } from './dialog';
import { type Fields, Form } from './form';

/** A sentence for a passing notice, or the dialog that comes next. */
export type Ending = string | ReactElement;

interface Props<Values> extends DialogProps {
  verb: string;
  /** It cannot be taken back. */
  grave?: boolean;
  initial: Values;
  submit: (values: Values, form: Fields<Values>) => Promise<Ending>;
  children?: (form: Fields<Values>) => ReactNode;
}

function useEnding(): (ending: Ending) => void {
  const [dialog, toast] = [useDialog(), useToast()];
  return (ending) => {
    if (typeof ending !== 'string') return dialog.open(ending);
    dialog.close();
    toast({ text: ending });
  };
}

export function FormDialog<Values extends Record<string, unknown>>({
  verb,
  grave,
  initial,
  submit,
  children,
  ...frame
}: Props<Values>): ReactNode {
  const [{ close }, end] = [useDialog(), useEnding()];
  return (
    <Dialog {...frame}>
      <Form
        initial={initial}
        submit={(values, form) => submit(values, form).then(end)}
        buttons={(isBusy) => (
          <Group justify="end" gap="xs">
            <Button variant="default" onClick={close}>
              Cancel
            </Button>
            <Button type="submit" color={grave ? 'red' : undefined} loading={isBusy}>
              {verb}
            </Button>
          </Group>
        )}
      >
        {children}
      </Form>
    </Dialog>
  );
}
