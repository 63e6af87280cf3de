import {
  type Icon,
  IconAdjustments,
  IconAlertTriangle,
  IconBooks,
  IconBuilding,
  IconBuildingBank,
  IconCalendar,
  IconCertificate,
  IconChartBar,
  IconChartHistogram,
  IconDownload,
  IconFileText,
  IconHelp,
  IconHistory,
  IconInbox,
  IconKey,
  IconLayoutDashboard,
  IconLink,
  IconMail,
  IconPercentage,
  IconSend,
  IconUpload,
  IconUserEdit,
  IconUsers,
} from '@tabler/icons-react';
import type { ComponentType } from 'react';
import type { Role } from '../api/shapes';

export interface PageEntry {
  path: string;
  roles: Role[];
  load: () => Promise<{ default: ComponentType }>;
  menu?: [label: string, icon: Icon, group?: string];
  /** It is in the menu only where the depot uses this feature. */
  feature?: string;
  /** What waits in its feature is on another page. */
  hasNoCount?: boolean;
}

const OPERATOR: Role[] = ['operator'];
const RESEARCH: Role[] = ['operator', 'researcher'];
const READERS: Role[] = [...RESEARCH, 'publisher'];
const RECEIVERS: Role[] = [...RESEARCH, 'repository'];

/** Every page behind the sign-in, in the order of the menu. A role's first page is its home. */
// prettier-ignore
export const PAGES: PageEntry[] = [
  { path: '/overview', roles: OPERATOR, load: () => import('../pages/overview/overview'), menu: ['Overview', IconLayoutDashboard] },
  { path: '/publisher', roles: ['publisher'], load: () => import('../pages/publisher-home'), menu: ['Overview', IconLayoutDashboard] },
  { path: '/repository', roles: ['repository'], load: () => import('../pages/repository-home'), menu: ['Overview', IconLayoutDashboard] },
  { path: '/attention', roles: OPERATOR, load: () => import('../pages/attention/attention'), menu: ['Needs attention', IconAlertTriangle] },
  { path: '/research', roles: RESEARCH, load: () => import('../pages/research/counts'), menu: ['Counts', IconChartBar, 'Research'] },
  { path: '/response-rates', roles: RESEARCH, load: () => import('../pages/authors/response-rates'), menu: ['Author response', IconPercentage, 'Research'], feature: 'authors', hasNoCount: true },
  { path: '/usage', roles: RECEIVERS, load: () => import('../pages/usage/usage'), menu: ['Downloads', IconChartHistogram, 'Research'], feature: 'usage' },
  { path: '/usage/logs', roles: RECEIVERS, load: () => import('../pages/usage/logs') },
  { path: '/exports', roles: RESEARCH, load: () => import('../pages/research/exports'), menu: ['Exports', IconDownload, 'Research'] },
  { path: '/articles', roles: READERS, load: () => import('../pages/articles'), menu: ['Articles', IconFileText, 'Records'] },
  { path: '/articles/:id', roles: READERS, load: () => import('../pages/article/article') },
  { path: '/submissions', roles: READERS, load: () => import('../pages/submissions'), menu: ['Submissions', IconInbox, 'Records'] },
  { path: '/submissions/:id', roles: READERS, load: () => import('../pages/submission') },
  { path: '/author-deposits', roles: OPERATOR, load: () => import('../pages/authors/deposits'), menu: ['Author deposits', IconUserEdit, 'Records'], feature: 'authors' },
  { path: '/author-deposits/:id', roles: OPERATOR, load: () => import('../pages/authors/deposit') },
  { path: '/overlay-papers', roles: [...READERS, 'repository'], load: () => import('../pages/overlay/papers'), menu: ['Overlay papers', IconCertificate, 'Records'], feature: 'overlay' },
  { path: '/overlay-papers/:id', roles: [...READERS, 'repository'], load: () => import('../pages/overlay/paper') },
  { path: '/deliveries', roles: RECEIVERS, load: () => import('../pages/deliveries'), menu: ['Deliveries', IconSend, 'Records'] },
  { path: '/deliveries/:id', roles: RECEIVERS, load: () => import('../pages/delivery') },
  { path: '/embargoes', roles: READERS, load: () => import('../pages/embargoes'), menu: ['Embargo calendar', IconCalendar, 'Records'] },
  { path: '/upload', roles: ['operator', 'publisher'], load: () => import('../pages/upload/upload'), menu: ['Check or upload', IconUpload, 'Records'] },
  { path: '/mail', roles: OPERATOR, load: () => import('../pages/mail'), menu: ['Mail', IconMail, 'Records'] },
  { path: '/tickets', roles: [...READERS, 'repository'], load: () => import('../pages/helpdesk/tickets'), menu: ['Tickets', IconHelp, 'Records'], feature: 'helpdesk' },
  { path: '/tickets/:id', roles: [...READERS, 'repository'], load: () => import('../pages/helpdesk/ticket') },
  { path: '/trackbacks', roles: OPERATOR, load: () => import('../pages/rioja/trackbacks'), menu: ['Trackbacks', IconLink, 'Records'], feature: 'trackbacks' },
  { path: '/publishers', roles: OPERATOR, load: () => import('../pages/setup/publishers'), menu: ['Publishers', IconBuilding, 'Set-up'] },
  { path: '/journals', roles: READERS, load: () => import('../pages/setup/journals'), menu: ['Journals', IconBooks, 'Set-up'] },
  { path: '/repositories', roles: OPERATOR, load: () => import('../pages/setup/repositories'), menu: ['Repositories', IconBuildingBank, 'Set-up'] },
  { path: '/repositories/:id/rules', roles: ['operator', 'repository'], load: () => import('../pages/routing/rules') },
  { path: '/organisations', roles: RESEARCH, load: () => import('../pages/routing/organisations') },
  { path: '/policy', roles: OPERATOR, load: () => import('../pages/setup/policy'), menu: ['Policy', IconAdjustments, 'Set-up'] },
  { path: '/users', roles: OPERATOR, load: () => import('../pages/setup/users'), menu: ['Users', IconUsers, 'Set-up'] },
  { path: '/tokens', roles: OPERATOR, load: () => import('../pages/setup/tokens'), menu: ['API tokens', IconKey, 'Set-up'] },
  { path: '/history', roles: OPERATOR, load: () => import('../pages/setup/history'), menu: ['History', IconHistory, 'Set-up'] },
];

