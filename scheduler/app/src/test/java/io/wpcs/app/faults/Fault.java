package io.wpcs.app.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.testing.Child;
import io.wpcs.testing.Link;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;

/** What can befall a {@link Rig}. */
enum Fault {
    KILL("kill -9 in a round"),
    KILL_IN_TRANSACTION("kill -9 in a transaction"),
    KILL_ALL("kill -9 of both, and restart"),
    FREEZE("SIGSTOP past the session"),
    FREEZE_IN_TRANSACTION("SIGSTOP in a transaction"),
    TERMINATE("SIGTERM"),
    RESTART_BROKER("kill -9 of a broker, and restart"),
    LOSE_BROKER("one of three brokers lost"),
    CHANGE_PROFILE("a profile changed, then SIGTERM"),
    CUT("network cut past the session"),
    CUT_IN_TRANSACTION("network cut in a transaction"),
    RESET_IN_TRANSACTION("connections reset in a transaction"),
    SLOW_LINK("slow link, 100 ms each way");

    /** These need the links of a replicated cluster. */
    static final Set<Fault> OF_THE_NETWORK = Set.of(CUT, CUT_IN_TRANSACTION, RESET_IN_TRANSACTION, SLOW_LINK);

    private static final Duration SLOW_CHUNK = Duration.ofMillis(100);

    private static final int ROUND_MS = 2000;

    final String label;

    Fault(String label) {
        this.label = label;
    }

    /** Strikes, mends the rig, and returns the time from the blow until every partition had a new decision. */
    Duration inject(Rig rig, RandomGenerator random) {
        Rig.pause(random.nextInt(ROUND_MS / 4));
        Child victim = rig.schedulers().get(random.nextInt(rig.schedulers().size()));
        int broker = random.nextInt(rig.brokers.count());
        List<Link> links = rig.linksOf(victim);
        if (this == CHANGE_PROFILE) {
            rig.changeProfile(random.nextDouble(0.01, 0.1));
        }
        long struckAt =
                name().endsWith("_IN_TRANSACTION") ? rig.freezeInTransaction(victim) : System.currentTimeMillis();
        strike(rig, victim, broker);
        // What the victim decided before it was gone is no sign of recovery.
        long resumedAt = rig.awaitDecisionsAfter(System.currentTimeMillis());
        if (this == FREEZE || this == FREEZE_IN_TRANSACTION) {
            victim.signal("CONT");
        } else if (this == LOSE_BROKER) {
            rig.brokers.start(broker);
        }
        links.forEach(Link::mend);
        rig.mend();
        return Duration.ofMillis(resumedAt - struckAt);
    }

    private void strike(Rig rig, Child victim, int broker) {
        switch (this) {
            case KILL, KILL_IN_TRANSACTION -> rig.expectToEnd(victim).kill();
            case KILL_ALL -> {
                rig.schedulers().forEach(scheduler -> rig.expectToEnd(scheduler).kill());
                rig.replaceSchedulers();
            }
            case FREEZE, FREEZE_IN_TRANSACTION -> victim.signal("STOP");
            case TERMINATE, CHANGE_PROFILE ->
                assertThat(rig.expectToEnd(victim).stop()).as("%s", victim).isZero();
            case RESTART_BROKER -> {
                rig.brokers.kill(broker);
                rig.brokers.start(broker);
            }
            case LOSE_BROKER -> rig.brokers.kill(broker);
            case CUT, CUT_IN_TRANSACTION, RESET_IN_TRANSACTION -> {
                rig.linksOf(victim).forEach(this == RESET_IN_TRANSACTION ? Link::reset : Link::cut);
                victim.signal("CONT");
            }
            case SLOW_LINK -> {
                rig.linksOf(victim).forEach(link -> link.slow(SLOW_CHUNK));
                Rig.pause(ROUND_MS);
            }
        }
    }
}
