import { type DynamicModule, Module, type Type } from '@nestjs/common';
import { INTAKE_OPTIONS, type IntakeOptions, IntakeRole } from './intake-role.js';
import { RepositoryDoor, SUBFOLDERS } from './repository-door.js';
import type { Subfolder } from './repository-root.js';
import { Rounds } from './sources/rounds.js';
import { Taking } from './sources/taking.js';
import { Uploads } from './uploads.js';
import { WholeFiles } from './whole-files.js';

@Module({})
export class IntakeModule {
  static with(options: IntakeOptions, subfolders: Type<Subfolder>[] = []): DynamicModule {
    return {
      module: IntakeModule,
      providers: [
        { provide: INTAKE_OPTIONS, useValue: options },
        Uploads,
        IntakeRole,
        WholeFiles,
        Taking,
        Rounds,
        RepositoryDoor,
        ...subfolders,
        { provide: SUBFOLDERS, inject: subfolders, useFactory: (...all: Subfolder[]) => all },
      ],
    };
  }
}
