# The Things Stack's uplink messages, from v3/+/devices/+/up. Its MQTT server speaks version 3.1.1, with QoS 0.
# Written from the maker's documentation; it has met no device.

def profile: "band";
def transmitDbm: 14;  # The devices' power, which the message does not hold. Turn ADR off, or it changes.

# A gateway that does not know the level gives 0, or none. If none knows it, the sensor is named in the dead letters.
def level: if (.rssi | type) == "number" and .rssi != 0 then .rssi else null end;

[.uplink_message.rx_metadata[]?] as $heard
# An uplink that came through a relay has the relay's signal, which says nothing of the sensor's channel.
| select($heard | any(.relay != null or .gateway_ids.gateway_id == "relay") | not)
# Several gateways may hear one uplink. Only the one that hears it best is to charge the sensor.
# Those behind Packet Broker belong to other networks.
| ($heard | map(select(.packet_broker == null)) | max_by([level, .gateway_ids.gateway_id])) as $best
| select($best != null)
| {
    accessPointId: $best.gateway_ids.gateway_id,
    sensorId: .end_device_ids.device_id,
    timestamp: .received_at,
    profile: profile,
    channelGainDb: (($best | level | values - transmitDbm) // null)
  }
  # What the closed loop learns from, if the device's payload formatter gives it these names.
  + ((.uplink_message.decoded_payload | objects) // {}
    | {storedEnergy, storeVoltage, deliveredBits} | with_entries(select(.value != null)))
