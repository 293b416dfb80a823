# Kafka, the controller, simulated customers, Prometheus and Grafana, for one machine.
# Every port is published on loopback only. See deploy/README.md.
name: bookgate

x-bookgate: &bookgate
  image: bookgate:0.3.0
  pull_policy: never
  # A killed process leaves its native libraries here, and this is emptied at each restart.
  tmpfs: ["/tmp:exec,size=512m,mode=1777"]

services:
  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:SASL_PLAINTEXT,HOST:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_SASL_ENABLED_MECHANISMS: PLAIN
      KAFKA_SASL_MECHANISM_INTER_BROKER_PROTOCOL: PLAIN
      KAFKA_OPTS: -Djava.security.auth.login.config=/etc/bookgate/kafka/broker.jaas
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      # This is the only copy of every booking, so a write is on disk before it is acknowledged.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
      # However long it is switched off, the gate must not forget which requests it has answered.
      KAFKA_OFFSETS_RETENTION_MINUTES: 52560000
    ports:
      - 127.0.0.1:9092:9092
    volumes:
      - kafka:/var/lib/kafka/data
      - kafka-login:/etc/bookgate/kafka:ro
    depends_on:
      tokens: {condition: service_completed_successfully}
    healthcheck:
      test:
        - CMD-SHELL
        - /opt/kafka/bin/kafka-topics.sh --list --bootstrap-server kafka:19092 --command-config /etc/bookgate/kafka/client.properties
      interval: 10s
      timeout: 20s
      retries: 12

  # Builds the image, and makes random tokens and a secret for Kafka at the first start.
  tokens:
    <<: *bookgate
    pull_policy: build
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    entrypoint:
      - bash
      - -euc
      - |
        /opt/bookgate/deploy/make-tokens /etc/bookgate/tokens
        cd /etc/bookgate/kafka
        [[ ! -s client.properties ]] || exit 0
        secret=$$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')
        login="org.apache.kafka.common.security.plain.PlainLoginModule required username=\"bookgate\" password=\"$$secret\""
        echo "KafkaServer { $$login user_bookgate=\"$$secret\"; };" >broker.jaas
        printf '%s\n' security.protocol=SASL_PLAINTEXT sasl.mechanism=PLAIN "sasl.jaas.config=$$login;" >client.properties
    volumes:
      - kafka-login:/etc/bookgate/kafka
      - tokens:/etc/bookgate/tokens

  controller:
    <<: *bookgate
    restart: unless-stopped
    command: [serve]
    environment:
      BOOKGATE_BOOTSTRAP_SERVERS: kafka:19092
      BOOKGATE_KAFKA_CONFIG: /etc/bookgate/kafka/client.properties
      BOOKGATE_TOKEN_FILE: /etc/bookgate/tokens/tokens
      BOOKGATE_ADVERTISED_HOST: controller
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - state:/var/lib/bookgate
      - kafka-login:/etc/bookgate/kafka:ro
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
      BOOKGATE_KAFKA_CONFIG: /etc/bookgate/kafka/client.properties
    volumes:
      - kafka-login:/etc/bookgate/kafka:ro
    depends_on:
      controller: {condition: service_healthy}

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    # It asks for no password, so its port is not published.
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
      # It shows what /metrics does, so the password of its user admin is the read token.
      GF_SECURITY_ADMIN_PASSWORD__FILE: /etc/bookgate/tokens/prometheus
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
      - tokens:/etc/bookgate/tokens:ro
    depends_on:
      - prometheus

volumes:
  kafka:
  kafka-login:
  prometheus:
  state:
  tokens:
