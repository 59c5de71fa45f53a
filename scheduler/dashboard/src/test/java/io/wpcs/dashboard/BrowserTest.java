package io.wpcs.dashboard;

import static io.wpcs.dashboard.Browser.eventually;
import static io.wpcs.dashboard.Outputs.PAST;
import static io.wpcs.dashboard.Outputs.ROUND_MS;
import static io.wpcs.dashboard.Outputs.rejection;
import static io.wpcs.dashboard.Outputs.sensor;
import static io.wpcs.dashboard.Outputs.telemetry;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.schemas.RejectionReason;
import io.wpcs.testing.EventStream;
import io.wpcs.testing.TestKafka;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class BrowserTest {
    private static final String IDS = "tbody td:first-child";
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

        browser.awaitTexts(".figure strong", "3.5", "160 mJ", "6", "30 ms", "2×10⁻⁸", "1");
        assertThat(browser.texts(".figure span")).contains("80% of 200 mJ", "75% of 8");
        assertThat(browser.texts(".reasons li")).containsExactly("Late1its round was decided");
        assertThat(browser.texts("#status")).containsExactly("No new decisions");
        assertThat(browser.texts(".empty")).isEmpty();

        // The round ends in the future, so that a slow machine cannot make it old.
        deployment.publish(List.of(telemetry("a", System.currentTimeMillis() + 100 * ROUND_MS, 7)));
        browser.awaitTexts("#status", "Live");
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

        browser.button("Reward").sendKeys(Keys.ENTER);
        eventually(() -> assertThat(browser.texts(IDS)).startsWith("ap-4321", "ap-0"));
        assertThat(browser.texts("th[aria-sort=descending]")).containsExactly("Reward");

        browser.driver.switchTo().activeElement().sendKeys("/");
        browser.driver.switchTo().activeElement().sendKeys("P-7777");
        browser.awaitTexts(IDS, "ap-7777");

        browser.find("tbody a").sendKeys(Keys.ENTER);
        browser.awaitTexts("h1", "ap-7777");
        browser.driver.navigate().back();
        browser.awaitTexts(IDS, "ap-7777");

        browser.find("input").sendKeys("x");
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
        assertThat(browser.texts(".figure strong")).containsExactly("2.5", "4", "80 mJ", "3");
        assertThat(browser.texts("tbody tr:first-child td"))
                .containsExactly("near", "90.00", "20 mW", "500 · 200 · 300", "30 kbit", "1.50×", "10 µW");
        assertThat(browser.texts("td.reason"))
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("The optimizer stopped"),
                        reason -> assertThat(reason).contains("Outbid", "above 4 reward/J"),
                        reason -> assertThat(reason).contains("Not worth the energy"));

        eventually(() -> assertThat(browser.colouredCentres())
                .as("the one round at the right of four trends, and coloured bars but for the last")
                .hasSize(5)
                .satisfies(centres -> assertThat(centres.subList(0, 4)).allMatch(centre -> centre > 0.9))
                .satisfies(centres -> assertThat(centres.get(4)).isBetween(0.15, 0.55)));

        browser.button("Left out").click();
        browser.awaitTexts(IDS, "edge", "mid", "far");

        open("#id=Hall");
        browser.awaitTexts(".empty h2", "No recent decision for this access point");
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
        deployment.withTopics().decide(markup, PAST, 1, List.of(sensor(markup, 9)));
        deployment.reject(rejection(RejectionReason.INVALID, markup, PAST));
        open("");
        browser.awaitTexts(IDS, markup);
        assertThat(browser.texts(".reasons .note")).contains(markup);
        assertThat(browser.texts(".injected")).isEmpty();

        browser.find("tbody a").click();

        browser.awaitTexts("h1", markup);
        browser.awaitTexts(IDS, markup);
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
    void bothPagesFitAPhone() {
        String id = "a-very-long-name-".repeat(8);
        deployment.withTopics().decide(id, PAST, 1, List.of(sensor(id, 9)));
        browser.driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 700, "deviceScaleFactor", 1, "mobile", false));
        try {
            for (String fragment : List.of("", "#id=" + id)) {
                open(fragment);
                browser.awaitTexts("h1", fragment.isEmpty() ? "City" : id);
                browser.awaitTexts(IDS, id);
                eventually(() -> assertThat(
                                (Long) browser.driver.executeScript("return document.documentElement.scrollWidth"))
                        .isLessThanOrEqualTo(360));
            }
        } finally {
            browser.driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }
}
