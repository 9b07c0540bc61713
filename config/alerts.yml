# Alert rules for Prometheus. They take the scrape job to be named secchi, and to run every 15 s or more often.
groups:
  - name: secchi
    rules:
      - alert: SecchiCameraStalled
        expr: secchi_live == 0
        for: 15s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.stream }} gives no picture"

      # A camera that always comes back within seconds would never trip the rule above.
      - alert: SecchiCameraUnsteady
        expr: increase(secchi_stalls_total[10m]) >= 3
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.stream }} keeps dropping out"

      - alert: SecchiDroppingFrames
        expr: >
          rate(secchi_dropped_frames_total[1m])
          / (rate(secchi_dropped_frames_total[1m]) + rate(secchi_frames_total[1m])) > 0.01
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.stream }} drops {{ $value | humanizePercentage }} of its frames"

      - alert: SecchiRecordingFailed
        expr: secchi_recording_failed == 1
        for: 15s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.stream }} is not being recorded"

      - alert: SecchiDown
        expr: up{job="secchi"} == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "Secchi at {{ $labels.instance }} does not answer"
