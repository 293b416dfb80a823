# Needs a Kafka cluster, and a secret named bookgate-tokens. See deploy/README.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: bookgate

resources:
  - gate.yaml
  - updater.yaml

labels:
  - pairs:
      app.kubernetes.io/name: bookgate
    includeSelectors: true

# Add `newName`, for the place that you pushed the image to.
images:
  - name: bookgate
    newTag: 0.3.0

replicas:
  - {name: bookgate-gate, count: 2}
  - {name: bookgate-updater, count: 1}

# Any option of `bookgate serve`. A change here restarts the pods.
configMapGenerator:
  - name: bookgate
    literals:
      - BOOKGATE_BOOTSTRAP_SERVERS=kafka.kafka:9092
      - BOOKGATE_TOKEN_FILE=/etc/bookgate/tokens/tokens

patches:
  - path: pod.yaml
    target:
      kind: StatefulSet
