import { Inject, Injectable } from '@nestjs/common';
import { lockNames, Store } from '@peer/store';
import { ATTENTION_ALERT_IS_DUE, queueAttentionAlert } from './attention-alert.js';
import { DIGESTS_ARE_DUE, queueDigests } from './digests.js';
import { PAUSE_ALERT_IS_DUE, queuePauseAlert } from './pause-alert.js';
import { queueWebhookAlert, WEBHOOK_ALERT_IS_DUE } from './webhook-alert.js';

export const PUBLIC_URL = Symbol('the address of the console');

export const NOTICES_ARE_DUE = [PAUSE_ALERT_IS_DUE, ATTENTION_ALERT_IS_DUE, WEBHOOK_ALERT_IS_DUE, DIGESTS_ARE_DUE].join(
  ' OR ',
);

/** Turns what triggers have noted into mail. One transaction takes the notes and queues the mail. */
@Injectable()
export class Notices {
  constructor(
    private readonly store: Store,
    @Inject(PUBLIC_URL) private readonly publicUrl: string | null,
  ) {}

  async run(): Promise<void> {
    for (const queue of [queuePauseAlert, queueAttentionAlert, queueWebhookAlert, queueDigests]) {
      await this.store.transaction(async (manager) => {
        await lockNames(manager, 'notices');
        await queue(manager, this.publicUrl);
      });
    }
  }
}
