#!/usr/bin/env python3
"""A gateway that knows only MQTT, and keeps the contract of docs/gateway.md.

It needs the package paho-mqtt, a scheduler, a profile called band, and a bridge:

    wpcs bridge --mqtt tcp://127.0.0.1:1883 --subscribe 'gateways/+/readings' --map examples/mappings/readings.jq \\
        --publish 'gateways/{accessPointId}/decision' --publish-form schedule
    python3 mqtt_gateway.py 127.0.0.1 1883

It has no radio: replace the class Radio, which plays three sensors, with yours. Times are seconds since 1970.
"""
import argparse
import json
import math
import queue
import signal
import sys
import time
from typing import NamedTuple

import paho.mqtt.client as mqtt

PATIENCE_S = 10
CONNECTION_LOST = b'{"cancel": true}'  # A gateway that cannot hear a cancellation must assume one.


class Slot(NamedTuple):
    sensor: str
    beam: int | str  # Where the access point has no `beams`, each sensor has its own, under its id.
    start: float
    end: float
    watts: float


class Task(NamedTuple):
    sensor: str
    bits: float
    ratio: float
    airtime: float
    watts: float


class Plan(NamedTuple):
    start: float
    tasks_start: float
    slots: list[Slot]
    tasks: list[Task]


class Radio:
    """Three sensors with a store each, about as examples/profiles/band.json describes them."""

    GAIN_DB = {"watch": -28.0, "ring": -31.5, "tag": -75.0}
    STORAGE_J = 1e-3

    def __init__(self) -> None:
        self.stored = dict.fromkeys(self.GAIN_DB, 0.0)
        self.delivered = dict.fromkeys(self.GAIN_DB, 0)
        self.lit: set[Slot] = set()
        self.since = time.time()

    def scan(self) -> list[dict]:
        """What the radio hears, in dBm, and what each sensor says of itself."""
        self._harvest()
        return [
            {"id": sensor, "model": "band", "rssi": gain, "txPower": 0,
             "storedEnergy": self.stored[sensor], "deliveredBits": self.delivered[sensor]}
            for sensor, gain in self.GAIN_DB.items()
        ]

    def light(self, slots: set[Slot]) -> None:
        """Have exactly these beams on."""
        self._harvest()
        for slot in self.lit - slots:
            say(f"beam {slot.beam} off")
        for slot in slots - self.lit:
            say(f"beam {slot.beam} on {slot.sensor} at {slot.watts:.4g} W")
        self.lit = slots

    def assign(self, tasks: list[Task]) -> None:
        """Tell the sensors what to sense and send. Each does as much as its store allows."""
        bits = dict.fromkeys(self.GAIN_DB, 0)
        for task in tasks:
            if task.sensor in bits:
                cycles = math.exp(4 * task.ratio) - math.exp(4)
                joules = task.bits * (1.6e-9 + 1e-10 * cycles) + task.airtime * (task.watts + 2e-4)
                spent = min(joules, self.stored[task.sensor])
                self.stored[task.sensor] -= spent
                bits[task.sensor] = int(task.bits * (spent / joules))
        for sensor, count in bits.items():
            self.delivered[sensor] += count
            say(f"{sensor}: sense {count} bit")

    def _harvest(self) -> None:
        now = time.time()
        for slot in self.lit:
            received = slot.watts * 10 ** (self.GAIN_DB.get(slot.sensor, -math.inf) / 10)
            if received > 1e-5:
                self.stored[slot.sensor] = min(self.STORAGE_J, self.stored[slot.sensor] + 0.28 * received * (now - self.since))
        self.since = now


def say(text: str) -> None:
    print(f"{time.time():.3f}  {text}", flush=True)


def read_schedule(part: dict) -> Plan:
    """One message of `--publish-form schedule`."""
    start, names = part["startAt"] / 1e3, part["sensors"]
    plan = Plan(start, start + part["chargingUs"] / 1e6, [], [])
    for sensor, microwatts, *place in part["slots"]:
        beam, offset, length = place or (names[sensor], 0, part["chargingUs"])
        plan.slots.append(Slot(names[sensor], beam, start + offset / 1e6, start + (offset + length) / 1e6, microwatts / 1e6))
    for sensor, bits, ratio, airtime, level in part["tasks"]:
        plan.tasks.append(Task(names[sensor], bits, ratio / 1e3, airtime / 1e6, 10 ** (level / 1e3) / 1e3))
    return plan


def read_decision(part: dict, usual_charging_time: float) -> Plan:
    """One message of the default form, which gives its times only if the access point has leadMs or horizonMs."""
    start = part.get("startAt", part["roundEnd"] + 500) / 1e3
    length = part.get("chargingTime", usual_charging_time)
    plan = Plan(start, start + length, [], [])
    for each in part["allocations"]:
        sensor = each["sensorId"]
        own_beam = {"beam": sensor, "start": 0, "duration": length, "power": each["beamPower"]}
        for slot in each.get("charging", [own_beam] if each["beamPower"] else []):
            begin = start + slot["start"]
            plan.slots.append(Slot(sensor, slot["beam"], begin, begin + slot["duration"], slot["power"]))
        if each["sensedBits"]:
            plan.tasks.append(Task(sensor, each["sensedBits"], each["compressionRatio"], each["transmitTime"], each["transmitPower"]))
    return plan


