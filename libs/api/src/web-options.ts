/** A class rather than an interface, so that it can be injected by its type. */
export abstract class WebOptions {
  abstract publicUrl: string | null;
  abstract proxies: number;
  /** False where mail is known to reach only the data folder, so that no page promises one. */
  abstract sendsMail: boolean;
}
