/** Whether a URL's host is this machine, so that what is sent in the clear crosses no network. */
export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}
