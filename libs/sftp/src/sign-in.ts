import type { Folder } from '@peer/ftp';
import type { AuthContext, AuthenticationType, KeyboardAuthContext, PublicKeyAuthContext, utils } from 'ssh2';
import type { Credential, Settings } from './options.js';
import { blobOf } from './public-keys.js';

const METHODS: AuthenticationType[] = ['publickey', 'password', 'keyboard-interactive'];
/** An agent offers every key that it has. Those that are not the user's are no wrong guesses, but they must end. */
const MAX_REQUESTS = 30;

export interface Entrance {
  address: string;
  parseKey: typeof utils.parseKey;
  admit(folder: Folder): void;
  hangUp(): void;
}

/** One connection's tries to sign in. */
export class SignIn {
  /** The user, while all that has been tried for it are keys that will not do. */
  strangeKeyFor: string | null = null;
  private requests = 0;
  private failures = 0;
  private waitNotice: string | null = null;

  constructor(
    private readonly settings: Settings,
    private readonly entrance: Entrance,
  ) {}

  async answer(context: AuthContext): Promise<void> {
    if (++this.requests > MAX_REQUESTS || !/^\P{Cc}+$/u.test(context.username)) return this.entrance.hangUp();
    if (context.method === 'keyboard-interactive') return this.ask(context);
    if (this.waitNotice) return this.entrance.hangUp();
    if (context.method === 'password') return this.judge(context, { password: context.password });
    if (context.method === 'publickey') return this.checkKey(context);
    context.reject(METHODS);
  }

  private async ask(context: KeyboardAuthContext): Promise<void> {
    const prompts = this.waitNotice ? [] : [{ prompt: 'Password: ', echo: false }];
    const answers = await new Promise<string[] | Error>((resolve) =>
      context.prompt(prompts, '', this.waitNotice ?? '', resolve),
    );
    if (this.waitNotice) return this.entrance.hangUp();
    // An error means that the client has gone on to another method.
    if (Array.isArray(answers)) await this.judge(context, { password: answers[0] ?? '' });
  }

  private async checkKey(context: PublicKeyAuthContext): Promise<void> {
    const { key, blob, signature, hashAlgo } = context;
    const known = (await this.settings.publicKeysOf(context.username)).find((one) => blobOf(one).equals(key.data));
    const isSha1 = key.algo === 'ssh-rsa' && !hashAlgo;
    if (!known?.startsWith(`${key.algo} `) || isSha1) {
      this.strangeKeyFor = context.username;
      return context.reject(METHODS);
    }
    if (!signature || !blob) {
      // The client only asks whether this key would do. ssh2 would answer with another algorithm than was asked for.
      if (hashAlgo) key.algo = `rsa-sha2-${hashAlgo.slice('sha'.length)}`;
      return context.accept();
    }
    const parsed = this.entrance.parseKey(known);
    // Against its typings, `verify` may return an error.
    const verdict: unknown = parsed instanceof Error ? parsed : parsed.verify(blob, signature, hashAlgo);
    await this.judge(context, { holdsKey: verdict === true });
  }

  private async judge(context: AuthContext, credential: Credential): Promise<void> {
    this.strangeKeyFor = null;
    const login = await this.settings.logIn(context.username, credential, this.entrance.address);
    if (login.outcome === 'accepted') {
      this.entrance.admit(login.folder);
      return context.accept();
    }
    if (login.outcome === 'throttled') {
      // A refusal carries no text, but a question does.
      this.waitNotice = `Too many failed logins. Try again in ${Math.ceil(login.retryAfterSeconds)} seconds.`;
      return context.reject(['keyboard-interactive']);
    }
    context.reject(METHODS);
    if (++this.failures >= this.settings.maxFailedLogins) this.entrance.hangUp();
  }
}