class Gateway:
    """The contract. The beams follow from the plans and the clock, so with no plan they are off."""

    def __init__(self, radio: Radio, charging_time: float) -> None:
        self.radio = radio
        self.charging_time = charging_time
        self.parts: dict[int, Plan] = {}
        self.gathering = None  # The start and the number of parts of the plan that is arriving.
        self.plans: list[Plan] = []
        self.newest_start = 0.0
        self.on_time: set[float] = set()
        self.carried_out = 0

    def receive(self, message: dict) -> None:
        if message.get("cancel"):
            self.plans, self.parts, self.gathering = [], {}, None
            self.on_time.clear()
            self.radio.light(set())
            say("cancelled")
            return
        part = read_schedule(message) if "slots" in message else read_decision(message, self.charging_time)
        if part.start <= self.newest_start:
            return  # A repeat.
        if self.gathering != (part.start, message["parts"]):
            self.parts, self.gathering = {}, (part.start, message["parts"])
        self.parts[message["part"]] = part
        if len(self.parts) == message["parts"]:
            whole = self.parts.values()
            self.accept(part._replace(slots=[s for p in whole for s in p.slots], tasks=[t for p in whole for t in p.tasks]))

    def accept(self, plan: Plan) -> None:
        """A late plan is never shifted: only what is left of it runs."""
        self.newest_start = plan.start
        now = time.time()
        say(f"plan for {plan.start:.3f}, {'on time' if now <= plan.start else 'late'}")
        if now <= plan.start:
            self.on_time.add(plan.start)
        if now <= max(plan.start, plan.tasks_start):
            self.plans.append(plan)

    def act(self) -> float:
        """Do what is due, and return when something next is."""
        now = time.time()
        begun = [plan for plan in self.plans if plan.start <= now]
        self.radio.light({slot for plan in begun[-1:] for slot in plan.slots if slot.start <= now < slot.end})
        for plan in begun[:-1]:
            plan.slots.clear()  # A later plan ends an earlier one's charging.
        for plan in begun:
            if plan.tasks_start <= now:
                self.plans.remove(plan)
                self.radio.assign(plan.tasks)
                self.carried_out += plan.start in self.on_time
                self.on_time.discard(plan.start)
        edges = [edge for plan in self.plans for slot in plan.slots for edge in (slot.start, slot.end)]
        edges += [edge for plan in self.plans for edge in (plan.start, plan.tasks_start)]
        return min((edge for edge in edges if edge > now), default=math.inf)


def connect(host: str, port: int, topic: str, inbox: queue.Queue) -> mqtt.Client:
    """Return once the subscription stands. The session is not kept, so no plan waits for a gateway that is away."""
    version = [mqtt.CallbackAPIVersion.VERSION2] if hasattr(mqtt, "CallbackAPIVersion") else []
    client = mqtt.Client(*version, protocol=mqtt.MQTTv311)
    subscribed = queue.Queue()
    client.on_connect = lambda *_: client.subscribe(topic, qos=1)
    client.on_subscribe = lambda *_: subscribed.put(True)
    client.on_message = lambda _client, _data, message: inbox.put(message.payload)
    client.on_disconnect = lambda *_: inbox.put(CONNECTION_LOST)
    client.reconnect_delay_set(1, 2)
    try:
        client.connect(host, port, keepalive=5)
        client.loop_start()
        subscribed.get(timeout=PATIENCE_S)
    except (OSError, queue.Empty) as problem:
        sys.exit(f"cannot subscribe at {host}:{port}: {str(problem) or 'no answer'}")
    return client


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("host")
    parser.add_argument("port", type=int)
    parser.add_argument("--id", default="gateway-1", help="the access point (default: gateway-1)")
    parser.add_argument("--rounds", type=int, default=3, help="how many plans to carry out; 0 for ever (default: 3)")
    parser.add_argument("--round-ms", type=int, default=2000, help="its roundLengthMs (default: 2000)")
    parser.add_argument("--charging-time", type=float, default=1, help="in s, for a decision that does not say (default: 1)")
    args = parser.parse_args()

    inbox = queue.Queue()
    client = connect(args.host, args.port, f"gateways/{args.id}/decision", inbox)
    radio = Radio()
    gateway = Gateway(radio, args.charging_time)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    period = args.round_ms / 1e3
    next_scan = 0.0
    heard = time.time()
    try:
        while not 0 < args.rounds <= gateway.carried_out:
            now = time.time()
            if now >= next_scan or now < next_scan - 2 * period:  # The second is a clock that was set back.
                scan = {"time": round(now * 1e3), "readings": radio.scan()}
                client.publish(f"gateways/{args.id}/readings", json.dumps(scan), qos=1)
                next_scan = (now // period + 1.02) * period
            if now > heard + max(PATIENCE_S, 3 * period):
                print("no plan; see `wpcs tail rejected` and `wpcs tail dead-letters`", file=sys.stderr)
                heard = now
            try:
                gateway.receive(json.loads(inbox.get(timeout=max(0, min(gateway.act(), next_scan) - time.time()))))
                heard = time.time()
            except queue.Empty:
                pass
            except (ValueError, LookupError, TypeError, AttributeError) as problem:
                print(f"a message is neither a plan nor a cancellation: {problem!r}", file=sys.stderr)
    except KeyboardInterrupt:
        pass
    finally:
        radio.light(set())
        client.disconnect()


if __name__ == "__main__":
    main()
