import { Code } from '@mantine/core';
import type { ReactNode } from 'react';
import { useRead } from '../../api/use-read';
import { To } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Panel } from '../../parts/panel';
import { HelpPage } from './help-page';
import classes from './helpdesk.module.css';

function Points({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Panel title={title}>
      <ul className={classes.points}>{children}</ul>
    </Panel>
  );
}

function ForAuthors({ takesDeposits }: { takesDeposits: boolean }): ReactNode {
  return (
    <Points title="For authors">
      <li>
        <To to="/help/journals">Look up your journal</To>. Where the publisher deposits, you need do nothing.
      </li>
      {takesDeposits ? (
        <>
          <li>
            Where the author deposits, <To to="/deposit">send us your manuscript</To> as a PDF. You need no account.
          </li>
          <li>
            Send the accepted manuscript: your own text, with the changes from peer review, and without the publisher’s
            typesetting.
          </li>
          <li>
            Give the e-mail address that the journal has for you, and confirm it by the link that we mail. Otherwise a
            person must first match your manuscript with the publisher’s record.
          </li>
        </>
      ) : (
        <li>
          This depot takes no manuscripts from authors at present. If your publisher invited you to deposit,{' '}
          <To to="/help/ask">ask us</To>.
        </li>
      )}
      <li>
        Your manuscript is not made public before its embargo has ended. That is counted from the day on which the
        article first appeared, in print or online.
      </li>
      <li>
        It then goes to the <To to="/help/repositories">repositories</To>, unless the depot leaves it out for its type
        or for the corresponding author’s country.
      </li>
    </Points>
  );
}

function ForPublishers(): ReactNode {
  return (
    <Points title="For publishers">
      <li>
        <To to="/help/ask?topic=publishers">Ask us</To> for a login. Upload by FTPS, SFTP or SWORD, or in the console,
        where you can also check a file before you send it.
      </li>
      <li>
        Send one ZIP for each article, with the accepted manuscript as a PDF and its metadata in your own XML. Put its
        MD5 sum beside it, as <Code>name.zip.md5</Code>. Where the author deposits, send only the metadata.
      </li>
      <li>
        The metadata must give the title, an author, the journal, the publication date, a DOI or your article id, and
        the corresponding author’s country. What you learn later can follow as XML or CSV.
      </li>
      <li>An embargo that you give with an article wins over the journal’s.</li>
      <li>
        If a file is rejected, <Code>name.zip.rejected.txt</Code> appears beside it and says why. Mend the file and send
        it again.
      </li>
    </Points>
  );
}

function ForRepositories(): ReactNode {
  return (
    <Points title="For repository managers">
      <li>
        The depot deposits by SWORD 1.3 or 2, or into a folder by FTPS or SFTP. You can also fetch your packages.{' '}
        <To to="/help/ask?topic=repositories">Tell us</To> which you prefer, but put no password in that form.
      </li>
      <li>
        A package is a ZIP with the PDF and its metadata, as TEI or in a form for your software. Try one in a test
        collection first.
      </li>
      <li>
        By SWORD, answer 201 when you have stored it, or 202 while you review it. In a folder, write your identifier
        into <Code>ack_name.txt</Code>.
      </li>
      <li>
        While your server is down, your packages wait. One that you may have stored is not sent again unless the
        operator asks for that.
      </li>
      <li>Keep the PDF’s file name, so that its downloads can be told from others in your logs.</li>
    </Points>
  );
}

export default function Guidance(): ReactNode {
  return (
    <HelpPage
      title="Help"
      lead="This depot collects accepted manuscripts, and passes them to open-access repositories when their embargoes end."
    >
      <Loaded query={useRead('/api/v1/help')}>
        {({ takesAuthorDeposits }) => (
          <>
            <ForAuthors takesDeposits={takesAuthorDeposits} />
            <ForPublishers />
            <ForRepositories />
          </>
        )}
      </Loaded>
    </HelpPage>
  );
}
