/** Every reason code, with what it means. A row's `message` adds the file, the value and the remedy. */
export const REASONS = {
  // Submissions
  'awaiting-checksum': 'The file waits for its checksum file.',
  'checksum-mismatch': 'The file differs from its checksum.',
  'checksum-missing': 'No checksum came within a day, and this publisher must send one.',
  'unreadable-checksum': 'The checksum file holds no MD5 sum.',
  'never-renamed': 'The file was left under a temporary name.',
  'unfinished-table': 'The table stops within a row, and no checksum shows that it is whole.',
  superseded: 'The upload was continued, and the longer file takes its place.',
  'same-bytes': 'The same bytes were received before.',
  'unreadable-archive': 'The archive is damaged, or is no archive.',
  'encrypted-archive': 'The archive needs a password.',
  'unsafe-archive': 'An entry of the archive points outside it.',
  'unsupported-file': 'The file is neither an archive, XML nor CSV.',
  'unreadable-file': 'The file cannot be opened.',
  'missing-metadata': 'There is no metadata for the full text.',
  'ambiguous-metadata': 'Several files could be the metadata of one article.',
  'ambiguous-full-text': 'Several PDFs could be the full text.',
  'unreadable-pdf': 'The full text is empty, cut short, or no PDF.',
  'malformed-xml': 'The XML is not well-formed.',
  'malformed-csv': 'The CSV file cannot be read.',
  'partly-read': 'Some rows or articles of the file cannot be read; the others were taken.',
  'unknown-format': 'No stylesheet reads this XML.',
  'stylesheet-failed': 'The stylesheet could not convert this XML.',
  'too-large': 'The file is past a limit.',
  'second-full-text': 'The article has another PDF already, which stands.',
  'foreign-article': 'The DOI belongs to an article of another publisher.',

  // Articles
  'missing-title': 'The metadata gives no title.',
  'missing-creator': 'The metadata names no author.',
  'missing-identifier': 'The metadata gives neither a DOI nor an article id.',
  'missing-publication-date': 'The metadata gives no publication date.',
  'missing-country': 'The country of the corresponding author is not known.',
  'missing-full-text': 'No PDF has come.',
  'missing-embargo': 'Neither the article nor its journal gives an embargo period.',
  'unreadable-date': 'A publication date is unreadable or ambiguous.',
  'unreadable-embargo': 'An embargo period is unreadable or ambiguous.',
  'unreadable-row': 'A CSV row that names the article cannot be read.',
  'unknown-journal': 'The journal is not in the journal table.',
  'ambiguous-journal': 'The metadata fits more than one journal of the table.',
  'foreign-journal': 'The journal belongs to another publisher.',
  'ambiguous-link': 'The article id could mean more than one article.',
  'ambiguous-country': 'No author corresponds, and the authors are both inside and outside the chosen countries.',
  'outside-countries': 'The corresponding author works outside the chosen countries.',
  'excluded-type': 'Articles of this type are not distributed.',
  'author-pathway': 'In this journal, only a deposit by the author is distributed.',
  'under-embargo': 'The embargo has not ended.',
  'no-repository': 'No repository is to receive the article.',
  'left-before-change': 'The article had left when a later file showed that it should have stayed.',
  'sealed-date-moved': 'The embargo now ends later than a sealed parcel that has left says.',
  'withdrawn-by-operator': 'An operator has withdrawn the article.',
  'supplement-left-out': 'A supplementary file is too large or damaged, and packages go without it.',
  merged: 'The record proved to be the same article as another.',

  // Authors' deposits
  'awaiting-metadata': "The publisher's metadata for this manuscript has not come yet.",
  'metadata-overdue': "No metadata of the publisher's has fitted this manuscript for a year.",
  'several-candidates': 'More than one article fits the deposit.',
  'loose-match': 'The title, the name, the DOI or the journal differs from that of the likeliest article.',
  'address-missing': 'The author gave no e-mail address that could vouch for the deposit.',
  'address-unknown': "The publisher's metadata does not give the author's e-mail address.",
  'address-unconfirmed': 'The author has not confirmed the e-mail address.',
  'publishers-pdf': 'The PDF is one that a publisher has sent, and such a one stays dark.',
  'rejected-before': 'An operator has rejected an earlier deposit of the same PDF.',
  'repeated-deposit': "The article has an author's PDF already, and that one stands.",
  'rejected-by-operator': 'An operator has rejected the deposit.',
  disowned: 'The owner of the e-mail address says that the deposit is not theirs.',

  // Overlay journals
  'awaiting-validation': "The repository is being asked whether the address is that of one of the paper's authors.",
  'unknown-paper':
    'The repository does not know this id, or has not released the paper. Check the id, and submit again.',
  'not-an-author':
    'The repository does not have this e-mail address for the paper. Submit again with the one that it has.',
  'already-submitted': 'The journal has this paper already.',
  'not-yet-public': 'The repository has not made the paper public yet. It goes to the editors as soon as it is.',
  'awaiting-editor': "The paper waits for an editor's decision.",
  'dismissed-by-editor':
    'The repository could not be asked about the paper, and an editor has ended the wait. Check the id, and submit again.',
  'rejected-by-editor': 'An editor has rejected this version. A revised one may be submitted.',
  'withdrawn-by-editor': 'An editor has taken the paper out of the journal. Only a later version may be submitted.',
  'withdrawn-in-repository': 'The paper was withdrawn from its repository.',
  'rejected-in-repository': 'The repository has rejected the paper.',
  'paper-vanished': 'The repository no longer knows the paper.',
  'rioja-unregistered': "The paper's repository is no longer registered.",
  'rioja-unanswered': 'The repository cannot be reached, or gives no RIOJA answer.',
  'rioja-refused': 'The repository answers with an error.',
  'rioja-id-conflict': 'The repository has changed its id, or has that of another.',
  'pdf-origin-unlisted': 'The certified PDF is on a host that the set-up does not name.',
  'pdf-unnamed': 'The repository does not say where the certified PDF is.',
  'pdf-unfetched': 'The certified PDF cannot be fetched.',

  // Deliveries and repositories
  'article-not-due': 'The article may not leave at present.',
  'no-longer-matches': "The article no longer matches the repository's rules.",
  'paused-by-operator': 'An operator has paused the repository.',
  'restored-from-backup': 'The depot was restored from a backup, which does not know what has left since.',
  'repository-paused': 'The repository is paused.',
  'repository-down': 'The repository cannot be reached, or asks for a wait.',
  'request-cut': 'The connection broke before the whole package had left.',
  'request-timeout': 'The repository gave up waiting for the package.',
  'damaged-in-transit': 'The repository received bytes that differ from the checksum.',
  'ingest-failed': 'The repository failed, and says that it stored nothing.',
  'login-refused': 'The repository refuses the user name or password.',
  'collection-not-found': 'The repository has no collection at this address.',
  redirected: 'The deposit address redirects elsewhere.',
  'bad-certificate': 'The TLS certificate of the repository cannot be verified.',
  'unreadable-password': 'The stored password cannot be decrypted with the key in the data folder.',
  'refused-by-repository': 'The repository refuses the package.',
  'no-answer': 'The package left, and no answer came.',
  'unclear-answer': 'The answer does not show whether the package was stored.',
  interrupted: 'The depot stopped while the package was being sent.',
  'unreadable-receipt': 'The repository took the package, but its receipt cannot be read.',
  'awaiting-treatment': 'The repository has the package, and has not decided yet.',
  'cannot-poll': 'The repository has the package, but gives no address at which to ask for its decision.',
  'answer-overdue': 'The repository has had the package for a month, and has neither accepted nor rejected it.',
  'awaiting-pickup': 'The package waits for the repository to fetch it.',
  'awaiting-acknowledgement': 'The repository has the package, and has not acknowledged it yet.',
  'stale-acknowledgement': 'An acknowledgement of an earlier package is in the way, and cannot be removed.',
  'bad-host-key': 'The SFTP server shows another key than the one that is pinned.',
  'folder-not-writable': "The repository's server does not let the depot write in its folder.",
  'attempts-used-up': 'Every allowed attempt failed.',

  // Feeds
  downloaded: 'The package was fetched through the API.',
  'webhook-unreachable': "The repository's webhook cannot be reached, or does not answer.",
  'webhook-refused': "The repository's webhook answers with an error or a redirect.",

  // Watched folders and pulls
  'source-unreadable': 'The folder from which files are fetched is missing, or cannot be read.',
  'source-unreachable': "The publisher's server cannot be reached.",
  'source-login-refused': "The publisher's server refuses the login.",
  'source-file-skipped': 'Something in the folder cannot be taken; the other files are.',
  'source-not-cleared': 'The depot cannot remove a taken file from the watched folder, or put a receipt there.',

  // Anything
  'removed-by-retention': 'The file was removed when its retention period had passed.',
  'system-fault': 'The depot itself failed, and will try again.',
} as const;

export type Reason = keyof typeof REASONS;

export interface Problem {
  code: Reason;
  message: string;
}

/** Bad content, as opposed to a system fault: trying again cannot help, and the sender must be told. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly reason: Reason,
    message: string,
  ) {
    super(message);
  }
}
