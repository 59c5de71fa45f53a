package io.wpcs.pipeline.kafka;

import io.wpcs.cluster.ThrottledLog;
import io.wpcs.cluster.TopicSetup;
import io.wpcs.pipeline.kafka.commit.Outbox;
import io.wpcs.pipeline.kafka.commit.TransactionSender;
import io.wpcs.pipeline.kafka.input.FeedbackReceiver;
import io.wpcs.pipeline.kafka.input.Input;
import io.wpcs.pipeline.kafka.input.LogEndProbe;
import io.wpcs.pipeline.kafka.input.RegistryWait;
import io.wpcs.pipeline.kafka.input.SettingsFeed;
import io.wpcs.pipeline.kafka.tenure.GroupTransactions;
import io.wpcs.pipeline.kafka.tenure.Restorer;
import io.wpcs.pipeline.kafka.tenure.Tenure;
import io.wpcs.pipeline.partition.SharedStages;
import io.wpcs.pipeline.window.Origin;
import io.wpcs.records.FeedbackDecoder;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * One set of Kafka clients and the Reactor chain between them, from joining the group until the first fault.
 *
 * <p>Three threads overlap: the receiver's polls and decodes, the worker owns all rounds, and the sender's commits.
 */
final class Session implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);

    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final Sinks.Empty<Void> ended = Sinks.empty();

    private final Outbox outbox;
    private final ClusterWatch watch;
    private final PipelineMetrics metrics;
    private final Scheduler worker;
    private final RegistryWait registry;
    private final FeedbackDecoder decoder;
    private final SettingsFeed settings;
    private final TransactionSender sender;
    private final FeedbackReceiver receiver;
    private final LogEndProbe probe;

    /**
     * Blocks until the clients have reached Kafka.
     *
     * @param practise whether to spend a moment before joining, to be quicker after it
     */
    Session(PipelineConfig config, Pace pace, PipelineMetrics metrics, ThrottledLog warnings, boolean practise) {
        this.metrics = metrics;
        this.outbox = new Outbox(pace, System::nanoTime);
        try {
            Admin admin = config.cluster().connect();
            closers.push(() -> admin.close(Duration.ZERO));
            TopicSetup.Layout layout = config.setup().ensure(admin);
            watch = new ClusterWatch(config, admin, warnings);
            Origin origin = new Origin(layout.topicId(), layout.partitions(), config.groupId());
            GroupTransactions transactions = new GroupTransactions(config.cluster(), admin, config.groupId());
            SharedStages stages = new SharedStages(
                    config.rules(),
                    config.topics(),
                    config.codecs(),
                    config.planner().get(),
                    InstantSource.system());
            stages.limitRecords(watch.largestBatch());
            BrokerClock clock = new BrokerClock();

            registry = new RegistryWait(warnings);
            closers.push(registry::close);
            stages.onRegistryOutage(registry::beforeWritingAgain);
            decoder = new FeedbackDecoder(config.rules(), config.codecs());
            worker = Schedulers.newBoundedElastic(1, Integer.MAX_VALUE, "wpcs-worker", Integer.MAX_VALUE, true);
            settings = new SettingsFeed(config, admin, watch, stages, clock, metrics, warnings);
            closers.push(() -> settings.closeOn(worker));
            sender = new TransactionSender(config, transactions, pace, watch.largestBatch(), clock, metrics, warnings);
            closers.push(sender::close);
            Restorer restorer = new Restorer(config, admin, transactions, origin, stages);
            if (practise) {
                restorer.practise();
            }
            receiver = new FeedbackReceiver(config, transactions.ownId(), restorer, pace);
            closers.push(receiver::close);
            probe = new LogEndProbe(config, admin, receiver::tenure, this::isHeldUp, clock, warnings);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Returns after {@link #stop}, or throws the first fault. */
    void run() {

        // Reactor passes a JVM's errors, such as a class that is gone, to no subscriber. The chain would just stand
        // still.
        String hook = UUID.randomUUID().toString();
        Schedulers.onHandleError(hook, (thread, error) -> {
            if (Exceptions.isJvmFatal(error)) {
                fail(new IllegalStateException(error));
            }
        });
        Disposable running = Flux.merge(decide(), commit(), watch.checks()).subscribe(null, this::fail);
        try {
            ended.asMono().block();
        } finally {
            Schedulers.resetOnHandleError(hook);
            receiver.resign();
            running.dispose();
        }
    }

    private Flux<Void> decide() {
        Flux<Input> feedback = receiver.polls()
                .concatMap(poll -> registry.patiently(() -> poll.decode(decoder), Schedulers.boundedElastic()), 0)
                .doOnNext(metrics::read);
        return Flux.merge(1, feedback, probe.marks())
                .publishOn(worker, 2)
                .filter(input -> input.tenure().isCurrent())
                .concatMap(input -> registry.patiently(() -> settings.catchUpFor(input), worker), 0)
                .map(Input::window)
                .concatMap(this::solveAndEncode, 0);
    }

    /** Hands the outbox one step at a time. Room for the next is signalled on the sender's thread. */
    private Mono<Void> solveAndEncode(Tenure tenure) {
        Mono<Void> room = outbox.put(tenure.solveAndEncode());
        return tenure.hasMoreOutput()
                ? room.then(Mono.defer(() -> outbox.put(tenure.solveAndEncode()))
                        .subscribeOn(worker)
                        .repeat(tenure::hasMoreOutput)
                        .then())
                : room;
    }

    private Flux<Void> commit() {
        return outbox.next().flatMap(sender::commit).repeat();
    }

    boolean ready() {
        Tenure tenure = receiver.tenure();
        return tenure != null && tenure.isFollowingTheLog() && !isHeldUp();
    }

    private boolean isHeldUp() {
        return sender.isStalled() || registry.isWaiting();
    }

    @Nullable
    Tenure tenure() {
        return receiver.tenure();
    }

    void stop() {
        ended.tryEmitEmpty();
    }

    private void fail(Throwable failure) {
        ended.tryEmitError(failure);
    }

    @Override
    public void close() {
        while (!closers.isEmpty()) {
            try {
                closers.pop().run();
            } catch (RuntimeException e) {
                LOG.debug("A client did not close cleanly", e);
            }
        }
    }
}
