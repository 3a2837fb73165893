# rankwise on PostgreSQL. Put POSTGRES_PASSWORD, of letters and digits, in a file named .env.
services:
  rankwise:
    build: .
    restart: unless-stopped
    stop_grace_period: 25s
    ports:
      - 127.0.0.1:8080:8080
    environment:
      RANKWISE_DATABASE: postgres://rankwise:${POSTGRES_PASSWORD:?set it in .env}@database/rankwise
      RANKWISE_PUBLIC_URL: ${RANKWISE_PUBLIC_URL:-http://127.0.0.1:8080}
      RANKWISE_TRUSTED_PROXY:
    volumes:
      - backups:/data
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: rankwise
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, rankwise]
      interval: 2s
      retries: 30

volumes:
  backups:
  database:
