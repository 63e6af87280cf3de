export { makeCertificate, ownCertificateFile } from './certificate.js';
export { readDoors } from './doors.js';
export { type IntakeOptions, IntakeRole } from './intake-role.js';
export { IntakeModule } from './intake.module.js';
export { LoginGuard, networkOf } from './login-guard.js';
export { askForPull } from './sources/standing.js';
export { type Trial, TrialReading } from './trial-reading.js';
export { WholeFiles } from './whole-files.js';
