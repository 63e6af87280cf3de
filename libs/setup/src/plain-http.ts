import { isLoopback } from '@peer/domain';

/** Whether what is sent to this address would cross a network in the clear. */
export function isPlainHttp(address?: string | null): boolean {
  const url = address && URL.canParse(address) ? new URL(address) : null;
  return url?.protocol === 'http:' && !isLoopback(url.hostname);
}
