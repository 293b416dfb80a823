# Scrapes the pods of deploy/kubernetes from a Prometheus in the cluster that may list pods.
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
    kubernetes_sd_configs:
      - role: pod
        namespaces:
          names: [bookgate]
        selectors:
          - role: pod
            label: app.kubernetes.io/name=bookgate
    relabel_configs:
      # A pod keeps its name over restarts, but not its address.
      - source_labels: [__meta_kubernetes_pod_name]
        target_label: instance
