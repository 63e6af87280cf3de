import { DEFAULT_POLICY, type Policy } from '@peer/domain';
import type { EntityManager } from 'typeorm';
import { Setting } from './entities/index.js';
import type { OverlaidRepository, OverlayJournal } from './overlay-settings.js';
import { rows, select } from './sql.js';

export interface Settings {
  policy: Policy;
  /** Look-ups are off while there is no `url`. */
  crossref: { url: string | null; mailto: string | null };
  /** `inCharge` holds users' addresses. */
  helpdesk: { enabled: boolean; inCharge: Record<'authors' | 'publishers' | 'repositories' | 'other', string[]> };
  /** None is taken while there is no `everyDays`. */
  snapshots: { everyDays: number | null; keep: number; format: 'csv' | 'jsonl' | 'parquet' };
  authors: { enabled: boolean; pdfBytes: number; hourlyLimit: number; patienceDays: number };
  oai: {
    /** Null while there is no such section: it is then served along with RIOJA. */
    enabled: boolean | null;
    releasedArticles: boolean;
    repositoryId: string | null;
    repositoryName: string | null;
    adminEmail: string | null;
  };
  rioja: {
    /** The depot is no RIOJA repository while there is none. */
    repositoryId: string | null;
    repositoryName: string | null;
    hourlyLimit: number;
    trustedJournals: { id: string; url: string }[];
    repositories: OverlaidRepository[];
    journals: OverlayJournal[];
  };
}

export async function readSettings(manager: EntityManager): Promise<Settings> {
  const settings: Settings = {
    policy: structuredClone(DEFAULT_POLICY),
    crossref: { url: null, mailto: null },
    helpdesk: { enabled: true, inCharge: { authors: [], publishers: [], repositories: [], other: [] } },
    snapshots: { everyDays: null, keep: 3, format: 'csv' },
    authors: { enabled: true, pdfBytes: 50 * 1024 ** 2, hourlyLimit: 20, patienceDays: 7 },
    oai: { enabled: null, releasedArticles: false, repositoryId: null, repositoryName: null, adminEmail: null },
    rioja: {
      repositoryId: null,
      repositoryName: null,
      hourlyLimit: 60,
      trustedJournals: [],
      repositories: [],
      journals: [],
    },
  };
  for (const { key, value } of await select(manager, Setting, "WHERE key LIKE '%.%'")) {
    const path = key.split('.');
    const parent = path.slice(0, -1).reduce<object>((branch, name) => Reflect.get(branch, name) as object, settings);
    Reflect.set(parent, path.at(-1) ?? '', value);
  }
  return settings;
}

export async function writeSetting(manager: EntityManager, key: string, value: unknown): Promise<void> {
  const upsert = 'INSERT INTO settings VALUES ($1, $2) ON CONFLICT (key) DO UPDATE SET value = excluded.value';
  await rows(manager, upsert, [key, JSON.stringify(value)]);
}
