# Use with --config. `wpcs config --describe` lists every setting.
powerBudget: 0.5
roundLengthMs: 1000
policy: optimal

bootstrapServers: localhost:9092
httpPort: 8080

# Passed to the Kafka clients.
kafka:
  client.id: wpcs
  security.protocol: PLAINTEXT
