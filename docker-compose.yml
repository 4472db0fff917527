# One machine, behind a proxy of your own that does TLS. See docs/operators/deployment.md.

x-countersign: &countersign
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Named one by one, so that the other database passwords stay out. Any left without a value comes from .env.
  environment:
    DATABASE_URL: postgres://countersign:${COUNTERSIGN_DB_PASSWORD:?Set it in .env}@postgres:5432/countersign
    TEMPORAL_ADDRESS: temporal:7233
    TEMPORAL_NAMESPACE: countersign
    COUNTERSIGN_KEY: ${COUNTERSIGN_KEY:?Set it in .env}
    COUNTERSIGN_URL: ${COUNTERSIGN_URL:?Set it in .env}
    # The port is published on loopback, so only this machine's proxy reaches it, through Docker's network.
    COUNTERSIGN_TRUST_PROXY: ${COUNTERSIGN_TRUST_PROXY:-uniquelocal}
    COUNTERSIGN_METRICS_TOKEN:
    COUNTERSIGN_LOG_LEVEL:
    COUNTERSIGN_RATE_LIMIT:
    COUNTERSIGN_PAYMENT_BATCH:
    SMTP_URL:
    MAIL_FROM:
    COUNTERSIGN_MAIL_HEAD:
    OIDC_ISSUER:
    OIDC_CLIENT_ID:
    OIDC_CLIENT_SECRET:
    OIDC_CLIENT_AUTH:
    OIDC_SCOPE:
    OIDC_GROUPS_CLAIM:
    OIDC_USER_CLAIM:
    OIDC_NAME:
  depends_on:
    postgres: { condition: service_healthy }
    temporal-namespace: { condition: service_completed_successfully }

x-temporal-tools: &temporal-tools
  image: temporalio/admin-tools:1.31.0
  restart: on-failure:5
  entrypoint: [/bin/sh]
  volumes: ["./deploy:/deploy:ro"]

services:
  web:
    <<: *countersign
    command: [web, --host, 0.0.0.0, --port, "3000"]
    ports: ["127.0.0.1:3000:3000"]

  worker:
    <<: *countersign
    command: [worker, --host, 0.0.0.0, --port, "3000"]

  postgres:
    image: postgres:18.3-bookworm
    restart: unless-stopped
    stop_grace_period: 1m
    shm_size: 512mb
    command: [postgres, -c, max_connections=200, -c, shared_buffers=512MB, -c, jit=off]
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
      COUNTERSIGN_DB_PASSWORD: ${COUNTERSIGN_DB_PASSWORD:?Set it in .env}
      TEMPORAL_DB_PASSWORD: ${TEMPORAL_DB_PASSWORD:?Set it in .env}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C --locale-provider=builtin --builtin-locale=C.UTF-8
    volumes:
      - postgres:/var/lib/postgresql
      - ./deploy/databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro
    healthcheck:
      # Over TCP, since the server that runs the first scripts listens only on its socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=postgres]
      interval: 5s
      start_period: 1m

  temporal-schema:
    <<: *temporal-tools
    command: [/deploy/temporal-schema.sh]
    environment:
      SQL_PASSWORD: ${TEMPORAL_DB_PASSWORD:?Set it in .env}
    depends_on:
      postgres: { condition: service_healthy }

  temporal:
    image: temporalio/server:1.31.0
    restart: unless-stopped
    environment:
      DB: postgres12
      DB_PORT: "5432"
      POSTGRES_SEEDS: postgres
      POSTGRES_USER: temporal
      POSTGRES_PWD: ${TEMPORAL_DB_PASSWORD:?Set it in .env}
      BIND_ON_IP: 0.0.0.0
      # This cannot be changed later.
      NUM_HISTORY_SHARDS: "128"
      DYNAMIC_CONFIG_FILE_PATH: /deploy/temporal-settings.yml
    volumes: ["./deploy:/deploy:ro"]
    depends_on:
      temporal-schema: { condition: service_completed_successfully }
    healthcheck:
      test: [CMD, nc, -z, 127.0.0.1, "7233"]
      interval: 5s
      start_period: 1m

  temporal-namespace:
    <<: *temporal-tools
    command: [/deploy/temporal-namespace.sh]
    environment:
      TEMPORAL_ADDRESS: temporal:7233
      TEMPORAL_NAMESPACE: countersign
    depends_on:
      temporal: { condition: service_healthy }

  temporal-ui:
    image: temporalio/ui:2.49.1
    restart: unless-stopped
    # It has no sign-in, and shows what was sent to workflows.
    ports: ["127.0.0.1:8233:8080"]
    environment:
      TEMPORAL_ADDRESS: temporal:7233
      TEMPORAL_DEFAULT_NAMESPACE: countersign
      TEMPORAL_DISABLE_WRITE_ACTIONS: "true"
    depends_on:
      temporal: { condition: service_healthy }
    healthcheck:
      test: [CMD, nc, -z, 127.0.0.1, "8080"]
      interval: 30s

volumes:
  # Named in full, so that a release unpacked in another folder finds the same books.
  postgres:
    name: countersign-postgres
