import type { Extension } from '@peer/api';
import { authors } from '@peer/authors';
import { helpdesk } from '@peer/helpdesk';

/** The capabilities beyond the core. */
export const EXTENSIONS: Extension[] = [authors, helpdesk];
