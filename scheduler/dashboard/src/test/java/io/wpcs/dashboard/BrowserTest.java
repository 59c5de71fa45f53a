package io.wpcs.dashboard;

import static io.wpcs.dashboard.Browser.eventually;
import static io.wpcs.dashboard.Outputs.PAST;
import static io.wpcs.dashboard.Outputs.ROUND_MS;
import static io.wpcs.dashboard.Outputs.charged;
import static io.wpcs.dashboard.Outputs.outOfReach;
import static io.wpcs.dashboard.Outputs.rejection;
import static io.wpcs.dashboard.Outputs.sensor;
import static io.wpcs.dashboard.Outputs.telemetry;
import static io.wpcs.dashboard.Outputs.withBeams;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.cluster.BeamsTopic;
import io.wpcs.cluster.Cluster;
import io.wpcs.schemas.RejectionReason;
import io.wpcs.schemas.v3.ChargingSlot;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.testing.EventStream;
import io.wpcs.testing.TestKafka;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

class BrowserTest {
    private static final String IDS = ".paged td:first-child";
    private static Browser browser;

    private final Deployment deployment = new Deployment(TestKafka.shared());

    @BeforeEach
    void startBrowser() {
        if (browser == null) {
            browser = new Browser();
        }
    }

    @AfterEach
    void checkTheConsole() {
        try (deployment) {
            if (browser != null) {
                browser.driver.get("about:blank");
                assertThat(browser.errors()).isEmpty();
            }
        }
    }

    @AfterAll
    static void quitBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    private void open(String fragment) {
        browser.driver.get(deployment.url() + fragment);
    }

    @Test
    void anEmptyCityFillsByItselfOnceTheTopicsExist() {
        open("");
        browser.awaitTexts(".empty h2", "No decisions yet");

        deployment.withTopics().publish(List.of(telemetry("a", PAST, 1.5), telemetry("b", PAST, 2)));
        deployment.reject(rejection(RejectionReason.LATE, "its round was decided", PAST));

        browser.awaitTexts(".figure strong", "3.5", "–", "160 mJ", "6", "30 ms", "0", "2×10⁻⁸", "1");
        assertThat(browser.texts(".figure span")).contains("80% of 200 mJ", "75% of 8");
        assertThat(browser.texts(".reasons li")).containsExactly("Late1its round was decided");
        assertThat(browser.texts("#status")).containsExactly("No new decisions");
        assertThat(browser.texts(".empty")).isEmpty();

        // The round ends in the future, so that a slow machine cannot make it old.
        deployment.publish(List.of(telemetry("a", System.currentTimeMillis() + 100 * ROUND_MS, 7)));
        browser.awaitTexts("#status", "Live");
    }

    @Test
    void beamsThatAreOffAreNamedAndNoSensorIsBlamedForThem() {
        RewardTelemetry dark = telemetry("dock", PAST, 0);
        dark.setBeamsOff(true);
        dark.getSettings().setPowerBudget(0);
        dark.setLambda(0);
        RewardTelemetry late = telemetry("gate", PAST, 1);
        late.getSettings().setLeadMs(100L);
        deployment.withTopics().decide(dark, List.of(sensor("w", 1)));
        deployment.publish(List.of(late));
        BeamsTopic orders = BeamsTopic.of(Cluster.at(deployment.kafka.bootstrapServers()), deployment.topics);
        deployment.kafka.createTopic(orders.name(), 1, Map.of());
        orders.write(List.of(), true);
        orders.write(List.of("gate"), false);
        deployment.ignore(deployment.topics.accessPoints(), "yard", "no such field");

        open("");
        browser.awaitTexts(
                ".banner", "Beams are off for all access points but gate. To resume charging, run wpcs beams on.");
        assertThat(browser.texts(IDS)).containsExactly("dockBeams off", "gate");
        assertThat(browser.texts(".heading p")).singleElement().asString().contains("50% of decisions on time");
        browser.awaitTexts(".inventory p", "Silent: dock, gate", "With settings, and no recent round: yard");

        open("#id=dock");
        eventually(() -> assertThat(browser.texts(".verdicts .card-head")).contains("No power1", "Outbid0"));
        assertThat(browser.texts(".banner")).singleElement().asString().contains("Its beams are off");
        assertThat(browser.texts(".figure span")).contains("no budget").doesNotContain("budget to spare");

        open("#sensor=w");
        eventually(() -> assertThat(browser.texts(".banner"))
                .singleElement()
                .asString()
                .startsWith("Silent.")
                .contains("No power"));
    }

