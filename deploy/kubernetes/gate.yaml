# The gate sells. pod.yaml adds the probes, the volumes and the rest.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: bookgate-gate
spec:
  serviceName: bookgate-gate
  selector:
    matchLabels: {app.kubernetes.io/component: gate}
  template:
    metadata:
      labels: {app.kubernetes.io/component: gate}
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/component: gate}
      containers:
        - name: bookgate
          args: [serve, --role, gate]
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
  volumeClaimTemplates:
    - metadata: {name: state}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: bookgate-gate
spec:
  clusterIP: None
  # Prometheus finds the pods here, and must see those that are restoring too.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/component: gate}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
# The API and the console. Any gate answers any route.
apiVersion: v1
kind: Service
metadata:
  name: bookgate
spec:
  selector: {app.kubernetes.io/component: gate}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: bookgate-gate
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/component: gate}
