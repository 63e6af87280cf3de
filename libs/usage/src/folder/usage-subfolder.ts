import { Injectable } from '@nestjs/common';
import type { Folder } from '@peer/ftp';
import type { Subfolder } from '@peer/intake';
import { Store } from '@peer/store';
import { UsageImports } from '../import/usage-imports.js';
import { FOLDER_NAME, UsageFolder } from './usage-folder.js';

@Injectable()
export class UsageSubfolder implements Subfolder {
  readonly name = FOLDER_NAME;
  private readonly imports: UsageImports;

  constructor(private readonly store: Store) {
    this.imports = new UsageImports(store);
  }

  open(repositoryId: string, channel: string): Folder {
    return new UsageFolder(repositoryId, channel, this.store, this.imports);
  }
}
