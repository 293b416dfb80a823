# Kafka, the controller, simulated customers, Prometheus and Grafana, for one machine.
# Every port is published on loopback only. See docs/operating.md.
name: bookgate

x-bookgate: &bookgate
  image: bookgate:0.2.0
  pull_policy: never

services:
  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    ports:
      - 127.0.0.1:9092:9092
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-cluster.sh, cluster-id, --bootstrap-server, "kafka:19092"]
      interval: 10s
      timeout: 20s
      retries: 12

  # Builds the image, and makes random tokens at the first start.
  tokens:
    <<: *bookgate
    pull_policy: build
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    entrypoint: [/opt/bookgate/deploy/make-tokens, /etc/bookgate/tokens]
    volumes:
      - tokens:/etc/bookgate/tokens

  controller:
    <<: *bookgate
    restart: unless-stopped
    command: [serve, /opt/bookgate/examples/coast.yaml]
    environment:
      BOOKGATE_BOOTSTRAP_SERVERS: kafka:19092
      BOOKGATE_TOKEN_FILE: /etc/bookgate/tokens/tokens
      BOOKGATE_ADVERTISED_HOST: controller
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - state:/var/lib/bookgate
      - tokens:/etc/bookgate/tokens:ro
    depends_on:
      kafka: {condition: service_healthy}
      tokens: {condition: service_completed_successfully}
    stop_grace_period: 30s
    healthcheck:
      # Not every Java image has curl, but this one needs bash anyway.
      test:
        - CMD
        - bash
        - -c
        - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health/ready HTTP/1.0\r\n\r\n' >&3 && grep -q '^HTTP/1.. 200' <&3
      interval: 5s
      start_period: 2m

  simulator:
    <<: *bookgate
    restart: unless-stopped
    command: [simulate, /opt/bookgate/examples/coast.yaml, --periods, "1000000000", --rate, "25"]
    environment:
      BOOKGATE_BOOTSTRAP_SERVERS: kafka:19092
    depends_on:
      controller: {condition: service_healthy}

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:9090:9090
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
      - tokens:/etc/bookgate/tokens:ro
    depends_on:
      tokens: {condition: service_completed_successfully}

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    environment:
      PROMETHEUS_URL: http://prometheus:9090
      # Anyone on this machine may look, and nobody may log in.
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_BASIC_ENABLED: "false"
      GF_AUTH_DISABLE_LOGIN_FORM: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
      GF_PLUGINS_PREINSTALL_DISABLED: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/revenue.json
    ports:
      - 127.0.0.1:3000:3000
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro
    depends_on:
      - prometheus

volumes:
  kafka:
  prometheus:
  state:
  tokens:
