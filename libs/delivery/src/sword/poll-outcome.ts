import type { PollOutcome, ReceiptLinks } from '@peer/domain';
import { type ItemState, readStatement, type Receipt, statementUrlOf } from '@peer/sword';
import { quotable, storableAnswer } from '../redaction.js';
import type { Destination, Poll } from '../transport.js';
import { verdictOf } from './item-decision.js';
import { readAnswer, said } from './reading.js';
import { canBePolled, receiptLinks } from './receipt-links.js';
import { whyUnanswered } from './silence-outcome.js';
import { forGet, isServing, type Speaker, textOfReply } from './speaker.js';

function undecided(links: ReceiptLinks, message: string): PollOutcome {
  return { kind: 'sent', links, pollable: true, reason: 'awaiting-treatment', message };
}

/** From the entry, else from its statement. Null if there is a statement that cannot be read now. */
async function statesOf(speaker: Speaker, destination: Destination, receipt: Receipt): Promise<ItemState[] | null> {
  const url = statementUrlOf(receipt);
  if (receipt.states.length > 0 || !url) return receipt.states;
  const reply = await speaker.get(destination, url);
  const states = reply.answered && reply.status === 200 ? readStatement(textOfReply(reply)) : [];
  return states.length > 0 ? states : null;
}

/** What the entry at `location` says of a deposit. Only its state or treatment can settle it: a 404 is no rejection. */
export async function pollEntry(speaker: Speaker, destination: Destination, location: string): Promise<Poll> {
  const { name } = destination;
  const deposit = `the deposit at ${quotable(destination, location)}`;
  const failed = (why: string): string => `${name} could not be asked about ${deposit} (${why}).`;
  const askLater = (why: string): PollOutcome => undecided({ location }, `${failed(why)} The depot will ask again.`);
  if (!canBePolled(location, destination.url)) {
    const message = `${failed('that is no entry on its own origin')} Ask its manager for the decision.`;
    return {
      outcome: { kind: 'sent', links: { location }, pollable: false, reason: 'cannot-poll', message },
      answer: null,
    };
  }

  const reply = await speaker.get(destination, location);
  if (!reply.answered) return { outcome: askLater(whyUnanswered(forGet(destination), reply)), answer: null };
  const answer = storableAnswer(destination, reply);
  const reading = readAnswer(destination, reply);
  const { receipt } = reading;
  if (reading.status >= 300 || !receipt)
    return { outcome: askLater(`no entry came; ${said(reading)}`), answer, isBlind: isServing(reply) };
  const states = await statesOf(speaker, destination, receipt);
  if (!states) return { outcome: askLater('its statement gives no state'), answer, isBlind: true };

  const links = receiptLinks(receipt, location);
  const { decision, words } = verdictOf(receipt, states, destination.treatment);
  const quoted = words ? `"${quotable(destination, words)}"` : 'its entry gives no treatment';
  if (decision === 'accepted') return { outcome: { kind: 'accepted', links }, answer };
  if (decision === 'rejected') {
    const message = `${name} has rejected ${deposit} (${quoted}). Settle the cause with its manager, then send it again.`;
    return { outcome: { kind: 'rejected', reason: 'refused-by-repository', message }, answer };
  }
  const message = `${name} shows no decision on ${deposit} (${quoted}). The depot will ask again; if these words are a decision, add them to the repository's treatment patterns.`;
  const standing = states.length > 0 ? `${name} has it, and has not made it public yet (${quoted}).` : undefined;
  return { outcome: undecided(links, message), answer, standing };
}
