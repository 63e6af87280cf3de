import { Injectable } from '@nestjs/common';
import { FormGuard } from '@peer/api';
import { networkOf } from '@peer/intake';
import type { Request } from 'express';
import { CallRefused } from '../wire/result.js';

export interface Rate {
  name: string;
  /** Calls in an hour from one network. */
  each: number;
  /** Calls in an hour from all networks together, about one thing. */
  shared?: { about: string; most: number };
}

/** It is asked before the paper is looked for, so that its count cannot tell a dark article from an unknown one. */
@Injectable()
export class Throttle {
  constructor(private readonly guard: FormGuard) {}

  async admit(request: Request, { name, each, shared }: Rate): Promise<void> {
    const freeAt = await this.guard.ration(
      { of: ['rioja', name, networkOf(request.ip ?? '')], most: each, hours: 1 },
      ...(shared ? [{ of: ['rioja', name, 'about', shared.about], most: shared.most, hours: 1 }] : []),
    );
    if (freeAt)
      throw new CallRefused('error', 'There have been too many such calls in the last hour. Try again later.', freeAt);
  }
}
