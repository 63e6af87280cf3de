import { isUtf8 } from 'node:buffer';
import { Anonymiser, maskedInText, remembering } from '@peer/weblog';
import { isbot } from 'isbot';
import { documentKey, targetOf } from '../ties/targets.js';
import { BinaryRows } from './binary-rows.js';
import { Asked, FreshSums } from './fresh-sums.js';

const COLUMNS = `upload_id, repository_id, time, status, bytes, came_raw, ip_hash, host, user_hash, request, document,
  referer, user_agent, robot`;
export const COPY_REQUESTS = `COPY usage_requests (${COLUMNS}) FROM STDIN (FORMAT binary)`;

/** The list's patterns take long on long texts, and robots say early what they are. */
const AGENT_CHARACTERS = 500;

/** From a character for each byte to text that PostgreSQL takes. Control characters are spelt as Apache spells them. */
function readable(field: string): string {
  if (!/[^ -~]/.test(field)) return field;
  const bytes = Buffer.from(field, 'latin1');
  const text = isUtf8(bytes) ? bytes.toString() : field;
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

function headerIn(field: string): string | null {
  return field === '-' || field === '' ? null : readable(maskedInText(field));
}

/** Turns log lines into the rows of `COPY_REQUESTS`, and their sums. No address gets past it. */
export class CopyRows {
  readonly sums = new FreshSums();
  private readonly anonymiser: Anonymiser;
  private readonly rows = new BinaryRows();

  private readonly parts = new BinaryRows();
  private readonly start: Buffer;

  private readonly askedIn = remembering((field) => {
    const request = readable(maskedInText(field));
    const document = documentKey(this.repositoryId, targetOf(request));
    return new Asked(request, document, this.parts.text(request).uuid(document).take());
  });
  private readonly refererCell = remembering((field) => this.parts.text(headerIn(field)).take());
  private readonly agentIn = remembering((field) => {
    const isRobot = field !== '-' && isbot(field.slice(0, AGENT_CHARACTERS));
    return { isRobot, cells: this.parts.text(headerIn(field)).boolean(isRobot).take() };
  });

  constructor(
    key: string,
    uploadId: number,
    private readonly repositoryId: string,
  ) {
    this.anonymiser = new Anonymiser(key);
    this.start = this.parts.row(COLUMNS.split(',').length).integer(uploadId).text(repositoryId).take();
  }

  /** Returns the line's time, or null for what is no log line. */
  add(text: string): number | null {
    const visit = this.anonymiser.read(text);
    if (!visit) return null;
    const { visitor, line } = visit;
    const [asked, agent, status] = [this.askedIn(line.request), this.agentIn(line.userAgent), Number(line.status)];
    this.sums.add(asked, line.time, status, agent.isRobot);
    this.rows
      .repeat(this.start)
      .timestamp(line.time)
      .smallint(status)
      .bigint(line.bytes === '-' ? null : Number(line.bytes))
      .boolean(line.ipHash === null && visitor.ipHash !== null)
      .text(line.ipHash ?? visitor.ipHash)
      .text(visitor.host)
      .text(visitor.userHash)
      .repeat(asked.cells)
      .repeat(this.refererCell(line.referer))
      .repeat(agent.cells);
    return line.time;
  }

  take(): Buffer {
    return this.rows.take();
  }
}
