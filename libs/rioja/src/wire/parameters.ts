import { CallRefused } from './result.js';

/** A call's parameters. Names are taken in any letter case: the specification has both `journalId` and `journalID`. */
export class Parameters {
  constructor(private readonly pairs: [name: string, value: string][]) {}

  /** Every value of a parameter that may be repeated, without the empty ones. */
  all(name: string): string[] {
    const given = this.pairs.filter(([other]) => other.toLowerCase() === name.toLowerCase());
    const values = given.map(([, value]) => value.trim()).filter(Boolean);
    if (values.some((value) => value.includes('\0')))
      throw new CallRefused('error', `The parameter ${name} holds the character NUL.`);
    return [...new Set(values)];
  }

  optional(name: string): string | null {
    const [value = null, other] = this.all(name);
    if (other) throw new CallRefused('error', `The parameter ${name} is given twice, with different values.`);
    return value;
  }

  required(name: string): string {
    const value = this.optional(name);
    if (!value) throw new CallRefused('error', `The parameter ${name} is missing.`);
    return value;
  }

  /** The addresses in `email`, which is a list with commas, or repeated. */
  emails(): string[] {
    const listed = this.all('email').flatMap((list) => list.split(','));
    // An address holds no space, so one within it is a plus sign that the caller did not encode.
    return [...new Set(listed.map((address) => address.trim().replaceAll(' ', '+')).filter(Boolean))];
  }
}
