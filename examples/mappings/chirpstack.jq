# ChirpStack 4's uplink events in JSON, from application/+/device/+/event/up.
# Written from the maker's documentation; it has met no device.

def transmitDbm: 14;  # The devices' power, which the event does not hold. Turn ADR off, or it changes.

# A gateway that does not know the level gives 0, or none. If none knows it, the sensor is named in the dead letters.
def level: if (.rssi | type) == "number" and .rssi != 0 then .rssi else null end;

# An uplink that came through a relay has the relay's signal, which says nothing of the sensor's channel.
select(.relayRxInfo == null)
# Several gateways may hear one uplink. Only the one that hears it best is to charge the sensor.
| ([.rxInfo[]?] | max_by([level, .gatewayId])) as $best
| select($best != null)
| {
    accessPointId: $best.gatewayId,
    sensorId: .deviceInfo.devEui,
    timestamp: (.time // $receivedAt),
    profile: .deviceInfo.deviceProfileName,
    channelGainDb: (($best | level | values - transmitDbm) // null)
  }
  # What the closed loop learns from, if the device's codec gives it these names.
  + ((.object | objects) // {} | {storedEnergy, storeVoltage, deliveredBits} | with_entries(select(.value != null)))
