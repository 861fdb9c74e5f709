# labunc with PostgreSQL and Redis. docs/production.md says what goes into the .env file beside this one.

x-labunc: &labunc
  build: .
  init: true
  restart: unless-stopped
  environment:
    LABUNC_PUBLIC_URL: ${LABUNC_PUBLIC_URL:?Set it in .env, such as https://labunc.example.org}
    LABUNC_SECRET_KEY: ${LABUNC_SECRET_KEY:?Set it in .env, from openssl rand -hex 32}
    LABUNC_DATABASE_URL: postgresql://labunc:${POSTGRES_PASSWORD:?Set it in .env, from openssl rand -hex 32}@postgres/labunc
    LABUNC_BROKER_URL: redis://redis:6379/0
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_healthy}
  healthcheck:
    test: [CMD, labunc, health, --here]
    interval: 60s
    timeout: 30s
    start_period: 60s

services:
  web:
    <<: *labunc
    command: [web, --host, 0.0.0.0]
    ports: ["${LABUNC_LISTEN:-127.0.0.1:8000}:8000"]
    volumes: ["data:/data"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 15s
      timeout: 10s
      start_period: 60s

  worker:
    <<: *labunc
    command: [worker, --queue, short, --queue, webhooks]

  long-worker:
    <<: *labunc
    command: [worker, --queue, long]

  scheduler:
    <<: *labunc
    command: [scheduler]

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: labunc
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env, from openssl rand -hex 32}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, labunc]
      interval: 5s
      retries: 12

  # Redis keeps nothing on disk: the database says what work is due.
  redis:
    image: redis:7.0
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 12

volumes:
  data:
  postgres:
