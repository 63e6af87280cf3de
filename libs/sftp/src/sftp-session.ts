import { Fields } from './fields.js';
import { Handles } from './handles.js';
import type { Line } from './line.js';
import { failure, GREETING, packet } from './replies.js';
import { answerTo } from './requests.js';
import type { Visit } from './visit.js';

const INIT = 1;
const PACKET_BYTES = { least: 5, most: 1024 * 1024 };

/**
 * Answers SFTP requests in the order of their arrival. The SFTP layer of ssh2 is not used: it reads on however far
 * the disk is behind, and cannot announce posix-rename.
 */
export async function serveSftp(line: Line, visit: Visit): Promise<void> {
  const handles = new Handles(visit);
  try {
    for (let head = await line.exactly(4); head; head = await line.exactly(4)) {
      const length = head.readUInt32BE();
      if (length < PACKET_BYTES.least || length > PACKET_BYTES.most)
        return line.finish(1, `An SFTP packet may have ${PACKET_BYTES.least} to ${PACKET_BYTES.most} bytes.`);
      const body = await line.exactly(length);
      if (!body) break;
      await line.send(await respond(new Fields(body), visit, handles));
    }
  } finally {
    await handles.abandonAll();
  }
  line.finish(0);
}

async function respond(request: Fields, visit: Visit, handles: Handles): Promise<Buffer> {
  const [type, id] = [request.byte(), request.uint32()];
  if (type === INIT) return GREETING;
  const answering = visit.work(() => answerTo(type)(request, visit, handles));
  return packet(id, await answering.catch((error: unknown) => failure(visit.shown(error))));
}
