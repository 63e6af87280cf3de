import { raw, type Request, type Response as ServerResponse } from 'express';
import { Parameters } from './parameters.js';
import { CallRefused } from './result.js';

type Pair = [name: string, value: string];

const MAX_BODY_KIB = 64;
const parseRaw = raw({ type: () => true, limit: MAX_BODY_KIB * 1024 });

function readBody(request: Request, response: ServerResponse): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    parseRaw(request, response, (error?: { status?: number }) => {
      if (!error) return resolve((request.body as Buffer | undefined) ?? Buffer.alloc(0));
      const fault = error.status === 413 ? `is larger than ${MAX_BODY_KIB} KiB` : 'cannot be read';
      reject(new CallRefused('error', `The body ${fault}.`));
    });
  });
}

/** `URLSearchParams` knows only UTF-8, and older senders name another character set. */
function pairsOfEncoded(bytes: Buffer, charset: string = 'utf-8'): Pair[] {
  const decoder = new TextDecoder(charset);
  const decoded = (part: string): string => {
    const unescaped = part
      .replaceAll('+', ' ')
      .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    return decoder.decode(Buffer.from(unescaped, 'latin1'));
  };
  const fields = bytes.toString('latin1').matchAll(/([^&=]+)=?([^&]*)/g);
  return [...fields].map(([, name = '', value = '']) => [decoded(name), decoded(value)]);
}

async function pairsOfBody(body: Buffer, type: string): Promise<Pair[]> {
  if (body.length === 0) return [];
  try {
    if (!/^multipart\//i.test(type)) return pairsOfEncoded(body, /charset=["']?([\w-]+)/i.exec(type)?.[1]);
    const form = await new Response(body, { headers: { 'Content-Type': type } }).formData();
    return [...form].filter((pair): pair is Pair => typeof pair[1] === 'string');
  } catch {
    throw new CallRefused('error', 'The body cannot be read. Send an application/x-www-form-urlencoded form in UTF-8.');
  }
}

/** The parameters of the query and, for a POST, those of the form, URL-encoded or multipart. */
export async function readParameters(request: Request, response: ServerResponse): Promise<Parameters> {
  const query = pairsOfEncoded(Buffer.from(/\?(.*)/s.exec(request.originalUrl)?.[1] ?? '', 'latin1'));
  if (request.method !== 'POST') return new Parameters(query);
  const form = await pairsOfBody(await readBody(request, response), request.get('content-type') ?? '');
  return new Parameters([...query, ...form]);
}
