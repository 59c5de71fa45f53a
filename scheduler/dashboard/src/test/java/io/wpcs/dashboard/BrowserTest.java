package io.wpcs.dashboard;

import static io.wpcs.dashboard.Browser.eventually;
import static io.wpcs.dashboard.Outputs.PAST;
import static io.wpcs.dashboard.Outputs.ROUND_MS;
import static io.wpcs.dashboard.Outputs.charged;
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
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class BrowserTest extends InBrowser {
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
