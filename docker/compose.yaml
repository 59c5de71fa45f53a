# docker compose -f docker/compose.yaml up --build
name: wpcs

x-wpcs: &wpcs
  build:
    context: ..
    dockerfile: docker/Dockerfile
  restart: on-failure
  # A scheduler may take 30 s to commit and hand over; Docker would kill it after 10.
  stop_grace_period: 40s
  mem_limit: 1g
  environment:
    WPCS_BOOTSTRAP_SERVERS: kafka:9092
    WPCS_LOG_FORMAT: json
  depends_on:
    kafka:
      condition: service_healthy

services:
  kafka:
    image: apache/kafka:4.4.0
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INTERNAL://:9092,CONTROLLER://:9093,HOST://:9094
      KAFKA_ADVERTISED_LISTENERS: INTERNAL://kafka:9092,HOST://127.0.0.1:9094
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT,HOST:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INTERNAL
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_RETENTION_HOURS: "1"
    ports:
      - 127.0.0.1:9094:9094
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:9092", --list]
      interval: 10s
      timeout: 20s
      retries: 12

  scheduler-1:
    <<: *wpcs
    command: [run]
    ports:
      - 127.0.0.1:8080:8080

  scheduler-2:
    <<: *wpcs
    command: [run]
    ports:
      - 127.0.0.1:8081:8080

  load:
    <<: *wpcs
    command: [load, --access-points, "50", --sensors, "40", --rounds, "1800", --seed, "1"]
    healthcheck:
      disable: true
    depends_on:
      scheduler-1:
        condition: service_healthy

  mosquitto:
    image: eclipse-mosquitto:2.0
    volumes:
      - ./mosquitto.conf:/mosquitto/config/mosquitto.conf:ro
    ports:
      - 127.0.0.1:1883:1883

  bridge:
    <<: *wpcs
    command:
      - bridge
      - --mqtt=tcp://mosquitto:1883
      - --subscribe=gateways/+/readings
      - --map=/opt/wpcs/examples/mappings/readings.jq
      - --publish=gateways/{accessPointId}/decision

  prometheus:
    image: prom/prometheus:v3.5.0
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./alerts.yml:/etc/prometheus/alerts.yml:ro
    ports:
      - 127.0.0.1:9090:9090
