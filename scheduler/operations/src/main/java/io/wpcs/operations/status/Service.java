package io.wpcs.operations.status;

import io.wpcs.cluster.Decided;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.RoundSettings;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What some rounds gave their sensors.
 *
 * @param onTime rounds whose decision was sent to Kafka before their {@code startAt}
 * @param timed rounds whose decision carries its {@code startAt}, and whose feedback came while it was of use
 * @param timedLate those of them that were not on time
 * @param beamsOff rounds that had no power because their beams were off
 * @param sensors counted once for each round, as are those {@code served}
 * @param energy in J
 * @param withoutBudget the access points whose newest round had a budget of 0, though their beams were on
 * @param servingNobody the others whose beams were on, and none of whose rounds served a sensor
 */
public record Service(
        long onTime,
        long timed,
        long timedLate,
        long beamsOff,
        long sensors,
        long served,
        double reward,
        double energy,
        SortedSet<String> withoutBudget,
        SortedSet<String> servingNobody) {

    /** Takes rounds from the newest back. */
    static final class Sum {
        private final Set<String> seen = new HashSet<>();
        private final SortedSet<String> withoutBudget = new TreeSet<>();
        private final SortedSet<String> servingNobody = new TreeSet<>();
        private long onTime;
        private long timed;
        private long timedLate;
        private long beamsOff;
        private long sensors;
        private long served;
        private double reward;
        private double energy;

        void add(RewardTelemetry round, long sentAt) {
            addTiming(round, sentAt < Decided.startAt(round));
            beamsOff += Decided.hadBeamsOff(round) ? 1 : 0;
            sensors += round.getSensors();
            served += round.getSelected();
            reward += round.getReward();
            energy += round.getEnergySpent();
            String id = round.getAccessPointId();
            if (seen.add(id) && !Decided.hadBeamsOff(round)) {
                (round.getSettings().getPowerBudget() == 0 ? withoutBudget : servingNobody).add(id);
            }
            if (round.getSelected() > 0) {
                servingNobody.remove(id);
            }
        }

        private void addTiming(RewardTelemetry round, boolean wasOnTime) {
            onTime += wasOnTime ? 1 : 0;
            RoundSettings settings = round.getSettings();
            if ((settings.getLeadMs() != null || settings.getHorizonMs() != null)
                    && round.getClosableAt().toEpochMilli()
                            <= Decided.staleAfter(round.getRoundStart(), round.getRoundEnd())) {
                timed++;
                timedLate += wasOnTime ? 0 : 1;
            }
        }

        Service result() {
            return new Service(
                    onTime, timed, timedLate, beamsOff, sensors, served, reward, energy, withoutBudget, servingNobody);
        }
    }
}
