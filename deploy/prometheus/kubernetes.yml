# Scrapes the pods of deploy/kubernetes from a Prometheus in the cluster.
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
    # These records name the pods, and a pod keeps its name over restarts.
    dns_sd_configs:
      - names:
          - _http._tcp.bookgate-gate.bookgate.svc.cluster.local
          - _http._tcp.bookgate-updater.bookgate.svc.cluster.local
