import { Controller } from '@nestjs/common';
import { readDoors } from '@peer/intake';
import { Store } from '@peer/store';
import { z } from 'zod';
import { type Answer, Route, route } from '../routing/route.js';
import { EVERYONE, text } from '../routing/values.js';

const DOORS = route({
  method: 'GET',
  path: '/doors',
  summary: 'Where FTPS and SFTP clients connect',
  roles: EVERYONE,
  answer: z.object({
    publicAddress: text,
    ftpPort: z.int().nullable().describe('Null until the intake role has run.'),
    sftp: z.object({ port: z.int(), fingerprint: z.string() }).nullable(),
  }),
});

@Controller()
export class DoorsController {
  constructor(private readonly store: Store) {}

  @Route(DOORS)
  async doors(): Answer<typeof DOORS> {
    return (await readDoors(this.store.dataDirectory)) ?? { publicAddress: null, ftpPort: null, sftp: null };
  }
}
