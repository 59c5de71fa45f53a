package io.wpcs.load.feed;

import io.wpcs.load.world.Schedule;
import io.wpcs.load.world.World;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A world for each access point: a hall of wearables that carry out its plans. */
final class HallCrowd implements Crowd, Reactions {
    private final World[] halls;

    HallCrowd(Scenario scenario, World.Design design) {
        SplittableRandom seeds = new SplittableRandom(scenario.seed());
        halls = new World[scenario.accessPoints()];
        Arrays.setAll(halls, site -> new World(design, (long) site * design.wearables(), seeds.nextLong()));
    }

    @Override
    public String accessPointId(int site) {
        return "hall-" + site;
    }

    @Override
    public boolean staggered() {
        return true;
    }

    @Override
    public int beginRound(int site, long nowMs) {
        halls[site].beginRound(nowMs);
        return halls[site].size();
    }

    @Override
    public void poll(int site, int member, FeedEvent report) {
        World hall = halls[site];
        report.sensorId = hall.sensorId(member);
        report.use(hall.wearable(member).circuit().profile());
        report.channelGain = hall.report(0, member, report.timestampMs, report.gauges);
    }

    @Override
    public void carryOut(int site, Schedule plan) {
        halls[site].carryOut(0, plan);
    }

    @Override
    public DoubleStream deliveredBits() {
        return Arrays.stream(halls)
                .flatMapToDouble(hall -> IntStream.range(0, hall.size())
                        .mapToDouble(i -> hall.wearable(i).deliveredBits()));
    }
}
