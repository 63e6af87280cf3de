import { Stack, Text } from '@mantine/core';
import { useForm, type UseFormReturnType } from '@mantine/form';
import { type ReactNode, useRef, useState } from 'react';
import { Problem } from '../api/problem';
import { useChange } from '../api/use-change';
import { Notice } from '../parts/notice';

export type Fields<Values> = UseFormReturnType<Values>;

interface Props<Values> {
  initial: Values;
  submit: (values: Values, form: Fields<Values>) => Promise<void>;
  children?: (form: Fields<Values>) => ReactNode;
  buttons: (isBusy: boolean, form: Fields<Values>) => ReactNode;
}

/** The depot checks the values. What it says of a field stands at that field, and the rest above the buttons. */
export function Form<Values extends Record<string, unknown>>({
  initial,
  submit,
  children,
  buttons,
}: Props<Values>): ReactNode {
  const form = useForm<Values>({ initialValues: initial });
  const element = useRef<HTMLFormElement>(null);
  const [failure, setFailure] = useState('');
  const change = useChange((values: Values) => submit(values, form));

  function showMistakes(error: Error): void {
    const mistakes = Object.entries(error instanceof Problem ? error.fields : {});
    const inputs = mistakes.map(([key]) =>
      element.current?.querySelector<HTMLElement>(`[data-path="${CSS.escape(key)}"]`),
    );
    form.setErrors(Object.fromEntries(mistakes.map(([key, text]) => [key, text.replace(/^it\b/, 'It')])));
    for (const input of inputs) input?.closest('details')?.setAttribute('open', '');
    // The button has lost the focus while it was busy.
    (inputs[0] ?? element.current)?.focus();
    if (inputs.length === 0 || !inputs.every(Boolean)) setFailure(error.message);
  }

  return (
    <form
      ref={element}
      tabIndex={-1}
      style={{ outline: 'none' }}
      onSubmit={(event) => {
        event.preventDefault();
        if (change.isPending) return;
        setFailure('');
        form.clearErrors();
        change.mutate(form.getValues(), { onError: showMistakes });
      }}
    >
      <Stack>
        {children?.(form)}
        {failure && (
          <Notice tone="bad" role="alert">
            <Text style={{ whiteSpace: 'pre-line' }}>{failure}</Text>
          </Notice>
        )}
        {buttons(change.isPending, form)}
      </Stack>
    </form>
  );
}
