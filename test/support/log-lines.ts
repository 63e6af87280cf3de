export const BROWSER = 'Mozilla/5.0 (X11; U; Linux i686; en-GB; rv:1.9.0.11) Gecko/2009060308 Firefox/3.0.11';
export const CRAWLER = 'Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)';

/** A line in the NCSA combined format. */
export function logLine(
  target: string,
  {
    host = '198.51.100.23',
    user = '-',
    time = '14/Jul/2009:10:15:00 +0200',
    method = 'GET',
    status = 200,
    referer = '-',
    agent = BROWSER,
    more = '',
  } = {},
): string {
  return `${host} - ${user} [${time}] "${method} ${target} HTTP/1.1" ${status} 9120 "${referer}" "${agent}"${more}`;
}

export const logOf = (...lines: string[]): Buffer => Buffer.from(lines.map((line) => `${line}\n`).join(''));
