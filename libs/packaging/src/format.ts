import type { ArticleRecord, IsoDate } from '@peer/domain';

export interface PackageContents {
  /** The name of the package and of the files in it, without extension. */
  stem: string;
  record: ArticleRecord;
  pdf: Buffer;
  /** The day on which the embargo ends, where it is known. */
  distributionDate?: IsoDate | null;
  /** The package goes to an archive, which wants to know what kind of PDF it keeps. */
  forArchive?: boolean;
  /** The XML as the publisher sent it, where there is a file about this article alone. */
  publisherXml?: Buffer | null;
  /** Under the names that they had in the publisher's archive. */
  supplements?: PackageFile[];
}

export interface Package {
  fileName: string;
  bytes: Buffer;
  /** In lower-case hex. */
  md5: string;
}

export interface PackageFile {
  name: string;
  bytes: Buffer;
}

export interface PackageFormat {
  /** What SWORD calls it. Repositories match it byte for byte. */
  uri: string;
  /** Where SWORD 2 has another name for it. */
  sword2Uri?: string;
  /** Only such a format is given `publisherXml`. */
  wantsPublisherXml?: boolean;
  carriesSupplements?: boolean;
  /** It states the embargo's end, and so can be a sealed parcel. */
  carriesEmbargoDate?: boolean;
  files(contents: PackageContents): PackageFile[];
}