    @Test
    void theClosedLoopShowsWhatWasDeliveredAndEverySensorThatReported() {
        deployment.withTopics().closeTheLoop(PAST);
        open("");

        eventually(() -> assertThat(browser.texts(".trend h2"))
                .startsWith("Delivered reward", "Delivered data", "Sensors", "Energy per round"));
        assertThat(browser.texts(".figure"))
                .startsWith("0.75per round", "20 kbitmean; 30 kbit planned", "1waking, 2 charging, 1 dead");
        assertThat(browser.texts(".banner")).singleElement().asString().contains("memory was lost in 1 round", "ward");

        open("#id=ward");
        browser.awaitTexts(IDS, "blind", "busy", "flat", "idle");
        browser.awaitTexts("tbody td:nth-child(2)", "Charging", "Waking", "DeadCharging", "Asleep");
        browser.awaitTexts("tbody td:nth-child(3)", "≈ 400 µJ", "900 µJ", "100 µJ", "250 µJ");
        browser.awaitTexts("tbody td:nth-child(6)", "0 bit", "20 kbit", "–", "300 bit");
        assertThat(browser.texts("tbody td:nth-child(7)")).containsOnly("-30.0 dB");
        assertThat(browser.texts(".banner")).singleElement().asString().contains("memory was lost");
        browser.button("Dead").click();
        browser.awaitTexts(IDS, "flat");

        // No decision names this one.
        open("#sensor=idle");
        browser.awaitTexts("tbody td:nth-child(4)", "250 µJ", "563 µJ");
        assertThat(browser.texts(".figure")).startsWith("250 µJof 1 mJ");

        open("");
        deployment.decide("hall", PAST + ROUND_MS, 1, List.of(sensor("w", 9)));
        eventually(() -> assertThat(browser.texts(".trend h2")).contains("Delivered data", "Planned data"));
    }

    @Test
    void theFleetsStarvedSensorsAreListedWithTheirSignal() {
        deployment.withTopics().closeTheLoop((System.currentTimeMillis() / ROUND_MS - 120) * ROUND_MS);

        open("");
        eventually(
                () -> browser.driver.findElement(By.linkText("Starved sensors")).click());
        browser.awaitTexts(IDS, "idleStarvedSilent");
        assertThat(browser.texts("tbody td:nth-child(4)")).containsExactly("-30.0 dB");
        assertThat(browser.texts(".heading p"))
                .singleElement()
                .asString()
                .startsWith("4 sensors")
                .endsWith("1 starved · 4 silent");
        // The first round's telemetry says that it served a sensor, and its decision lists none.
        assertThat(browser.texts(".banner")).singleElement().asString().startsWith("Left out: 1 round");
        browser.button("All").click();
        browser.awaitTexts("tbody td:nth-child(5)", "1 of 1", "1 of 1", "1 of 1", "0 of 1");

        open("#list=sensors&id=elsewhere");
        browser.awaitTexts(".empty h2", "No sensor was heard");
    }

    @Test
    void tenThousandAccessPointsAreSortedSearchedAndPagedByKeyboard() {
        deployment
                .withTopics()
                .publish(IntStream.range(0, 10_000)
                        .mapToObj(n -> telemetry("ap-" + n, PAST, n == 4321 ? 99 : 1))
                        .toList());
        open("");
        browser.awaitTexts(".pager .note", "1–25 of 10,000");

        browser.find("[title='Next page']").sendKeys(Keys.ENTER);
        eventually(() -> assertThat(browser.texts(IDS)).hasSize(25).startsWith("ap-25"));

        browser.find("th:nth-child(2) button").sendKeys(Keys.ENTER);
        eventually(() -> assertThat(browser.texts(IDS)).startsWith("ap-4321", "ap-0"));
        assertThat(browser.texts("th[aria-sort=descending]")).containsExactly("Reward");

        browser.driver.switchTo().activeElement().sendKeys("/");
        browser.driver.switchTo().activeElement().sendKeys("P-7777");
        browser.awaitTexts(IDS, "ap-7777");

        browser.find("tbody a").sendKeys(Keys.ENTER);
        browser.awaitTexts("h1", "ap-7777");
        browser.driver.navigate().back();
        browser.awaitTexts(IDS, "ap-7777");

        browser.find(".table-head input").sendKeys("x");
        browser.awaitTexts(".no-match", "No access points match “P-7777x”.");
    }

