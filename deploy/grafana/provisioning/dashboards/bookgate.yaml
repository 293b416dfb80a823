apiVersion: 1
providers:
  - name: bookgate
    folder: Bookgate
    type: file
    options:
      path: /etc/grafana/dashboards
