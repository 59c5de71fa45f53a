# Rows that Kafka Connect's JsonConverter has written, with its envelope of schema and payload or without.
# Change the columns' names to yours. Written from Connect's documented format; it has met no connector.

if has("schema") and has("payload") then .payload else . end
| select(. != null)  # A deleted row.
| {
    accessPointId: .gateway,
    sensorId: (.device // $key),
    timestamp: .seen_at,  # Connect's Timestamp is in epoch milliseconds.
    profile: .model,
    channelGainDb: (.rssi_dbm - .tx_dbm)
  }
