// Loaded into a depot under test. The suites hash hundreds of passwords, each of which takes a sixth of a second in service.
// With TEST_FULL_HASHES it changes nothing, as a test needs whose hashes were made elsewhere.
import crypto from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';

if (!process.env.TEST_FULL_HASHES) {
  const { scrypt } = crypto;
  crypto.scrypt = (password, salt, length, cost, done) => scrypt(password, salt, length, { ...cost, N: 256 }, done);
  syncBuiltinESMExports();
}
