# Settings for: secchi serve --config config/secchi.yml
# Add --check to see what would apply. Every value that is not commented out is the default.
#
# The keys are the names of the flags, and a flag on the command line wins over this file. Paths are relative to the
# working folder. ${VAR} is read from the environment, ${VAR:-text} has a fallback, and $${VAR} stays as it is.

# Where to listen. Beyond this machine, as with 0.0.0.0, the environment must hold SECCHI_PASSWORD.
bind: 127.0.0.1
http-port: 8080
rtsp-port: 8554
# Let other machines in without a password.
no-auth: false
# Domain names under which a service without a password is reached. Addresses and local names always work.
# host: [video.ship.example]
# A PEM certificate with its chain, and its private key. Both ports then speak only HTTPS and RTSPS.
# tls-cert: /etc/secchi/ship.crt
# tls-key: /etc/secchi/ship.key

# Viewers over all streams. The page counts once for each picture that it shows.
max-viewers: 64
# Seconds for which a client may neither ask nor read.
idle-timeout: 60

# Record every camera into this folder. Without it, the page's button records into ./recordings.
# record: /data/dives
# Wait for the button or the API, even though a folder is named.
record-on-request: false
# Delete the oldest recordings beyond this size. Without it, nothing is ever deleted.
# record-limit: 500GB

# Everything from here to "cameras" applies to all cameras, and may be set again under any one of them.

# How to enhance: auto suits any scene, none changes nothing, and the rest are from papers. One of auto, tashe, glhdf,
# tri-plateau, aiche, spectral, he, bbhe, mmbebhe, bhepl, rsihe, esihe, clahe, none.
method: auto
# The method as its paper gives it: each frame alone, full resolution, no limits. Slow.
exact: false
# A method's own parameter: denoise=0..1 for auto; k=3..5 for tashe; picr=false, geh=false, leh=false, fusion=false for
# glhdf; clip=1..40 for spectral; clip=1..40 for clahe.
# set: {denoise: 0.5}
# How hard auto clears murk. 0 corrects only colour and tone. 1 shows all that can be seen, at some cost in looks.
visibility: 0.5
# Blend with the input. 0 leaves the pixels untouched.
strength: 1
# How slowly the grade follows the scene, in seconds. 0 is off.
smoothing: 0.7
# The steepest slope of any curve, which bounds noise: 1 or more, off, or auto. A noisy picture gets less. auto is 4,
# but in murk the method auto goes as far as the noise allows, up to 14.
# max-gain: 4
# The temporal noise filter's strength, for any method. auto filters for the method auto, where noise would show.
denoise: auto
# Takes out marine snow, and small animals that drift like it. The higher it is, the fainter the specks that go.
desnow: 0
# Takes out the camera's shake. horizon also holds the sea's horizon level. One of off, shake, horizon.
stabilize: off
# The share by which a stabilized picture is enlarged, so that no edge shows. auto is 0.15 for shake, and for horizon
# enough for 15 degrees of roll, which is 0.43 at 16:9.
stabilize-margin: auto
# Tells the method auto what it sees, where it would judge wrongly. One of auto, underwater, lamp, haze, sea, night,
# thermal, clear.
scene: auto
# How a thermal picture is shown; red is for a dark bridge. A colour camera is left alone. One of white-hot, black-hot,
# iron, red.
palette: white-hot
# Where statistics are taken, in the input's pixels. The whole picture is enhanced.
# roi: 0,120,1920,800
# Look for small targets in the enhanced frames. Those that persist go into the telemetry.
detect: false
# Which targets the detector looks for. One of bright, dark, both.
targets: bright
# How far a target must stand out, in standard deviations. Lower finds more.
detect-threshold: 3

# h264, h265, or an FFmpeg encoder of those. Many browsers cannot play h265.
codec: h264
# A slower preset takes more processor and less network.
# preset: superfast
# Constant quality, where lower is better, or else a bit rate, which is also the ceiling.
# crf: 23
# bitrate: 4M
# Scale to a fixed size. Without it, the stream follows the camera's.
# size: 1280x720
# Decode and encode on a device: auto, off, nvenc, vaapi, qsv, v4l2, videotoolbox or d3d11va.
hardware: auto

# tcp loses nothing. udp builds up no delay on a poor link. auto is tcp, or udp where that fails.
rtsp-transport: auto
# Seconds without a picture until viewers see NO SIGNAL and the camera is called again.
stall-timeout: 1.5

# Over TLS, also accept these certificates or authorities: files, or fingerprints as the error gives them.
trust: []
# Check no certificate of a camera or of a server that it is pushed to.
insecure: false

# What a recording keeps: enhanced, raw or both.
record-streams: enhanced
# Seconds in each file of a recording.
segment: 300

cameras:
  # A file loops at its own speed.
  reef: test-videos/reef-green.mp4

  # A BlueROV sends bare RTP to port 5600.
  # rov:
  #   source: rtp://0.0.0.0:5600
  #   max-gain: 3
  #   push: [srt://shore.example:9000]

  # A password given this way may hold any character.
  # bow:
  #   source: rtsp://192.168.1.64/main
  #   user: admin
  #   password: ${BOW_PASSWORD}

  # secchi devices lists the modes.
  # usb: /dev/video0?size=1280x720&fps=30&format=mjpeg
