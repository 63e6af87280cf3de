import type { Extension } from '@peer/api';
import { authors } from '@peer/authors';
import { helpdesk } from '@peer/helpdesk';
import { oai } from '@peer/oai';
import { riojaJournal, riojaRepository } from '@peer/rioja';
import { usage } from '@peer/usage';

/** The capabilities beyond the core. */
export const EXTENSIONS: Extension[] = [authors, helpdesk, oai, usage, riojaRepository, riojaJournal];
