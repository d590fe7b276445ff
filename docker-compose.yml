# Needs POSTGRES_PASSWORD, REDIS_PASSWORD and AHPCHECK_ADMIN_TOKEN. See docs/operations.md.

x-ahpcheck: &ahpcheck
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 30s
  volumes:
    - compiled:/home/ahpcheck/.cache

x-connections: &connections
  AHPCHECK_DATABASE_URL: postgresql://ahpcheck:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}@postgres:5432/ahpcheck
  AHPCHECK_BROKER_URL: redis://:${REDIS_PASSWORD:?set REDIS_PASSWORD}@redis:6379/0

x-after-migration: &after-migration
  migrate:
    condition: service_completed_successfully
  redis:
    condition: service_healthy

services:
  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: ahpcheck
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
      POSTGRES_DB: ahpcheck
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, ahpcheck]
      interval: 5s
      retries: 12

  # It only wakes workers, so it keeps nothing on disk.
  redis:
    image: redis:7.2
    restart: unless-stopped
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?set REDIS_PASSWORD}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set REDIS_PASSWORD}
    healthcheck:
      test: [CMD, redis-cli, -e, -p, "6379", ping]
      interval: 5s
      retries: 12

  migrate:
    <<: *ahpcheck
    command: [ahpcheck, migrate]
    environment: *connections
    depends_on:
      postgres:
        condition: service_healthy

  api:
    <<: *ahpcheck
    restart: unless-stopped
    command: [ahpcheck, api, --host, 0.0.0.0, --port, "8000"]
    environment:
      <<: *connections
      AHPCHECK_ADMIN_TOKEN: ${AHPCHECK_ADMIN_TOKEN:?set AHPCHECK_ADMIN_TOKEN}
      AHPCHECK_API_KEYS: ${AHPCHECK_API_KEYS:-}
      AHPCHECK_RATE_LIMIT: ${AHPCHECK_RATE_LIMIT:-}
      AHPCHECK_CORS_ORIGINS: ${AHPCHECK_CORS_ORIGINS:-}
      AHPCHECK_TRUSTED_PROXIES: ${AHPCHECK_TRUSTED_PROXIES:-}
      AHPCHECK_API_PROCESSES: ${AHPCHECK_API_PROCESSES:-}
    # To scale the API, give a range: API_PORTS=127.0.0.1:8000-8003.
    ports:
      - "${API_PORTS:-127.0.0.1:8000}:8000"
    depends_on: *after-migration
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
      start_period: 90s

  worker:
    <<: *ahpcheck
    restart: unless-stopped
    command: [ahpcheck, worker]
    environment:
      <<: *connections
      AHPCHECK_WORKER_PROCESSES: ${AHPCHECK_WORKER_PROCESSES:-}
    depends_on: *after-migration
    healthcheck:
      test: [CMD, ahpcheck, worker, --check]
      start_period: 90s

volumes:
  postgres:
  compiled:
