# An Impinj R700 reader's events, from its IoT device interface. Enable hostname, epcHex, peakRssiCdbm and
# transmitPowerCdbm in the preset. Written from the maker's field names; it has met no device.

def profile: "tag";
def tagLossDb: 6;  # How much weaker a tag's reflection is than what reaches it. Measure yours.

# A message is one event, or a list of them.
if type == "array" then .[] else . end
| select(.eventType == "tagInventory")
| .tagInventoryEvent as $tag
| {
    accessPointId: (.hostname // $topic),
    sensorId: ($tag.epcHex // $tag.epc),
    timestamp,
    profile: profile,
    # The signal crosses the channel twice, to the tag and back, so the gain is half of the loss. Levels are in 0.01 dBm.
    channelGainDb: ((($tag.peakRssiCdbm - $tag.transmitPowerCdbm) / 100 + tagLossDb) / 2)
  }
