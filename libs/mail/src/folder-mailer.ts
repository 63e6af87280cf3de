import { existsSync } from 'node:fs';
import { mkdir, open, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { compose, type Sender } from './compose.js';
import { type Letter, Mailer, type MailOutcome } from './mailer.js';

export function mailFolderOf(dataDirectory: string): string {
  return join(dataDirectory, 'mail');
}

function fileNameOf({ key, createdAt }: Letter): string {
  return `${createdAt.toISOString().slice(0, 19).replaceAll(':', '')}Z-${key}.eml`;
}

/** Removes the files of those of these mails that were written to one, whole or in part. */
export async function removeWrittenMails(dataDirectory: string, keys: string[]): Promise<void> {
  const folder = mailFolderOf(dataDirectory);
  const names = existsSync(folder) ? await readdir(folder) : [];
  for (const name of names.filter((one) => keys.some((key) => one.includes(key))))
    await rm(join(folder, name), { force: true });
}

/** Writes each mail as an `.eml` file. A repeat replaces the same file. */
export class FolderMailer extends Mailer {
  constructor(
    private readonly directory: string,
    private readonly from: Sender,
  ) {
    super();
  }

  async send(letter: Letter): Promise<MailOutcome> {
    const { directory } = this;
    const name = fileNameOf(letter);
    const draft = join(directory, `.${letter.key}.part`);
    try {
      await mkdir(directory, { recursive: true, mode: 0o700 });
      await writeFile(draft, await compose(letter, this.from), { mode: 0o600, flush: true });
      await rename(draft, join(directory, name));
      const folder = await open(directory);
      await folder.sync().finally(() => folder.close());
      return { kind: 'sent', message: `SMTP_URL is not set, so it was written to mail/${name} in the data folder.` };
    } catch (error) {
      const message = `${directory} cannot be written (${(error as Error).message}). Check the disk, or set SMTP_URL.`;
      return { kind: 'down', reason: 'system-fault', message };
    }
  }
}
