import { isDeepStrictEqual } from 'node:util';
import { lockNames, note, rows, select, Setting, type Store, writeSetting } from '@peer/store';
import { type Application, openApplication } from './application.js';
import { applyJournals } from './apply-journals.js';
import { applyOverlay } from './apply-overlay.js';
import { applyPublisher } from './apply-publishers.js';
import { applyRepository } from './apply-repositories.js';
import { checkWatchedFolders } from './apply-sources.js';
import { applyUser } from './apply-users.js';
import { checkInCharge } from './helpdesk-keys.js';
import { Ledger } from './ledger.js';
import { SetupError } from './mistakes.js';
import { plainJournalWarnings } from './rioja-keys.js';
import type { SetupFile } from './setup-file.js';

export type Applied = Pick<Application, 'changes' | 'warnings'>;

async function applySettings(application: Application, settings: SetupFile['settings']): Promise<void> {
  const { manager, ledger, changes, warnings } = application;
  if (Object.keys(settings).length === 0) return;
  warnings.push(...plainJournalWarnings(settings));
  const stored = await select(manager, Setting, '');
  for (const [key, value] of Object.entries(ledger.changed('settings', settings, ''))) {
    if (stored.some((setting) => setting.key === key && isDeepStrictEqual(setting.value, value))) continue;
    await checkInCharge(application, key, value);
    await applyOverlay(application, key, value);
    await writeSetting(manager, key, value);
    changes.push(`Set ${key} to ${JSON.stringify(value)}.`);
  }
}

export async function applyAll(application: Application, setup: SetupFile): Promise<void> {
  for (const publisher of setup.publishers) await applyPublisher(application, publisher);
  await applyJournals(application, setup);
  for (const repository of setup.repositories) await applyRepository(application, repository);
  for (const user of setup.users) await applyUser(application, user);
  await applySettings(application, setup.settings);
}

/** Records the changes, or on any mistake throws, which undoes them all. */
export async function conclude({ manager, actor, changes, warnings, mistakes }: Application): Promise<Applied> {
  if (mistakes.length > 0) throw new SetupError(mistakes);
  for (const message of changes) await note(manager, { subject: 'setup', actor, message });
  if (changes.length > 0) {
    // Their wait may be shorter now.
    await rows(
      manager,
      "UPDATE submissions SET due_at = $1 WHERE state = 'received' AND reason = 'awaiting-checksum'",
      [new Date()],
    );
  }
  return { changes, warnings };
}

/** Adds or updates what the file names: all of it, or on any mistake none. It removes nothing. */
export function applySetup(store: Store, setup: SetupFile, actor: string): Promise<Applied> {
  return store.transaction(async (manager) => {
    await lockNames(manager, 'set-up');
    const ledger = await Ledger.open(manager, setup.path, store.secrets);
    const application = openApplication(manager, store.secrets, ledger, actor);
    await applyAll(application, setup);
    await checkWatchedFolders(application, setup.publishers, store.dataDirectory);
    const { changes, warnings } = await conclude(application);
    await ledger.save(manager);
    const kept = ledger.dropped.map(
      (key) => `The file no longer gives ${key}, which keeps its value. To change it, give the value that you want.`,
    );
    return { changes, warnings: [...warnings, ...kept] };
  });
}
