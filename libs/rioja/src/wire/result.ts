/** Which of RIOJA's two sets of calls an endpoint answers. */
export type Side = 'repository' | 'journal';

export const API_VERSION = '1.0';

export const RESULT_STATUSES = ['OK', 'notImplemented', 'invalidID', 'error'] as const;
export type ResultStatus = (typeof RESULT_STATUSES)[number];

export const rootNameOf = (side: Side): string => `rioja-${side}-output`;

/** Thrown to answer a call with another result than `OK`. Its words are meant for the caller. */
export class CallRefused extends Error {
  constructor(
    readonly resultStatus: Exclude<ResultStatus, 'OK'>,
    message: string,
    /** Set where the caller has asked too often. */
    readonly freeAt?: Date,
  ) {
    super(message);
  }
}
