# What the gate's and the updater's pods have in common.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: any
spec:
  # A pod that waits for its partitions must not hold up the others.
  podManagementPolicy: Parallel
  # A rolling update would run a new release beside the old one, which may not understand what the new one writes.
  updateStrategy: {type: OnDelete}
  template:
    spec:
      # Kubernetes would add BOOKGATE_* variables of its own for each service, and they could pass for options.
      enableServiceLinks: false
      automountServiceAccountToken: false
      # The pause of preStop, then up to 30 s to hand the partitions over.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: bookgate
          image: bookgate
          # A killed process leaves its native libraries in /tmp, which outlasts the container.
          command: [bash, -c, 'find /tmp -mindepth 1 -delete; exec bookgate "$@"', bookgate]
          # Calls still arrive until every node has heard that the pod is going.
          lifecycle:
            preStop:
              exec:
                command: [sleep, "10"]
          envFrom:
            - configMapRef: {name: bookgate}
          env:
            # The pod's name outlasts a restart, so Kafka knows it again.
            - name: BOOKGATE_INSTANCE_ID
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
            - name: BOOKGATE_ADVERTISED_HOST
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 2
            failureThreshold: 90
          # A restore, a rebalance or an absent broker does not fail this one.
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          # A rebalance makes every gate unready for a moment, which must not empty the service.
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
            failureThreshold: 6
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: state, mountPath: /var/lib/bookgate}
            - {name: tokens, mountPath: /etc/bookgate/tokens, readOnly: true}
            # Native libraries are unpacked here.
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tokens
          secret: {secretName: bookgate-tokens, defaultMode: 0440}
        - name: tmp
          emptyDir: {sizeLimit: 512Mi}
