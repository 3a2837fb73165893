FROM rust:1-bookworm AS build
RUN rustup target add wasm32-unknown-unknown
WORKDIR /source
COPY . .
RUN cargo build --release --locked -p rankwise

FROM debian:bookworm-slim
# The certificates are for a PostgreSQL that is reached over TLS, and for --domain.
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /source/target/release/rankwise /usr/local/bin/
RUN useradd --system --uid 990 rankwise && install -d -m 700 -o rankwise /data
USER rankwise
ENV RANKWISE_DATA=/data RANKWISE_LISTEN=0.0.0.0:8080
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["rankwise"]
CMD ["serve"]
