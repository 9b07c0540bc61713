# MediaMTX as a relay of Secchi's stream. compose.yml gives it the source and the password.
authInternalUsers:
  - user: secchi
    permissions: [{action: read}]
rtspTransports: [tcp]
rtmp: false
hls: false
srt: false
paths:
  rov:
    sourceOnDemand: true
    rtspTransport: tcp
