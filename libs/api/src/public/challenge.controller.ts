import { Controller } from '@nestjs/common';
import { type Answer, Route, route } from '../routing/route.js';
import { FormGuard } from './form-guard.js';
import { challengeDocument } from './proof-of-work.js';

const CHALLENGE = route({
  method: 'GET',
  path: '/challenge',
  summary: 'An ALTCHA challenge. A public form sends its solution once, as base64 JSON in the header X-Altcha',
  roles: 'public',
  answer: challengeDocument,
});

@Controller()
export class ChallengeController {
  constructor(private readonly guard: FormGuard) {}

  @Route(CHALLENGE)
  challenge(): Answer<typeof CHALLENGE> {
    return this.guard.challenge();
  }
}
