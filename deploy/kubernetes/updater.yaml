# The updater learns. While it is away the gates sell under their last controls.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: bookgate-updater
spec:
  serviceName: bookgate-updater
  selector:
    matchLabels: {app.kubernetes.io/component: updater}
  template:
    metadata:
      labels: {app.kubernetes.io/component: updater}
    spec:
      containers:
        - name: bookgate
          args: [serve, --role, updater]
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 2Gi}
  volumeClaimTemplates:
    - metadata: {name: state}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 5Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: bookgate-updater
spec:
  clusterIP: None
  # Prometheus finds the pods here, and must see those that are restoring too.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/component: updater}
  ports:
    - {name: http, port: 8080, targetPort: http}
