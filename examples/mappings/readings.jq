# The messages of examples/mqtt_gateway.py, on gateways/ID/readings: all that a gateway heard in one scan.

# Radios give 0 or 127 for a level that they do not know. A report with no gain is named in the dead letters, and the
# others go on.
def gain: if (.rssi | type) == "number" and (.txPower | type) == "number" and .rssi != 0 and .rssi != 127
  then .rssi - .txPower else null end;

.time as $time
| [.readings[] | if type == "object" then . else {} end] as $readings
| ([$readings[] | select(gain != null and gain <= 0) | .id | values] | unique | length) as $count
| $readings[]
| {
    accessPointId: ($topic | split("/")[1]),
    sensorId: .id,
    timestamp: $time,
    profile: .model,
    channelGainDb: gain,
    expectedSensors: ([$count, 1] | max)
  }
  # What the closed loop learns from, if the sensor has told it.
  + ({storedEnergy, storeVoltage, deliveredBits} | with_entries(select(.value != null)))
