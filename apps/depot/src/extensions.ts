import type { Extension } from '@peer/api';
import { helpdesk } from '@peer/helpdesk';

/** The capabilities beyond the core. */
export const EXTENSIONS: Extension[] = [helpdesk];
