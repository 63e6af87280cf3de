import type { components, paths } from './schema';

type Schemas = components['schemas'];

export type Applied = Schemas['Applied'];
export type Article = Schemas['Article'];
export type ArticleDetail = Schemas['ArticleDetail'];
export type Attempt = Schemas['Attempt'];
export type Cause = Schemas['Cause'];
export type Delivery = Schemas['Delivery'];
export type Event = Schemas['Event'];
export type Journal = Schemas['Journal'];
export type Match = Schemas['Match'];
export type MatchRules = Schemas['MatchRules'];
export type Outcome = Schemas['Outcome'];
export type Overview = paths['/api/v1/overview']['get']['responses'][200]['content']['application/json'];
export type Source = Schemas['Source'];
export type Publisher = Schemas['Publisher'];
export type Repository = Schemas['Repository'];
export type RepositoryHealth = Schemas['RepositoryHealth'];
export type Settings = Schemas['Settings'];
export type Submission = Schemas['Submission'];
export type Trouble = Schemas['Trouble'];
export type User = Schemas['User'];

export type Remedy = Cause['remedies'][number];
export type Role = User['role'];
export type SignedIn = NonNullable<Schemas['Session']['user']>;
export type Subject = Cause['subject'];
