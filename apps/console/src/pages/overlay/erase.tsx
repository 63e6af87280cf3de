import type { ReactNode } from 'react';
import { answer, api } from '../../api/client';
import { FormDialog } from '../../forms/form-dialog';
import { counted } from '../../words/amounts';
import type { Paper } from './paper-state';

export function Erase({ paper: { id, email } }: { paper: Paper }): ReactNode {
  async function submit(): Promise<string> {
    const { erased } = await answer(api.POST('/api/v1/overlay-papers/{id}/erase', { params: { path: { id } } }));
    return `Erased the details in ${counted(erased.length, 'paper')}.`;
  }
  return (
    <FormDialog
      title="Erase the submitter’s details"
      lead={`Every paper of ${email} loses that address, its mails and the editor’s words to the author. Nobody is mailed in their place. The papers and their authors’ names stay.`}
      verb="Erase"
      grave
      initial={{}}
      submit={submit}
    />
  );
}
