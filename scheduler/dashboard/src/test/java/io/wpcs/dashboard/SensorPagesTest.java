package io.wpcs.dashboard;

import static io.wpcs.dashboard.Browser.eventually;
import static io.wpcs.dashboard.Outputs.PAST;
import static io.wpcs.dashboard.Outputs.ROUND_MS;
import static io.wpcs.dashboard.Outputs.charged;
import static io.wpcs.dashboard.Outputs.outOfReach;
import static io.wpcs.dashboard.Outputs.sensor;
import static io.wpcs.dashboard.Outputs.withBeams;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.schemas.v3.ChargingSlot;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

class SensorPagesTest extends InBrowser {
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
}
