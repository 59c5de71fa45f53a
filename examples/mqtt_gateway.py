#!/usr/bin/env python3
"""A gateway that knows only MQTT: it sends what it hears, and carries out the charging slots that come back.

It needs the package paho-mqtt, a scheduler, a profile called band, and a bridge:

    wpcs bridge --mqtt tcp://127.0.0.1:1883 --subscribe 'gateways/+/readings' \\
        --map examples/mappings/readings.jq --publish 'gateways/{accessPointId}/decision'
    python3 mqtt_gateway.py 127.0.0.1 1883

It has no radio: scan() and switch() are where yours goes.
"""
import argparse
import json
import queue
import sys
import time

import paho.mqtt.client as mqtt

ACCESS_POINT = "gateway-1"
PATIENCE_S = 10


def scan() -> list[dict]:
    """What the radio hears, in dBm."""
    levels = {"watch": -28.0, "ring": -31.5, "tag": -75.0}
    return [{"id": sensor, "model": "band", "rssi": rssi, "txPower": 0} for sensor, rssi in levels.items()]


def switch(at: float, beam: int, sensor: str, power: float) -> None:
    """Point a beam at a sensor with this power in W, or turn it off."""
    state = f"on {sensor} at {power:.4g} W" if power else "off"
    print(f"{at:7.4f} s  beam {beam} {state}", flush=True)


def now_ms() -> int:
    return round(time.time() * 1000)


def await_decision(inbox: queue.Queue, scanned: int) -> tuple[int, list[dict]] | None:
    """The end of the round that holds the scan, and its allocations; None if they do not come while they are fresh."""
    parts = {}  # By number, since a part may come twice.
    while True:
        try:
            decision = inbox.get(timeout=PATIENCE_S)
        except queue.Empty:
            return None
        start, end = decision["roundStart"], decision["roundEnd"]
        if start <= scanned < end and now_ms() <= end + (end - start):
            parts[decision["part"]] = decision["allocations"]
            if len(parts) == decision["parts"]:
                return end, [allocation for part in sorted(parts) for allocation in parts[part]]


def carry_out(allocations: list[dict]) -> None:
    """Switch the beams at the times of the slots. Without `beams` there are none, and each sensor has its own beam."""
    switches = []
    for allocation in allocations:
        sensor = allocation["sensorId"]
        print("{sensorId}: sense {sensedBits:.0f} bit, mean power {beamPower:.4g} W".format(**allocation), flush=True)
        for slot in allocation.get("charging", []):
            # To the microsecond, so that a slot's end sorts before the start of the next.
            switches.append((round(slot["start"], 6), slot["power"], slot["beam"], sensor))
            switches.append((round(slot["start"] + slot["duration"], 6), 0, slot["beam"], sensor))
    began = time.monotonic()
    for at, power, beam, sensor in sorted(switches):
        time.sleep(max(0.0, began + at - time.monotonic()))
        switch(at, beam, sensor, power)


def connect(host: str, port: int, inbox: queue.Queue) -> mqtt.Client:
    """Return once the subscription stands."""
    version = [mqtt.CallbackAPIVersion.VERSION2] if hasattr(mqtt, "CallbackAPIVersion") else []
    client = mqtt.Client(*version, protocol=mqtt.MQTTv5)
    subscribed = queue.Queue()
    client.on_connect = lambda *_: client.subscribe(f"gateways/{ACCESS_POINT}/decision", qos=1)
    client.on_subscribe = lambda *_: subscribed.put(True)
    client.on_message = lambda _client, _data, message: inbox.put(json.loads(message.payload))
    try:
        client.connect(host, port)
        client.loop_start()
        subscribed.get(timeout=PATIENCE_S)
    except (OSError, queue.Empty) as problem:
        sys.exit(f"cannot subscribe at {host}:{port}: {str(problem) or 'no answer'}")
    return client


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("host")
    parser.add_argument("port", type=int)
    parser.add_argument("--rounds", type=int, default=3, help="how many decisions to carry out (default: 3)")
    args = parser.parse_args()

    inbox = queue.Queue()
    client = connect(args.host, args.port, inbox)
    done = 0
    while done < args.rounds:
        scanned = now_ms()
        client.publish(f"gateways/{ACCESS_POINT}/readings", json.dumps({"time": scanned, "readings": scan()}), qos=1)
        decided = await_decision(inbox, scanned)
        if decided is None:
            print("no fresh decision; see `wpcs tail rejected` and `wpcs tail dead-letters`", file=sys.stderr)
            continue
        end, allocations = decided
        carry_out(allocations)
        done += 1
        time.sleep(max(0, end + 1 - now_ms()) / 1000)  # The next scan must fall in the next round.
    client.disconnect()


if __name__ == "__main__":
    main()
