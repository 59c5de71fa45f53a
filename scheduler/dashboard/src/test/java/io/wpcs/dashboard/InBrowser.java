package io.wpcs.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.testing.TestKafka;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** For tests of the pages: a browser for the class, and for each test a dashboard that must leave its console clean. */
abstract class InBrowser {
    static final String IDS = ".paged td:first-child";
    static Browser browser;

    final Deployment deployment = new Deployment(TestKafka.shared());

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
            browser = null;
        }
    }

    void open(String fragment) {
        browser.driver.get(deployment.url() + fragment);
    }
}
