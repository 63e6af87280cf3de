import ssh from 'ssh2';

/** In OpenSSH's formats. One in 256 of the Ed25519 pairs that ssh2 makes is unreadable, so it may take another try. */
export function sshKeyPair(type = 'ed25519', options = {}) {
  for (;;) {
    const pair = ssh.utils.generateKeyPairSync(type, options);
    if (!(ssh.utils.parseKey(pair.private) instanceof Error)) return pair;
  }
}
