# The Things Stack's uplink messages, from v3/+/devices/+/up. Its own MQTT server speaks only version 3.1.1, so let
# Mosquitto fetch them from there. Written from the maker's documentation; it has met no device.

def profile: "band";
def transmitDbm: 14;  # The devices' power, which the message does not hold. Turn ADR off, or it changes.

# Several gateways may hear one uplink. Only the one that hears it best is to charge the sensor.
# Those behind Packet Broker belong to other networks.
([.uplink_message.rx_metadata[]? | select(.rssi != null and .packet_broker == null)]
  | max_by([.rssi, .gateway_ids.gateway_id])) as $best
| select($best != null)
| {
    accessPointId: $best.gateway_ids.gateway_id,
    sensorId: .end_device_ids.device_id,
    timestamp: .received_at,
    profile: profile,
    channelGainDb: ($best.rssi - transmitDbm)
  }