    @Test
    void anAccessPointSaysWhatEachSensorGetsOrWhyNot() {
        var unfinished = sensor("edge", 0);
        unfinished.setPriority(Outputs.LAMBDA + 0.01);
        deployment
                .withTopics()
                .decide(
                        "hall",
                        PAST,
                        2.5,
                        List.of(unfinished, sensor("far", -0.5), sensor("near", 90), sensor("mid", 3)));
        open("#id=hall");

        browser.awaitTexts(IDS, "near", "edge", "mid", "far");
        assertThat(browser.texts(".figure strong")).containsExactly("2.5", "30 kbit", "4", "80 mJ", "3");
        assertThat(browser.texts("tbody tr:first-child td"))
                .containsExactly("near", "90.00", "20 mW", "500 · 200 · 300", "30 kbit", "1.50×", "10 µW");
        assertThat(browser.texts("td.reason"))
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("The optimizer stopped"),
                        reason -> assertThat(reason).contains("Outbid", "above 4 reward/J"),
                        reason -> assertThat(reason).contains("Not worth the energy"));

        eventually(() -> assertThat(browser.colouredCentres())
                .as("the one round at the right of five trends, and coloured bars but for the last")
                .hasSize(6)
                .satisfies(centres -> assertThat(centres.subList(0, 5)).allMatch(centre -> centre > 0.9))
                .satisfies(centres -> assertThat(centres.get(5)).isBetween(0.15, 0.55)));

        browser.button("Left out").click();
        browser.awaitTexts(IDS, "edge", "mid", "far");

