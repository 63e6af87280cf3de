import { redacted } from '@peer/weblog';

export interface Sample {
  file: string;
  line: number;
  text: string;
  why: string;
}

const MOST_SAMPLES = 20;
const SAMPLE_CHARACTERS = 300;

/** What became of the lines of an upload. */
export class Outcome {
  added = 0;
  repeated = 0;
  mapped = 0;
  unreadable = 0;
  readonly samples: Sample[] = [];

  noteUnreadable(file: string, line: number, text: string, why: string): void {
    this.unreadable += 1;
    if (this.samples.length < MOST_SAMPLES)
      this.samples.push({ file, line, text: redacted(text, SAMPLE_CHARACTERS), why });
  }
}
