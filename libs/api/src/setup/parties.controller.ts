import { Controller } from '@nestjs/common';
import { applyEdit, readEdit } from '@peer/setup';
import { Publisher, Repository, select, Store } from '@peer/store';
import { z } from 'zod';
import { isWithin } from '../access/scope.js';
import { type Answer, type Call, Route, route } from '../routing/route.js';
import { applied, byName, EVERYONE, OPERATOR, text } from '../routing/values.js';
import { repositoryKeys, shownRepository, storedRepository } from './repository-keys.js';

const publisherKeys = z.strictObject({
  name: z.string(),
  checksum: z.enum(['optional', 'required']),
  laterMetadata: z.enum(['completes', 'replaces']),
  allowPlainFtp: z.boolean(),
  forwardSupplements: z.boolean(),
  publicKeys: z.array(z.string()).describe('OpenSSH lines, for signing in over SFTP.'),
  allowsSealedDelivery: z.boolean(),
  allowsMetadataNotices: z.boolean(),
  openLicenceLiftsEmbargo: z.boolean(),
  stylesheet: text.describe("An absolute path on the depot's machine."),
  email: text,
});
const named = z.array(z.object({ id: z.string(), name: z.string() }));

const NAMES = route({
  method: 'GET',
  path: '/names',
  summary: 'The publishers and repositories that the caller can filter by',
  roles: EVERYONE,
  answer: z.object({ publishers: named, repositories: named }),
});
const PUBLISHERS = route({
  method: 'GET',
  path: '/publishers',
  summary: 'List publishers',
  roles: OPERATOR,
  answer: z.array(z.object({ id: z.string(), ...publisherKeys.shape }).meta({ id: 'Publisher' })),
});
const SAVE_PUBLISHER = route({
  method: 'PUT',
  path: '/publishers/{id}',
  summary: 'Add a publisher, or change the keys that are given',
  roles: OPERATOR,
  params: byName,
  body: publisherKeys.extend({ password: z.string() }).partial(),
  answer: applied,
});
const REPOSITORIES = route({
  ...PUBLISHERS,
  path: '/repositories',
  summary: 'List repositories',
  answer: z.array(storedRepository),
});
const SAVE_REPOSITORY = route({
  ...SAVE_PUBLISHER,
  path: '/repositories/{id}',
  summary: 'Add a repository, or change the keys that are given',
  body: repositoryKeys,
});

@Controller()
export class PartiesController {
  constructor(private readonly store: Store) {}

  @Route(NAMES)
  async names({ user }: Call<typeof NAMES>): Answer<typeof NAMES> {
    const publishers = user.role === 'repository' ? [] : await this.publishers();
    return {
      publishers: publishers.filter(({ id }) => isWithin(user, 'publisher', id)),
      repositories: (await this.repositories()).filter(({ id }) => isWithin(user, 'repository', id)),
    };
  }

  @Route(PUBLISHERS)
  publishers(): Answer<typeof PUBLISHERS> {
    return select(this.store.manager, Publisher, 'ORDER BY name');
  }

  @Route(SAVE_PUBLISHER)
  async savePublisher({ user, params, body }: Call<typeof SAVE_PUBLISHER>): Answer<typeof SAVE_PUBLISHER> {
    return applyEdit(this.store, await readEdit({ publishers: [{ ...body, ...params }] }), user.email);
  }

  @Route(REPOSITORIES)
  async repositories(): Answer<typeof REPOSITORIES> {
    return (await select(this.store.manager, Repository, 'ORDER BY name')).map(shownRepository);
  }

  @Route(SAVE_REPOSITORY)
  async saveRepository({ user, params, body }: Call<typeof SAVE_REPOSITORY>): Answer<typeof SAVE_REPOSITORY> {
    return applyEdit(this.store, await readEdit({ repositories: [{ ...body, ...params }] }), user.email);
  }
}
