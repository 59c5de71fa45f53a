# Rows that Kafka Connect's JsonConverter has written, with its envelope of schema and payload or without.
# Change the columns' names to yours. Written from Connect's documented format; it has met no connector.

# A DECIMAL column is a signed whole number in Base64, and only the schema has its scale. Without the envelope, give the
# converter decimal.format=NUMERIC.
def decimal($scale):
  [rtrimstr("=") | rtrimstr("=") | split("")[] as $digit
    | "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/" | index($digit)] as $digits
  | (reduce $digits[] as $digit (if $digits[0] >= 32 then -1 else 0 end; . * 64 + $digit))
  / pow(2; ($digits | length) * 6 % 8) / pow(10; $scale);

def unwrapped:
  if type == "object" and has("schema") and has("payload") then
    reduce (.schema.fields[]? | select(.name == "org.apache.kafka.connect.data.Decimal")) as $column (.payload;
      if (.[$column.field] | type) == "string"
      then .[$column.field] |= decimal($column.parameters.scale | tonumber) else . end)
  else . end;

# The key is plain text, or JSON like the row: one value, or its key columns.
def key: $key | if . != null and test("^\\s*[{\"]") then fromjson | unwrapped | (objects | .device) // . else . end;

# A level of 0 means that it is not known. A report with no gain is named in the dead letters.
def gain: if (.rssi_dbm | type) == "number" and (.tx_dbm | type) == "number" and .rssi_dbm != 0
  then .rssi_dbm - .tx_dbm else null end;

unwrapped
| select(. != null)  # A deleted row.
| {
    accessPointId: .gateway,
    sensorId: (.device // key),
    timestamp: .seen_at,  # Connect's Timestamp is in epoch milliseconds.
    profile: .model,
    channelGainDb: gain
  }
  + ({storedEnergy: .stored_energy, storeVoltage: .store_voltage, deliveredBits: .delivered_bits}
    | with_entries(select(.value != null)))
