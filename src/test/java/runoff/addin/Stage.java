package runoff.addin;

import com.microsoft.playwright.Page;
import java.util.Map;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import runoff.server.RunoffServer;
import runoff.testing.LoopbackSettings;

/**
 * A browser and a real server, started once for all tests of the add-in. The tests take turns at
 * one tab, since a new one costs as much as a test.
 */
final class Stage implements BeforeEachCallback, AfterEachCallback {
  private record Running(OfficeBrowser browser, Page tab, RunoffServer server)
      implements AutoCloseable {
    @Override
    public void close() {
      browser.close();
      server.close();
    }
  }

  private Running running;
  private AddIn addIn;

  @Override
  public void beforeEach(ExtensionContext context) {
    running =
        context
            .getRoot()
            .getStore(ExtensionContext.Namespace.create(Stage.class))
            .getOrComputeIfAbsent(Running.class, key -> start(), Running.class);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    AddIn used = addIn;
    addIn = null;
    if (used != null) {
      used.leave();
      if (!used.page().equals(running.tab())) {
        used.page().context().close();
      }
      used.assertWellBehaved();
    }
  }

  /** The add-in of this server, to be prepared and then loaded. */
  AddIn prepare(RunoffServer server) {
    addIn = new AddIn(running.tab(), server.address().toString());
    return addIn;
  }

  AddIn prepare() {
    return prepare(running.server());
  }

  /** In a tab of its own, for a test that changes the clock or the permissions. */
  AddIn prepareApart() {
    addIn = new AddIn(running.browser().newTab(), running.server().address().toString());
    return addIn;
  }

  AddIn inExcel() {
    return prepare().load(Map.of());
  }

  private static Running start() {
    OfficeBrowser browser = new OfficeBrowser();
    return new Running(browser, browser.newTab(), RunoffServer.start(LoopbackSettings.usual()));
  }
}
