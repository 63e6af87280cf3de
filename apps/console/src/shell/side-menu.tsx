import { Text } from '@mantine/core';
import { IconStack2 } from '@tabler/icons-react';
import { Fragment, type ReactNode } from 'react';
import { NavLink } from 'react-router';
import { useRead } from '../api/use-read';
import { figure } from '../words/amounts';
import { useMenuEntries, useWaitingPages } from './menu-entries';
import classes from './shell.module.css';
import { useUser } from './user';

const GROUPS = [undefined, 'Records', 'Research', 'Set-up'];

function Count({ count }: { count?: number }): ReactNode {
  return count ? <span className={classes.badge}>{figure(count)}</span> : null;
}

function AttentionCount(): ReactNode {
  const { data } = useRead('/api/v1/attention', undefined, { everySeconds: 30 });
  const onOtherPages = useWaitingPages().reduce((sum, { waiting }) => sum + waiting, 0);
  return <Count count={data && data.waiting + data.repositories.length + onOtherPages} />;
}

export function SideMenu({ onChoose }: { onChoose: () => void }): ReactNode {
  const { role } = useUser();
  const entries = useMenuEntries();
  // The group of the role's home comes first.
  const groups = new Set([entries[0]?.group, ...GROUPS, ...entries.map(({ group }) => group)]);
  return [...groups].map((group) => {
    const members = entries.filter((entry) => entry.group === group);
    return (
      <Fragment key={group ?? ''}>
        {group && members.length > 0 && (
          <Text size="xs" c="dimmed" fw={500} px={10} pt={10}>
            {group}
          </Text>
        )}
        {members.map(({ path, label, Icon, waiting }) => (
          <NavLink key={path} to={path} className={classes.entry} onClick={onChoose}>
            <Icon size={18} stroke={1.7} aria-hidden />
            {label}
            {path === '/attention' ? <AttentionCount /> : <Count count={waiting} />}
          </NavLink>
        ))}
        {!group && role === 'operator' && (
          <a href="/admin/queues" className={classes.entry}>
            <IconStack2 size={18} stroke={1.7} aria-hidden />
            Queues
          </a>
        )}
      </Fragment>
    );
  });
}
