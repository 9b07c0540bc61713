# From the repository's root: docker build --file docker/Dockerfile --tag secchi .
FROM maven:3-eclipse-temurin-25 AS build
WORKDIR /source
COPY . .
RUN mvn --batch-mode --no-transfer-progress package -Dmaven.test.skip -Dlint.skip -Dspotless.check.skip
RUN mkdir secchi-package && tar -xzf target/secchi-*.tar.gz -C secchi-package --strip-components=1

FROM debian:12-slim
# On arm64 FFmpeg does not load without the first three, and anywhere VAAPI needs them. The last five are for USB cameras.
RUN apt-get update \
 && apt-get install -y --no-install-recommends libva2 libva-drm2 libdrm2 ca-certificates \
    libpulse0 libasound2 libxcb-shm0 libxcb-shape0 libxcb-xfixes0 \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --home-dir /data --create-home --skel /dev/null secchi
COPY --from=build /source/secchi-package /opt/secchi
USER 10001
WORKDIR /data
EXPOSE 8080 8554 5600/udp
# With --tls-cert, the refusal of plain HTTP shows that the service answers.
HEALTHCHECK --interval=15s --timeout=5s --start-period=30s \
  CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/${SECCHI_HEALTH_PORT:-8080} && printf 'GET /health HTTP/1.0\\r\\nHost: localhost\\r\\n\\r\\n' >&3 && grep -qE 'UP|speaks HTTPS' <&3"]
ENTRYPOINT ["/opt/secchi/bin/secchi"]
CMD ["demo", "--bind", "0.0.0.0"]
