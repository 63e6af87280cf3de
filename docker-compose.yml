# Reads setup/setup.yaml, and its passwords from .env. See docs/configuration.md.
name: peer-depot

x-depot: &depot
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 40s
  env_file: .env
  environment:
    DATABASE_URL: postgres://depot:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres/depot
    REDIS_URL: redis://redis
    DEPOT_FTP_PUBLIC_ADDRESS: ${DEPOT_FTP_PUBLIC_ADDRESS:-127.0.0.1}
  volumes:
    - data:/data
    - ./setup:/setup:ro
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_started }

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: depot
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, depot]
      interval: 3s
      retries: 20

  # Jobs need no volume: the depot adds lost ones again from its database.
  redis:
    image: redis:8
    restart: unless-stopped
    command: [redis-server, --save, '']

  web:
    <<: *depot
    command: [serve, --role, web, --setup, /setup/setup.yaml]
    ports:
      - 127.0.0.1:8080:8080

  intake:
    <<: *depot
    command: [serve, --role, intake]
    ports:
      - ${FTP_LISTEN_ADDRESS:-127.0.0.1}:2121:2121
      - ${FTP_LISTEN_ADDRESS:-127.0.0.1}:2222:2222
      - ${FTP_LISTEN_ADDRESS:-127.0.0.1}:30000-30099:30000-30099

  worker:
    <<: *depot
    command: [serve, --role, worker]
    deploy:
      replicas: 2

volumes:
  data:
  postgres:
