import { type DynamicModule, Module } from '@nestjs/common';
import { INTAKE_OPTIONS, type IntakeOptions, IntakeRole } from './intake-role.js';
import { Rounds } from './sources/rounds.js';
import { Taking } from './sources/taking.js';
import { Uploads } from './uploads.js';
import { WholeFiles } from './whole-files.js';

@Module({})
export class IntakeModule {
  static with(options: IntakeOptions): DynamicModule {
    return {
      module: IntakeModule,
      providers: [{ provide: INTAKE_OPTIONS, useValue: options }, Uploads, IntakeRole, WholeFiles, Taking, Rounds],
    };
  }
}
