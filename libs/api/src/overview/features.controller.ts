import { Controller, Inject } from '@nestjs/common';
import { Store } from '@peer/store';
import { z } from 'zod';
import { type Extension, EXTENSIONS } from '../extension.js';
import { type Answer, type Call, Route, route } from '../routing/route.js';
import { EVERYONE } from '../routing/values.js';

const FEATURES = route({
  method: 'GET',
  path: '/features',
  summary: 'The capabilities beyond the core that this depot uses',
  roles: EVERYONE,
  answer: z.array(
    z.object({ name: z.string(), waiting: z.int().describe('How many things there wait for the caller.') }),
  ),
});

@Controller()
export class FeaturesController {
  constructor(
    private readonly store: Store,
    @Inject(EXTENSIONS) private readonly extensions: Extension[],
  ) {}

  @Route(FEATURES)
  async features({ user }: Call<typeof FEATURES>): Answer<typeof FEATURES> {
    const used: { name: string; waiting: number }[] = [];
    for (const feature of this.extensions.flatMap((extension) => extension.feature ?? [])) {
      const use = await feature.useBy(this.store.manager, user);
      if (use) used.push({ name: feature.name, ...use });
    }
    return used;
  }
}
