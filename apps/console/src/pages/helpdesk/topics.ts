import type { Read } from '../../api/use-read';

export type Ticket = Read<'/api/v1/tickets'>['items'][number];
export type Topic = Ticket['topic'];

export const TOPICS: Record<Topic, string> = {
  authors: 'Authors and their manuscripts',
  publishers: 'Publishers and their files',
  repositories: 'Repositories and their deliveries',
  other: 'Anything else',
};

export const TOPIC_KEYS = Object.keys(TOPICS) as Topic[];
