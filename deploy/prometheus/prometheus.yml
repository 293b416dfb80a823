# Scrapes the controller of compose.yaml. Elsewhere, list every instance under `targets`.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  # The alerts and the dashboards find the instances by this job name.
  - job_name: bookgate
    authorization:
      credentials_file: /etc/bookgate/tokens/prometheus
    static_configs:
      - targets: ["controller:8080"]
