package org.clfgen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.ColorScheme;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Opens reports in the system's Chromium, or in the browser that CLFGEN_BROWSER names. */
class ReportInBrowserTest extends CommandTest {
  private static final String FIRST_RUN = "0,114,178";
  private static final String SECOND_RUN = "230,159,0";
  private static final String GUIDE = "27,31,36";
  private static final String AXIS_LABEL = "89,99,110";
  private static final String COUNT_PIXELS =
      """
      (canvas, colour) => {
        const wanted = colour.split(",");
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        let count = 0;
        for (let i = 0; i < data.length; i += 4) {
          count += data[i + 3] > 128 && wanted.every((part, k) => Math.abs(data[i + k] - part) < 3);
        }
        return count;
      }
      """;

  private static Playwright playwright;
  private static Browser browser;

  private final List<String> complaints = new ArrayList<>();
  private final List<String> requests = new ArrayList<>();
  private Page page;

  @BeforeEach
  void openPage() {
    if (browser == null) {
      launch();
    }
    page = browser.newPage(new Browser.NewPageOptions().setColorScheme(ColorScheme.LIGHT));
    page.onConsoleMessage(
        message -> {
          if (message.type().equals("error")) {
            complaints.add(message.text());
          }
        });
    page.onPageError(complaints::add);
    page.onRequest(request -> requests.add(request.url()));
  }

  @AfterEach
  void nothingWentWrongOrOutside() {
    if (page != null) {
      page.close();
      assertThat(complaints).isEmpty();
      assertThat(requests).singleElement().asString().startsWith("file:");
    }
  }

  @AfterAll
  static void closeBrowser() {
    if (playwright != null) {
      playwright.close();
    }
  }

  @Test
  void drawsEveryPlotAndTogglesARun() {
    open(system("Servo"), "--r", "1,4");

    List<Locator> plots = page.locator("canvas").all();
    assertThat(page.locator("figcaption").allInnerTexts())
        .hasSize(6)
        .anyMatch(caption -> caption.contains("limits −12 and 12"))
        .anyMatch(caption -> caption.contains("true value 1.2"));
    assertThat(plots)
        .allMatch(plot -> pixels(plot, FIRST_RUN) > 20 && pixels(plot, SECOND_RUN) > 20);
    assertThat(plots).allMatch(plot -> pixels(plot, AXIS_LABEL) > 20);

    page.locator("#runs button").first().click();

    assertThat(page.locator("#runs button").first().getAttribute("aria-pressed"))
        .isEqualTo("false");
    assertThat(plots)
        .allMatch(plot -> pixels(plot, FIRST_RUN) == 0 && pixels(plot, SECOND_RUN) > 20);
  }

  @Test
  void theCursorReadsValuesAndADragZooms() throws IOException {
    open(write("Decay.clf", DECAY));
    BoundingBox area = page.locator(".u-over").first().boundingBox();

    moveTo(area, 0.4);
    // log₁₀ V = -2t log₁₀ e
    assertThat(page.locator("#readout").innerText()).contains("t = 2 s", "−1.7372");

    page.mouse().down();
    moveTo(area, 0.8);
    page.mouse().up();
    moveTo(page.locator(".u-over").first().boundingBox(), 0.5);
    assertThat(page.locator("#readout").innerText()).contains("t = 3 s");

    page.locator("#reset").click();
    moveTo(page.locator(".u-over").first().boundingBox(), 0.5);
    assertThat(page.locator("#readout").innerText()).contains("t = 2.5 s");
  }

  @Test
  void fitsAPhoneAndFollowsTheTheme() {
    open(system("Servo"));
    page.setViewportSize(360, 700);
    page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
    page.locator("[data-theme=dark]").waitFor();
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");

    assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(360);
    assertThat(page.locator("canvas").first().boundingBox().width).isLessThan(360);
    assertThat(pixels(page.locator("canvas").first(), "86,180,233")).isGreaterThan(20);
  }

  @Test
  void aUsersTextStaysText() throws IOException {
    String value = "1 # </script><b id=mine>{{model}}<!--";

    open(write("Decay.clf", DECAY), "--set", "k=" + value);

    assertThat(page.locator("#mine").count()).isZero();
    assertThat(page.locator("#runs button").innerText()).isEqualTo("k = " + value);
    assertThat(page.locator("#summary td").first().innerText()).isEqualTo("k = " + value);
  }

  @Test
  void aRunThatDivergedLeavesTheOthersReadable() throws IOException {
    open(write("Decay.clf", DECAY), "--set", "k=1,500", "--set", "period=0.01");

    assertThat(page.locator(".message").first().innerText()).contains("diverged");
    assertThat(pixels(page.locator("#states canvas"), FIRST_RUN)).isGreaterThan(500);
  }

  @Test
  void drawsATrackedOutputAgainstItsTarget() throws IOException {
    open(write("Lift.clf", SimulatedTrackingTest.LIFT + SimulatedTrackingTest.LOADED));

    assertThat(page.locator("#outputs figcaption").innerText()).isEqualTo("height");
    assertThat(pixels(page.locator("#outputs canvas"), FIRST_RUN)).isGreaterThan(500);
    assertThat(pixels(page.locator("#outputs canvas"), GUIDE)).isGreaterThan(50);
  }

  private void open(Path model, String... options) {
    Path report = folder.resolve("report.html");
    clfgen(
        Stream.concat(Stream.of("simulate", model, "--report", report), Stream.of(options))
            .toArray());
    page.navigate(report.toUri().toString());
  }

  private void moveTo(BoundingBox area, double share) {
    page.mouse().move(Math.rint(area.x + share * area.width), area.y + 50);
  }

  private static int pixels(Locator canvas, String colour) {
    return (Integer) canvas.evaluate(COUNT_PIXELS, colour);
  }

  private static void launch() {
    Optional<Path> executable = findBrowser();
    assumeTrue(
        executable.isPresent(),
        "No Chromium on the PATH or in CLFGEN_BROWSER, so the report is not opened.");
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    browser =
        playwright
            .chromium()
            .launch(
                new BrowserType.LaunchOptions()
                    .setExecutablePath(executable.orElseThrow())
                    .setArgs(
                        List.of(
                            "--disable-gpu",
                            "--disable-quic",
                            "--disable-background-networking",
                            "--disable-component-update",
                            "--disable-sync")));
  }

  private static Optional<Path> findBrowser() {
    Stream<Path> onPath =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .flatMap(
                directory ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(directory, name)));
    return Stream.concat(Stream.ofNullable(System.getenv("CLFGEN_BROWSER")).map(Path::of), onPath)
        .filter(Files::isExecutable)
        .findFirst();
  }
}
