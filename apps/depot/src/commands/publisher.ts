import { askForPull } from '@peer/intake';
import { actOnEach } from '../act-on-each.js';

export function pull(id: string): Promise<number> {
  const done = `The running depot now pulls from ${id}. A new file is taken once it has been quiet, and \`peer-depot status\` shows any trouble.`;
  return actOnEach([id], askForPull, () => done);
}
