# A set-up file to start from. docs/configuration.md has every key.
#
#   export ACME_PASSWORD=... NORTH_PASSWORD=... OPERATOR_PASSWORD=...
#   peer-depot serve --setup setup.yaml

publishers:
  - id: acme # the login for FTPS, SFTP and SWORD
    name: Acme Press
    password: ${ACME_PASSWORD}
    email: production@acme.example # gets a digest of rejected files
    checksum: optional # or required
    laterMetadata: completes # or replaces
    # publicKeys: [ssh-ed25519 AAAA...] # for SFTP, beside the password or in its place
    # watchFolder: /srv/ftp/acme # where your own FTP server puts its files
    # pull: { url: sftp://sftp.acme.example/outgoing, username: depot, privateKeyFile: acme.key, hostKey: SHA256:... }

# Or the path of a CSV file: `journals: peer-journals.csv`
journals:
  - title: Journal of Examples
    issns: [1234-5679]
    publisher: acme
    pathway: publisher # or author
    embargoMonths: 6

repositories:
  - id: north
    name: North University
    protocol: sword1 # or sword2, ftps, sftp, pickup
    packaging: mets-dspace # what stock DSpace and EPrints take; `peer-depot repository check north` tests it all
    url: https://repository.example.org/sword/deposit/peer
    username: depot
    password: ${NORTH_PASSWORD}

# Who may sign in to the console. Without an operator, the first start prints a link that makes one.
users:
  - email: operator@example.org
    password: ${OPERATOR_PASSWORD}
    role: operator # or researcher, publisher, repository

policy:
  countries: europe # or eu, any, or a list like [FR, GB]

# The public pages are on unless you switch them off.
# helpdesk: { enabled: false } # /help
# authors: { enabled: false } # /deposit
