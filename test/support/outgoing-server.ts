import { once } from 'node:events';
import { posix } from 'node:path';
import ssh from 'ssh2';
import { PASSWORD } from './articles.js';

const { OK, EOF, NO_SUCH_FILE, PERMISSION_DENIED } = ssh.utils.sftp.STATUS_CODE;

/** A publisher's SFTP server with one folder, `/out`, in memory. It serves nothing that writes. */
export async function startOutgoingServer() {
  const key = ssh.utils.generateKeyPairSync('ecdsa', { bits: 256 });
  const [files, clients] = [new Map(), new Set()];
  const state = { password: PASSWORD, opened: [], listings: 0, onRead: () => undefined };
  const attributesOf = ({ bytes, mtime }) => ({ mode: 0o100644, size: bytes.length, atime: mtime, mtime });

  function serve(sftp, client) {
    let isListed = false;
    sftp.on('STAT', (id, path) => {
      const file = files.get(posix.basename(path));
      if (file) return sftp.attrs(id, attributesOf(file));
      return path === '/out' ? sftp.attrs(id, { mode: 0o40755 }) : sftp.status(id, NO_SUCH_FILE);
    });
    sftp.on('OPENDIR', (id) => sftp.handle(id, Buffer.from('/out')));
    sftp.on('READDIR', (id) => {
      if (isListed || files.size === 0) {
        state.listings += 1;
        return sftp.status(id, EOF);
      }
      isListed = true;
      sftp.name(
        id,
        [...files].map(([filename, file]) => ({
          filename,
          longname: `-rw-r--r-- ${filename}`,
          attrs: attributesOf(file),
        })),
      );
    });
    sftp.on('OPEN', (id, path) => {
      const name = posix.basename(path);
      if (files.get(name).isLocked) return sftp.status(id, PERMISSION_DENIED);
      state.opened.push(name);
      sftp.handle(id, Buffer.from(name));
    });
    sftp.on('READ', (id, name, offset, length) => {
      if (state.onRead(String(name)) === 'hang up') return client.end();
      const part = files.get(String(name)).bytes.subarray(offset, offset + length);
      return part.length > 0 ? sftp.data(id, part) : sftp.status(id, EOF);
    });
    sftp.on('CLOSE', (id) => sftp.status(id, OK));
  }

  const server = new ssh.Server({ hostKeys: [key.private] }, (client) => {
    clients.add(client);
    client
      .on('error', () => undefined)
      .on('authentication', (login) =>
        login.password === state.password ? login.accept() : login.reject(['password']),
      )
      .on('session', (accept) => accept().on('sftp', (start) => serve(start(), client)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  let mtime = 1_600_000_000;
  return Object.assign(state, {
    setup: {
      url: `sftp://127.0.0.1:${server.address().port}/out`,
      username: 'depot',
      password: PASSWORD,
      hostKey: key.public,
    },
    put: (name, bytes, more) => files.set(name, { bytes, mtime: (mtime += 1), ...more }),
    close() {
      for (const client of clients) client.end();
      server.close();
    },
  });
}
