import { isUtf8 } from 'node:buffer';
import { Anonymiser, maskedInText, remembering } from '@peer/weblog';
import { isbot } from 'isbot';
import { documentKey, targetOf } from '../ties/targets.js';

export const COPY_REQUESTS = `COPY usage_requests (upload_id, repository_id, time, status, bytes, came_raw, ip_hash,
  host, user_hash, request, document, referer, user_agent, robot) FROM STDIN`;

const NULL = '\\N';
/** The list's patterns take long on long texts, and robots say early what they are. */
const AGENT_CHARACTERS = 500;

/** From a character for each byte to text that PostgreSQL takes. Control characters are spelt as Apache spells them. */
function readable(field: string): string {
  if (!/[^ -~]/.test(field)) return field;
  const bytes = Buffer.from(field, 'latin1');
  const text = isUtf8(bytes) ? bytes.toString() : field;
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

function cell(text: string): string {
  return text.replaceAll('\\', '\\\\');
}

function optionalCell(field: string): string {
  return field === '-' || field === '' ? NULL : cell(readable(maskedInText(field)));
}

/** Turns log lines into the rows of `COPY_REQUESTS`. No address gets past it. */
export class CopyRows {
  private readonly anonymiser: Anonymiser;
  private readonly start: string;

  private readonly requestCells = remembering((field) => {
    const request = readable(maskedInText(field));
    return `${cell(request)}\t${documentKey(this.repositoryId, targetOf(request))}`;
  });
  private readonly refererCell = remembering(optionalCell);
  private readonly agentCells = remembering((field) => {
    const isRobot = field !== '-' && isbot(field.slice(0, AGENT_CHARACTERS));
    return `${optionalCell(field)}\t${isRobot ? 't' : 'f'}`;
  });

  constructor(
    key: string,
    uploadId: number,
    private readonly repositoryId: string,
  ) {
    this.anonymiser = new Anonymiser(key);
    this.start = `${uploadId}\t${cell(repositoryId)}`;
  }

  /** Null for what is no log line. */
  rowOf(text: string): { row: string; time: string } | null {
    const visit = this.anonymiser.read(text);
    if (!visit) return null;
    const { visitor, line } = visit;
    const cameRaw = line.ipHash === null && visitor.ipHash !== null;
    const row =
      `${this.start}\t${line.time}\t${line.status}\t${line.bytes === '-' ? NULL : line.bytes}\t${cameRaw ? 't' : 'f'}\t` +
      `${line.ipHash ?? visitor.ipHash ?? NULL}\t${visitor.host}\t${visitor.userHash ?? NULL}\t` +
      `${this.requestCells(line.request)}\t${this.refererCell(line.referer)}\t${this.agentCells(line.userAgent)}\n`;
    return { row, time: line.time };
  }
}
