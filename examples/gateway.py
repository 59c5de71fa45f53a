#!/usr/bin/env python3
"""A gateway: reports three sensors to wpcs in Avro, and prints the decision for their round.

It needs the packages confluent-kafka and avro, and these schemas:

    wpcs schema FeedbackBatch > feedback.avsc
    wpcs schema decisions > decisions.avsc
    wpcs schema --v2 decisions > decisions-v2.avsc
    python3 gateway.py localhost:9092 feedback.avsc decisions.avsc decisions-v2.avsc

The three go as one batch. Given the schema of `wpcs schema feedback`, it sends a record for each.
A decision comes in the second version if its access point charges in slots, and in the first otherwise.
"""
import argparse
import io
import json
import sys
import time
from datetime import datetime, timezone
from pathlib import Path

import avro.io
import avro.schema
from confluent_kafka import Consumer, KafkaException, Producer

ACCESS_POINT = "gateway-1"
CHANNEL_GAINS = {"watch": 1.6e-3, "ring": 4.5e-4, "tag": 3e-8}
DEVICE = {
    "utilityWeight": 0.04,
    "sensingRate": 5e4,
    "sensingEnergyPerBit": 5e-12,
    "rewardEnergyPerBit": 5e-12,
    "cpuFrequency": 5e8,
    "energyPerCycle": 5e-14,
}
PATIENCE_S = 60


class Codec:
    """Avro's single-object encoding: C3 01, the schema's fingerprint, the body."""

    def __init__(self, path: Path) -> None:
        text = path.read_text(encoding="utf-8")
        self.schema = avro.schema.parse(text)
        self.header = b"\xc3\x01" + bytes.fromhex(json.loads(text)["fingerprint"])

    def encode(self, record: dict) -> bytes:
        body = io.BytesIO()
        avro.io.DatumWriter(self.schema).write(record, avro.io.BinaryEncoder(body))
        return self.header + body.getvalue()

    def decode(self, value: bytes) -> dict:
        body = io.BytesIO(value[len(self.header):])
        return avro.io.DatumReader(self.schema).read(avro.io.BinaryDecoder(body))


def decode(value: bytes, versions: list[Codec]) -> dict:
    """The header tells which version wrote the value."""
    for codec in versions:
        if value.startswith(codec.header):
            return codec.decode(value)
    sys.exit("a decision is in none of the given schemas; is outputFormat avro, and are both versions given?")


def describe(allocation: dict) -> str:
    lines = ["{sensorId}: beam {beamPower:.4g} W, sense {sensedBits:.0f} bit".format(**allocation)]
    if allocation.get("outOfReach"):
        lines[0] += " (out of reach)"
    for slot in allocation.get("charging") or []:
        lines.append("  beam {beam} at {power:.4g} W, from {start:.4g} s for {duration:.4g} s".format(**slot))
    return "\n".join(lines)


def report(servers: str, topic: str, codec: Codec, now: datetime) -> None:
    # This partitioner is Java's. With librdkafka's default, wpcs has to forward the records.
    producer = Producer({"bootstrap.servers": servers, "partitioner": "murmur2_random"})
    errors = []
    shared = {"accessPointId": ACCESS_POINT, "timestamp": now}
    reports = [{"sensorId": sensor, "channelGain": gain, **DEVICE} for sensor, gain in CHANNEL_GAINS.items()]
    # Either way wpcs learns that the round is whole, and need not wait for its deadline.
    if codec.schema.name == "FeedbackBatch":
        records = [{**shared, "complete": True, "reports": reports}]
    else:
        records = [{**shared, **one, "expectedSensors": len(reports)} for one in reports]
    for record in records:
        producer.produce(topic, codec.encode(record), ACCESS_POINT, on_delivery=lambda error, _: errors.append(error))
    if producer.flush(PATIENCE_S) or any(errors):
        sys.exit(f"could not send to {topic} at {servers}: {next(filter(None, errors), 'no answer')}")


def await_allocations(consumer: Consumer, versions: list[Codec], now: datetime) -> list[dict]:
    """Collect every part of the decision for the round that holds `now`."""
    allocations = []
    deadline = time.monotonic() + PATIENCE_S
    while time.monotonic() < deadline:
        message = consumer.poll(1)
        if message is not None and message.error():
            raise KafkaException(message.error())
        if message is None or message.key() != ACCESS_POINT.encode():
            continue
        decision = decode(message.value(), versions)
        if decision["roundStart"] <= now < decision["roundEnd"]:
            allocations += decision["allocations"]
            if decision["part"] == decision["parts"] - 1:
                return allocations
    sys.exit("no decision came; is `wpcs run` running? `wpcs tail rejected` shows refused feedback")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("servers")
    parser.add_argument("feedback_schema", type=Path)
    parser.add_argument("decision_schemas", type=Path, nargs="+")
    parser.add_argument("--topic-prefix", default="wpcs.")
    args = parser.parse_args()

    versions = [Codec(path) for path in args.decision_schemas]
    now = datetime.now(timezone.utc)
    report(args.servers, args.topic_prefix + "feedback", Codec(args.feedback_schema), now)
    consumer = Consumer({
        "bootstrap.servers": args.servers,
        "group.id": ACCESS_POINT,
        "auto.offset.reset": "earliest",
        # Without this, a decision from an aborted transaction could be applied as well.
        "isolation.level": "read_committed",
    })
    try:
        consumer.subscribe([args.topic_prefix + "decisions"])
        for allocation in await_allocations(consumer, versions, now):
            print(describe(allocation))
    finally:
        consumer.close()


if __name__ == "__main__":
    main()
