import { Input } from '@mantine/core';
import { type ReactNode, useId } from 'react';
import classes from './forms.module.css';

interface Props {
  label: string;
  accept: string;
  description?: ReactNode;
  /** Where the depot can find fault with it: the field's key, and what it has said. */
  path?: string;
  error?: ReactNode;
  onChoose: (file: File | null) => void;
}

export function FileField({ label, accept, description, path, error, onChoose }: Props): ReactNode {
  const id = useId();
  return (
    <Input.Wrapper id={id} label={label} description={description} error={error} required>
      <input
        id={id}
        type="file"
        required
        accept={accept}
        className={classes.file}
        data-autofocus
        data-path={path}
        aria-invalid={Boolean(error)}
        aria-describedby={
          [description && `${id}-description`, error && `${id}-error`].filter(Boolean).join(' ') || undefined
        }
        onChange={({ target }) => onChoose(target.files?.[0] ?? null)}
      />
    </Input.Wrapper>
  );
}
