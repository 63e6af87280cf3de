import { Controller } from '@nestjs/common';
import { DEFAULT_LIMITS, type Limits } from '@peer/domain';
import { historyOfSetup } from '@peer/reports';
import { applyEdit, readEdit } from '@peer/setup';
import { readSettings, Store } from '@peer/store';
import { z } from 'zod';
import { timeline } from '../records/shapes.js';
import { type Answer, type Call, Route, route } from '../routing/route.js';
import { applied, OPERATOR, text } from '../routing/values.js';

const retry = z.strictObject({ firstDelaySeconds: z.number(), maxDelaySeconds: z.number(), attempts: z.int() });
const limits = z.strictObject(
  Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, z.int()])) as Record<keyof Limits, z.ZodInt>,
);
const policy = z.strictObject({
  countries: z.union([z.enum(['europe', 'eu', 'any']), z.array(z.string())]),
  excludedTypes: z.array(z.string()),
  checksumGraceSeconds: z.number(),
  retentionDays: z.int().nullable(),
  retry,
  limits,
});
const crossref = z.strictObject({ url: text, mailto: text });
const people = z.array(z.string());
const inCharge = z.strictObject({ authors: people, publishers: people, repositories: people, other: people });
const helpdesk = z.strictObject({ enabled: z.boolean(), inCharge });
const snapshots = z.strictObject({
  everyDays: z.int().nullable(),
  keep: z.int(),
  format: z.enum(['csv', 'jsonl', 'parquet']),
});
const authors = z.strictObject({
  enabled: z.boolean(),
  pdfBytes: z.int(),
  hourlyLimit: z.int(),
  patienceDays: z.int(),
});

const SHOW = route({
  method: 'GET',
  path: '/settings',
  summary: 'The policy and the other settings',
  roles: OPERATOR,
  answer: z.object({ policy, crossref, helpdesk, snapshots, authors }).meta({ id: 'Settings' }),
});
const CHANGE = route({
  ...SHOW,
  method: 'PATCH',
  summary: 'Change the keys that are given. It applies to every delivery that has not left',
  body: z
    .strictObject({
      policy: policy.extend({ retry: retry.partial(), limits: limits.partial() }).partial(),
      crossref: crossref.partial(),
      helpdesk: helpdesk.extend({ inCharge: inCharge.partial() }).partial(),
      snapshots: snapshots.partial(),
      authors: authors.partial(),
    })
    .partial(),
  answer: applied,
});
const HISTORY = route({
  ...SHOW,
  path: '/history',
  summary: "The latest changes of the set-up and of repositories' health",
  answer: timeline,
});

@Controller()
export class SettingsController {
  constructor(private readonly store: Store) {}

  @Route(SHOW)
  show(): Answer<typeof SHOW> {
    return readSettings(this.store.manager);
  }

  @Route(CHANGE)
  async change({ user, body }: Call<typeof CHANGE>): Answer<typeof CHANGE> {
    return applyEdit(this.store, await readEdit(body), user.email);
  }

  @Route(HISTORY)
  history(): Answer<typeof HISTORY> {
    return historyOfSetup(this.store.manager);
  }
}
