# For promtool test rules.
rule_files: [../../../config/alerts.yml]
evaluation_interval: 15s
tests:
  - interval: 15s
    input_series:
      - {series: 'secchi_live{stream="lost"}', values: 1x4 0x20}
      - {series: 'secchi_live{stream="blink"}', values: 1x7 0 1x20}
      - {series: 'secchi_stalls_total{stream="blink"}', values: 0x8 1x20}
      - {series: 'secchi_stalls_total{stream="loose"}', values: 0x4 1x4 2x4 3x4 4x8}
      - {series: 'secchi_frames_total{stream="busy"}', values: 0+405x24}
      - {series: 'secchi_dropped_frames_total{stream="busy"}', values: 0+45x24}
      - {series: 'secchi_frames_total{stream="hiccup"}', values: 0+450x24}
      - {series: 'secchi_dropped_frames_total{stream="hiccup"}', values: 0x17 60x7}
      - {series: 'secchi_recording_failed{stream="full"}', values: 0x4 1x20}
      - {series: 'up{job="secchi", instance="ship:8080"}', values: 1x4 0x20}
    alert_rule_test:
      - {eval_time: 1m, alertname: SecchiCameraStalled, exp_alerts: []}
      - eval_time: 2m
        alertname: SecchiCameraStalled
        exp_alerts:
          - {exp_labels: {severity: critical, stream: lost}, exp_annotations: {summary: lost gives no picture}}
      - eval_time: 6m
        alertname: SecchiCameraUnsteady
        exp_alerts:
          - {exp_labels: {severity: warning, stream: loose}, exp_annotations: {summary: loose keeps dropping out}}
      - eval_time: 5m
        alertname: SecchiDroppingFrames
        exp_alerts:
          - {exp_labels: {severity: warning, stream: busy}, exp_annotations: {summary: busy drops 10% of its frames}}
      - eval_time: 2m
        alertname: SecchiRecordingFailed
        exp_alerts:
          - {exp_labels: {severity: critical, stream: full}, exp_annotations: {summary: full is not being recorded}}
      - eval_time: 2m
        alertname: SecchiDown
        exp_alerts:
          - exp_labels: {severity: critical, job: secchi, instance: "ship:8080"}
            exp_annotations: {summary: "Secchi at ship:8080 does not answer"}
