global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: secchi
    basic_auth:
      username: secchi
      password_file: /run/secrets/secchi_password
    static_configs:
      - targets: ["secchi:8080"]
