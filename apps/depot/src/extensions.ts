import type { Extension } from '@peer/api';

/** The capabilities beyond the core. */
export const EXTENSIONS: Extension[] = [];
