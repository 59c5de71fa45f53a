# The messages of examples/mqtt_gateway.py, on gateways/ID/readings: all that a gateway heard in one scan.

(.readings | length) as $count
| .time as $time
| .readings[]
| {
    accessPointId: ($topic | split("/")[1]),
    sensorId: .id,
    timestamp: $time,
    profile: .model,
    channelGainDb: (.rssi - .txPower),
    expectedSensors: $count
  }