/** The pages that need no sign-in. */
// prettier-ignore
export const PUBLIC_PAGES: Pick<PageEntry, 'path' | 'load'>[] = [
  { path: '/deposit', load: () => import('../pages/authors/public/deposit-form') },
  { path: '/deposit/confirm', load: () => import('../pages/authors/public/confirm') },
  { path: '/deposit/elsewhere', load: () => import('../pages/authors/public/report-form') },
  { path: '/overlay', load: () => import('../pages/overlay/public/journals') },
  { path: '/overlay/:journal', load: () => import('../pages/overlay/public/contents') },
  { path: '/overlay/:journal/papers/:number', load: () => import('../pages/overlay/public/certified') },
  { path: '/overlay/:journal/submit', load: () => import('../pages/overlay/public/submit') },
  { path: '/overlay/:journal/confirm', load: () => import('../pages/overlay/public/confirm') },
  { path: '/help', load: () => import('../pages/helpdesk/guidance') },
  { path: '/help/journals', load: () => import('../pages/helpdesk/journals') },
  { path: '/help/repositories', load: () => import('../pages/helpdesk/repositories') },
  { path: '/help/faq', load: () => import('../pages/helpdesk/faq') },
  { path: '/help/ask', load: () => import('../pages/helpdesk/ask') },
];

export function pagesOf(role: Role): PageEntry[] {
  return PAGES.filter(({ roles }) => roles.includes(role));
}
