import { Controller } from '@nestjs/common';
import { askForPull } from '@peer/intake';
import { applyEdit, readEdit } from '@peer/setup';
import { readSources, type Source, Store } from '@peer/store';
import { z } from 'zod';
import { type Answer, type Call, Route, route } from '../routing/route.js';
import { applied, byName, OPERATOR, text } from '../routing/values.js';

const pull = z.strictObject({
  url: z.string(),
  username: z.string(),
  hostKey: z.string(),
  everyMinutes: z.number(),
  quietSeconds: z.number(),
});
const source = z
  .object({
    publisherId: z.string(),
    channel: z.enum(['folder', 'pull']),
    place: z.string().describe('A path or an address.'),
    pull: z.object(pull.shape).nullable(),
    lookedAt: z.string().nullable(),
    reason: text,
    message: text,
  })
  .meta({ id: 'Source' });

const LIST = route({
  method: 'GET',
  path: '/sources',
  summary: 'List watched folders and pulls, with how each stands',
  roles: OPERATOR,
  answer: z.array(source),
});
const SAVE_PULL = route({
  method: 'PUT',
  path: '/publishers/{id}/pull',
  summary:
    "Set the pull from a publisher's SFTP server. A password or key that is not given stays, for the same server",
  roles: OPERATOR,
  params: byName,
  body: pull
    .extend({ password: text, privateKey: text })
    .partial({ everyMinutes: true, quietSeconds: true, password: true, privateKey: true }),
  answer: applied,
});
const END_PULL = route({
  method: 'DELETE',
  path: '/publishers/{id}/pull',
  summary: 'Pull no more from a publisher',
  roles: OPERATOR,
  params: byName,
  answer: applied,
});
const PULL_NOW = route({ ...END_PULL, method: 'POST', summary: 'Pull from a publisher now' });

function shown(one: Source): z.input<typeof source> {
  const standing = { ...one, lookedAt: one.lookedAt?.toISOString() ?? null };
  if (one.channel === 'folder') return { ...standing, place: one.settings.path, pull: null };
  const { url, username, hostKey, everyMinutes, quietSeconds } = one.settings;
  return { ...standing, place: url, pull: { url, username, hostKey, everyMinutes, quietSeconds } };
}

@Controller()
export class SourcesController {
  constructor(private readonly store: Store) {}

  @Route(LIST)
  async list(): Answer<typeof LIST> {
    return (await readSources(this.store.manager)).map(shown);
  }

  @Route(SAVE_PULL)
  async savePull({ user, params, body }: Call<typeof SAVE_PULL>): Answer<typeof SAVE_PULL> {
    return applyEdit(this.store, await readEdit({ publishers: [{ ...params, pull: body }] }), user.email);
  }

  @Route(END_PULL)
  async endPull({ user, params }: Call<typeof END_PULL>): Answer<typeof END_PULL> {
    return applyEdit(this.store, await readEdit({ publishers: [{ ...params, pull: null }] }), user.email);
  }

  @Route(PULL_NOW)
  async pullNow({ user, params }: Call<typeof PULL_NOW>): Answer<typeof PULL_NOW> {
    await this.store.transaction((manager) => askForPull(manager, params.id, user.email));
    return { changes: [`Asked for a pull from ${params.id}.`], warnings: [] };
  }
}
