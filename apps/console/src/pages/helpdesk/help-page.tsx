import type { ReactNode } from 'react';
import { NavLink } from 'react-router';
import { Page } from '../../parts/page';
import classes from './helpdesk.module.css';

const PARTS = {
  '/help': 'Guidance',
  '/help/journals': 'Journals',
  '/help/repositories': 'Repositories',
  '/help/faq': 'FAQ',
  '/help/ask': 'Ask a question',
};

/** One of the public pages, with the way to the others. */
export function HelpPage({ children, ...frame }: { title: string; lead: string; children: ReactNode }): ReactNode {
  return (
    <Page {...frame}>
      <nav aria-label="Help" className={classes.parts}>
        {Object.entries(PARTS).map(([path, label]) => (
          <NavLink key={path} to={path} end>
            {label}
          </NavLink>
        ))}
      </nav>
      {children}
    </Page>
  );
}
