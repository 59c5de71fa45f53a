# ChirpStack 4's uplink events in JSON, from application/+/device/+/event/up.
# Written from the maker's documentation; it has met no device.

def transmitDbm: 14;  # The devices' power, which the event does not hold. Turn ADR off, or it changes.

# Several gateways may hear one uplink. Only the one that hears it best is to charge the sensor.
([.rxInfo[]? | select(.rssi != null)] | max_by([.rssi, .gatewayId])) as $best
| select($best != null)
| {
    accessPointId: $best.gatewayId,
    sensorId: .deviceInfo.devEui,
    timestamp: (.time // $receivedAt),
    profile: .deviceInfo.deviceProfileName,
    channelGainDb: ($best.rssi - transmitDbm)
  }
