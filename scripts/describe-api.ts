import 'reflect-metadata';
import { writeFile } from 'node:fs/promises';
import { describeApi } from '@peer/api';
import { EXTENSIONS } from '../apps/depot/src/extensions.js';

await writeFile(new URL('../openapi.json', import.meta.url), JSON.stringify(describeApi(EXTENSIONS), null, 2));
