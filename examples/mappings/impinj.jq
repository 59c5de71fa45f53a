# An Impinj R700 reader's events, from its IoT device interface. Enable hostname, epcHex, peakRssiCdbm and
# transmitPowerCdbm in the preset. Written from the maker's field names; it has met no device.

def profile: "tag";
def tagLossDb: 6;  # How much weaker a tag's reflection is than what reaches it. Measure yours.

# The signal crosses the channel twice, to the tag and back, so the gain is half of the loss. Levels are in 0.01 dBm, and
# 0 is unknown. A report with no gain is named in the dead letters, and the others go on.
def gain: if (.peakRssiCdbm | type) == "number" and (.transmitPowerCdbm | type) == "number" and .peakRssiCdbm != 0
  then ((.peakRssiCdbm - .transmitPowerCdbm) / 100 + tagLossDb) / 2 else null end;

# A message is one event, or a list of them.
if type == "array" then .[] else . end
| objects
| select(.eventType == "tagInventory")
| .tagInventoryEvent as $tag
| {
    accessPointId: (.hostname // $topic),
    sensorId: ($tag.epcHex // $tag.epc),
    timestamp,
    profile: profile,
    channelGainDb: ($tag | gain)
  }
