# SECCHI_PASSWORD=... docker compose --file docker/compose.yml up --build
# Add --profile usb, --profile webrtc or --profile metrics before "up" for the options.
name: secchi

x-secchi: &secchi
  build:
    context: ..
    dockerfile: docker/Dockerfile
  environment:
    SECCHI_PASSWORD: ${SECCHI_PASSWORD:?choose a password for the user secchi}
  volumes: [recordings:/data]
  restart: unless-stopped
  # Time to complete the recordings.
  stop_grace_period: 30s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]

services:
  # A BlueROV, or any camera that sends bare RTP to this machine's port 5600.
  secchi:
    <<: *secchi
    command: [serve, "rov=rtp://0.0.0.0:5600", --bind, 0.0.0.0]
    ports: ["8080:8080", "8554:8554", "5600:5600/udp"]

  # A USB camera, on ports of its own.
  usb:
    <<: *secchi
    profiles: [usb]
    command: [serve, usb=/dev/video0, --bind, 0.0.0.0]
    devices: [/dev/video0]
    group_add: ["${VIDEO_GROUP_ID:-44}"]
    ports: ["8081:8080", "8555:8554"]

  # WebRTC at http://HOST:8889/rov, and RTSP at port 8556, for many viewers from one connection to Secchi.
  mediamtx:
    image: bluenviron/mediamtx:1.17.1
    profiles: [webrtc]
    environment:
      MTX_PATHS_ROV_SOURCE: rtsp://secchi:${SECCHI_PASSWORD}@secchi:8554/rov
      MTX_AUTHINTERNALUSERS_0_PASS: ${SECCHI_PASSWORD}
      # This machine's address as browsers reach it.
      MTX_WEBRTCADDITIONALHOSTS: ${SECCHI_HOST:-127.0.0.1}
    volumes: [./mediamtx.yml:/mediamtx.yml:ro]
    ports: ["8889:8889", "8189:8189/udp", "8556:8554"]
    restart: unless-stopped

  # It has no password, so only this machine reaches it.
  prometheus:
    image: prom/prometheus
    profiles: [metrics]
    secrets: [secchi_password]
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ../config/alerts.yml:/etc/prometheus/alerts.yml:ro
      - metrics:/prometheus
    ports: ["127.0.0.1:9090:9090"]
    restart: unless-stopped

secrets:
  secchi_password:
    environment: SECCHI_PASSWORD

volumes:
  recordings:
  metrics:
