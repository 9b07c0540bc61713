# Every key of release 0.1.0, and every word that a key takes. It is only checked, never served.
bind: 0.0.0.0
http-port: 8181
rtsp-port: 8555
no-auth: true
host: [video.ship.example, bridge.ship.example]
max-viewers: 12
idle-timeout: 45
record: dives
record-on-request: true
record-limit: 2TiB

method: glhdf
exact: false
strength: 0.8
smoothing: 1.5
max-gain: 3
roi: 0,120,1920,800
detect: true
targets: dark
detect-threshold: 4.5
codec: h265
preset: superfast
size: 1280x720
hardware: "off"
rtsp-transport: udp
stall-timeout: 2.5
record-streams: both
segment: 120

cameras:
  rov: rtp://127.0.0.1:5600
  bow:
    source: rtsp://bow.ship.example/main
    user: ${BOW_USER:-admin}
    password: ${BOW_PASSWORD}
    push: [srt://shore.example:9000, rtmp://shore.example/live/bow]
    Method: auto
    set: {denoise: 0.5}
    strength: 1
    smoothing: 0
    max-gain: off
    roi: 10,20,300,200
    detect: true
    targets: both
    detect-threshold: 2
    codec: h264
    preset: veryfast
    bitrate: 4M
    size: 640x360
    hardware: auto
    rtsp-transport: tcp
    stall-timeout: 4
    record-streams: raw
    segment: 60
  usb: {source: "/dev/video0?size=1280x720&fps=30&format=mjpeg", crf: 27, targets: bright, record-streams: enhanced}
  tashe: {source: "srt://127.0.0.1:9001?mode=listener", method: tashe, exact: true, set: {k: 4}, hardware: nvenc}
  glhdf: {source: "udp://127.0.0.1:9002", set: {picr: false, geh: false, leh: false, fusion: false}, hardware: vaapi}
  clahe: {source: "http://cam.ship.example/mjpeg", method: clahe, set: {clip: 5}, hardware: qsv}
  spectral: {source: "rtmp://cam.ship.example/live/a", method: spectral, set: {clip: 3}, hardware: v4l2}
  plateau: {source: "tcp://cam.ship.example:9003", method: tri-plateau, detect: false, hardware: videotoolbox}
