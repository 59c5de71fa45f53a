package io.wpcs.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.wpcs.testing.Programs;
import io.wpcs.testing.TestKafka;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium from the PATH. Given both paths, Selenium never runs its manager, which downloads and reports. */
final class Browser implements AutoCloseable {
    /** Selenium warns that it lacks typed DevTools bindings, which these tests do not use. */
    private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

    final ChromeDriver driver;

    Browser() {
        SELENIUM_LOG.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.require("chromium").toFile())
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments("--disable-background-networking", "--disable-component-update", "--no-proxy-server")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--window-size=1400,1000");
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(Programs.require("chromedriver").toFile())
                .withTimeout(TestKafka.PATIENCE)
                .build();
        driver = new ChromeDriver(service, options);
    }

    static void eventually(ThrowingRunnable assertion) {
        await().atMost(TestKafka.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInSameThread()
                .untilAsserted(assertion);
    }

    /** The text of each visible match, read in one step so that an update cannot come between. */
    List<String> texts(String selector) {
        Object texts = driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])]"
                        + ".filter(e => e.checkVisibility()).map(e => e.textContent)",
                selector);
        return ((List<?>) texts).stream().map(String::valueOf).toList();
    }

    /** The inline style of each match. */
    List<String> styles(String selector) {
        Object styles = driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(e => e.style.cssText)", selector);
        return ((List<?>) styles).stream().map(String::valueOf).toList();
    }

    void awaitTexts(String selector, String... expected) {
        eventually(() -> assertThat(texts(selector)).containsExactly(expected));
    }

    /** For each chart, the mean position of its coloured pixels, from 0 at the left to 1; -1 if it has none. */
    List<Double> colouredCentres() {
        Object centres = driver.executeScript("""
                return [...document.querySelectorAll("canvas")].map((canvas) => {
                  const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
                  const columns = [];
                  for (let at = 0; at < data.length; at += 4) {
                    const [red, green, blue, alpha] = data.subarray(at, at + 4);
                    if (alpha === 255 && Math.max(red, green, blue) - Math.min(red, green, blue) > 80) {
                      columns.push((at / 4) % width);
                    }
                  }
                  return columns.length ? columns.reduce((a, b) => a + b) / columns.length / width : -1;
                });""");
        return ((List<?>) centres)
                .stream().map(centre -> ((Number) centre).doubleValue()).toList();
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    WebElement button(String text) {
        return driver.findElement(By.xpath("//button[.='" + text + "']"));
    }

    /** Uncaught exceptions, failed requests and breaches of the content policy since the last call. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