        open("#id=Hall");
        browser.awaitTexts(".empty h2", "No recent decision for this access point");
    }

    @Test
    void slotsAreDrawnByBeamTimeAndPowerAndLeadToTheirSensor() {
        var near = charged("near", 90, new ChargingSlot(0, 0.0, 0.5, 1.5));
        var mid = charged("mid", 9, new ChargingSlot(1, 0.0, 0.2, 3.0), new ChargingSlot(0, 0.5, 1.5, 3.0));
        deployment.withTopics().decide(withBeams("hall", PAST, 2), List.of(near, mid, outOfReach("far")));
        open("");
        eventually(() -> assertThat(browser.texts(".figure span")).contains("75% of 4; 1 out of reach"));
        browser.find(".tile").click();

        browser.awaitTexts(".lane-label", "Beam 0100% on", "Beam 110% on");
        assertThat(browser.styles(".slot"))
                .containsExactly(
                        "left: 0%; width: 25%; height: 50%;",
                        "left: 25%; width: 75%; height: 100%;", "left: 0%; width: 10%; height: 100%;");
        assertThat(browser.texts(".slots div")).hasSize(3).endsWith("3 W for 1.5 s from 500 ms, beam 0");
        assertThat(browser.texts(".verdicts .card-head")).contains("Out of reach1", "Not worth the energy0");
        assertThat(browser.texts(".profiles .note")).contains("Turns on at −12 dBm; best 63% at 3 dBm");
        browser.find("button[value=out-of-reach]").click();
        browser.awaitTexts(IDS, "far");
        assertThat(browser.texts("td.reason")).singleElement().asString().startsWith("Out of reach");

        browser.driver.executeScript("scrollTo(0, 0)");
        browser.find(".slot").click();
        browser.awaitTexts("h1", "near");
        browser.awaitTexts(".slots div", "1.5 W for 500 ms from 0 s, beam 0");
    }

    @Test
    void thousandsOfSlotsOnManyBeamsAreJoinedPagedAndZoomed() {
        var sensors = IntStream.range(0, 20_000)
                .mapToObj(n -> charged("s" + n, 9, new ChargingSlot(n / 1000, n % 1000 * 0.002, 0.002, 1.0)))
                .toList();
        deployment.withTopics().decide(withBeams("stadium", PAST, 20), sensors);
        open("#id=stadium");
        eventually(() -> assertThat(browser.texts(".lane")).hasSize(12));
        assertThat(browser.texts(".slot")).hasSizeLessThan(2000);

        browser.find("[title='Next beams']").click();
        eventually(() -> assertThat(browser.texts(".lane-label")).hasSize(8).startsWith("Beam 12100% on"));
        new Actions(browser.driver).dragAndDropBy(browser.find(".track"), 20, 0).perform();

        eventually(() -> assertThat(browser.texts(".slot")).contains("s12505", "s19505"));
        assertThat(browser.texts(".joined")).isEmpty();
    }

    @Test
    void failedAndStaleRoundsAreNamed() {
        var late = telemetry("late", PAST, 1);
        late.setDecidedAt(late.getRoundEnd().plusSeconds(5));
        deployment.withTopics().publish(List.of(late));
        deployment.decide(Outputs.unsolved("failed", PAST), List.of(sensor("s", 0)));
        open("");

        browser.awaitTexts(".named .pill", "Optimizer failed", "Stale");
        assertThat(browser.texts(".figure")).anyMatch(figure -> figure.startsWith("1of 2 since"));
        browser.find(".banner a").click();
        browser.awaitTexts(".verdicts li:last-child .card-head", "Optimizer failed1");
        assertThat(browser.texts(".banner, td.reason"))
                .hasSize(2)
                .allMatch(text -> text.contains("failed on this round"));

        open("#id=late");
        eventually(() ->
                assertThat(browser.texts(".banner")).singleElement().asString().contains("stale: it came 5 s after"));
    }

    @Test
    void anAccessPointWithNoDecisionStillShowsWhatWasRejectedOrIgnored() {
        deployment.withTopics().reject(rejection("dock", "w7", "unknown profile"));
        deployment.reject(rejection("hall", "w8", "not here"));
        deployment.ignore(deployment.topics.accessPoints(), "\"dock\"", "the key is in quotes");
        deployment.ignore(deployment.topics.profiles(), "band", "no such field");

        open("#id=dock");
        browser.awaitTexts(".cause", "the key is in quotes", "Invalid: unknown profile");
        assertThat(browser.texts(".who")).containsExactly("dock", "dock / w7");
        assertThat(browser.texts(".empty h2")).containsExactly("No recent decision for this access point");

        open("");
        eventually(() -> assertThat(browser.texts(".who")).containsExactlyInAnyOrder("band", "dock", "dock", "hall"));
    }

    @Test
    void aSensorIsFoundWhereverItHasBeen() {
        deployment.withTopics().decide("hall", PAST, 1, List.of(sensor("w/7", 9), sensor("w/70", 9)));
        deployment.decide("dock", PAST + 5 * ROUND_MS, 1, List.of(sensor("w/7", 3)));
        open("");

        browser.find("#find").sendKeys("w/7", Keys.ENTER);
        browser.awaitTexts("td[data-title='Access point'] a", "dock", "hall");
        assertThat(browser.texts(".heading p")).singleElement().asString().startsWith("Served in 1 of 2 rounds");
        assertThat(browser.texts(".banner"))
                .singleElement()
                .asString()
                .contains("Silent.", "at dock, ", "Back then: Outbid");

        browser.find("#find").sendKeys("nobody", Keys.ENTER);
        browser.awaitTexts(".empty h2", "No recent round for this sensor");
    }

    @Test
    void aRoundOfFiftyThousandSensorsIsOnePageOfRows() {
        deployment
                .withTopics()
                .decide(
                        "stadium",
                        PAST,
                        9,
                        IntStream.range(0, 50_000)
                                .mapToObj(n -> sensor("s" + n, n - 99))
                                .toList());
        open("#id=stadium");

        browser.awaitTexts(".pager .note", "1–25 of 50,000");
        assertThat(browser.texts(IDS)).hasSize(25).startsWith("s49999");
        assertThat(browser.texts(".verdicts .card-head > :last-child")).containsExactly("49,896", "4", "100");
        assertThat(browser.texts("body *")).hasSizeLessThan(2000);
    }

    @Test
    void markupInIdsAndCausesStaysText() {
        String markup = "<img class=injected src=x onerror=\"throw 1\">&amp;#?=%2F+</script>\n\ndata: 1";
        var round = withBeams(markup, PAST, 1);
        round.getProfiles().get(0).setName(markup);
        deployment.withTopics().decide(round, List.of(charged(markup, 9, new ChargingSlot(0, 0.0, 1.0, 3.0))));
        deployment.reject(rejection(markup, markup, markup));
        deployment.ignore(deployment.topics.accessPoints(), markup, markup);
        open("");
        browser.awaitTexts(IDS + " a", markup);
        browser.awaitTexts(".who", markup, markup);
        assertThat(browser.texts(".reasons .note")).contains(markup + " / " + markup + ": " + markup);
        assertThat(browser.texts(".tile span")).containsExactly(markup);
        assertThat(browser.texts(".injected")).isEmpty();

        browser.find("tbody a").click();

        browser.awaitTexts("h1", markup);
        browser.awaitTexts(IDS, markup);
        assertThat(browser.texts(".slot, .profiles strong")).containsExactly(markup, markup);
        assertThat(browser.texts(".injected")).isEmpty();

        browser.find("tbody a").click();

        browser.awaitTexts(".banner a", markup);
        assertThat(browser.texts(".injected")).isEmpty();
    }

    @Test
    void aLostServerIsAnnouncedAndThePageRecovers() {
        deployment.withTopics().publish(List.of(telemetry("a", PAST, 1)));
        open("");
        browser.awaitTexts(IDS, "a");

        deployment.whileDown(() -> {
            browser.awaitTexts("#status", "Disconnected");
            assertThat(browser.texts("#notice")).containsExactly("No connection to wpcs. Trying again.");
            assertThat(browser.texts(IDS)).containsExactly("a");
        });
        deployment.publish(List.of(telemetry("b", PAST, 1)));

        browser.awaitTexts(IDS, "a", "b");
        assertThat(browser.texts("#notice")).isEmpty();
        assertThat(browser.errors()).allMatch(error -> error.contains("net::ERR_"));
    }

    @Test
    void oneAccessPointTooManyWaitsForItsTurn() {
        List<EventStream> others = IntStream.range(0, Dashboard.MAX_WATCHED_ACCESS_POINTS)
                .mapToObj(id -> deployment.events("api/access-point?id=" + id))
                .toList();
        others.forEach(events -> events.awaitStatus("LIVE"));
        try (EventStream alreadyWatched = deployment.events("api/access-point?id=0")) {
            alreadyWatched.awaitStatus("LIVE");
        }

        open("#id=another");
        browser.awaitTexts("#status", "Busy");
        assertThat(browser.texts("#notice")).singleElement().asString().contains("16 other access points");

        others.forEach(EventStream::close);
        browser.awaitTexts(".empty h2", "No recent decision for this access point");
    }

    @Test
    void theThemeFollowsTheSystemUntilItIsChosen() {
        var dark = Map.of("name", "prefers-color-scheme", "value", "dark");
        browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("features", List.of(dark)));
        open("");
        String darkPage = browser.find("body").getCssValue("background-color");

        browser.find("#theme").click();
        browser.driver.navigate().refresh();

        assertThat(darkPage).isEqualTo("rgba(12, 15, 22, 1)");
        assertThat(browser.find("body").getCssValue("background-color")).isEqualTo("rgba(244, 245, 248, 1)");
    }

    @Test
    void everyPageAndItsListFitAPhone() {
        String id = "a-very-long-name-".repeat(8);
        deployment
                .withTopics()
                .decide(withBeams(id, PAST, 1), List.of(charged(id, 9, new ChargingSlot(0, 0.0, 1.0, 3.0))));
        deployment.reject(rejection(id, id, id));
        browser.driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 700, "deviceScaleFactor", 1, "mobile", false));
        try {
            for (String fragment : List.of("", "#id=" + id, "#id=" + id + "&sensor=" + id)) {
                open(fragment);
                browser.awaitTexts("h1", fragment.isEmpty() ? "City" : id);
                browser.awaitTexts(".paged a", id);
                browser.awaitTexts(".troubles .pill", "1 rejected");
                assertThat((Long)
                                browser.driver.executeScript("return document.querySelector('.scroller').scrollWidth"))
                        .isLessThan(360);
                eventually(() -> assertThat(
                                (Long) browser.driver.executeScript("return document.documentElement.scrollWidth"))
                        .isLessThanOrEqualTo(360));
            }
        } finally {
            browser.driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }
}
