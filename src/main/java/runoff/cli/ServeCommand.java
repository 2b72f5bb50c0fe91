package runoff.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import runoff.InputException;
import runoff.Version;
import runoff.server.RunoffServer;
import runoff.server.ServerSettings;
import runoff.server.addin.Address;
import runoff.server.host.RunningServer;
import runoff.server.host.UserAccount;
import runoff.server.tls.Identity;
import runoff.server.tls.LocalCertificate;

@Command(
    name = "serve",
    description = "Serves the Excel add-in, its page for a browser, and the HTTP API.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  runoff serve",
      "  runoff serve --http --port 8080",
      "  runoff serve --bind 0.0.0.0 --public-url https://HOST:7443 --token-file t.txt --certificate c.p12",
      "  runoff serve --behind-proxy --public-url https://runoff.example.com --token-file token.txt"
    })
final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ServeOptions options;

  @Option(names = "--tray", hidden = true, description = "Show an icon. runoff start adds this.")
  private boolean tray;

  private final UserAccount account = UserAccount.current();
  private final LocalCertificate local =
      new LocalCertificate(account.runoffFolder(), Clock.systemUTC());

  @Override
  public Integer call() throws IOException, InterruptedException {
    ServerSettings settings = options.settings(account, this::localIdentity);
    boolean personal = options.usesLocalCertificate();
    int port = settings.socket().getPort();
    if (personal && settings.socket().getAddress().equals(InetAddress.getLoopbackAddress())) {
      refuseSecondStart(port);
    }
    RunoffServer server = RunoffServer.start(settings);
    Runtime.getRuntime().addShutdownHook(new Thread(server::close, "runoff-shutdown"));
    ServerWatch watch = new ServerWatch(account, server, local.certificateFile());
    boolean watched = personal && claim(watch);
    if (tray) {
      Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
      out().println(now + " Runoff " + Version.current() + " is serving at " + server.address());
    } else {
      announce(server, settings);
    }
    if (watched) {
      watch.run(tray);
    } else {
      server.join();
    }
    return ExitStatus.OK;
  }

  private void refuseSecondStart(int port) throws IOException {
    if (RunningServer.on(account.runoffFolder(), port).isPresent()) {
      throw new InputException(
          ("your server is already running on port " + port + ".")
              + " Use that one, run \"runoff stop\" first, or choose another --port.");
    }
  }

  /**
   * Records this process as the running server. In a console a failure is ignored, so that Runoff's
   * folder may be read-only.
   */
  private boolean claim(ServerWatch watch) throws IOException {
    try {
      watch.claim();
      return true;
    } catch (IOException unwritable) {
      if (tray) {
        throw unwritable;
      }
      return false;
    }
  }

  private Identity localIdentity() throws IOException {
    boolean isNew = local.unlessDueForRenewal().isEmpty();
    Identity identity = local.current();
    if (isNew) {
      out().println("Made a new certificate for localhost. Excel needs it to be trusted:");
      out().println("run \"runoff install\", or trust " + local.certificateFile() + " by hand.");
    }
    return identity;
  }

  private void announce(RunoffServer server, ServerSettings settings) {
    Address address = server.address();
    PrintWriter out = out();
    out.println("Runoff " + Version.current() + " is serving at " + address);
    if (settings.publicAddress() != null) {
      String host = settings.socket().getAddress().getHostAddress();
      out.println("  Listening on:  port " + server.port() + " of " + host);
    }
    out.println("  Manifest:      " + address + "/manifest.xml");
    if (options.usesLocalCertificate()) {
      out.println("  Certificate:   " + local.certificateFile());
    }
    out.println("  In a browser:  open " + address + "/ and paste a triangle");
    out.println("  In Excel:      " + stepForExcel(address));
    out.println("Leave this running. Ctrl+C stops it.");
    if (!address.isLocal() && settings.token() == null) {
      spec.commandLine()
          .getErr()
          .println("runoff: whoever reaches " + address + " can use it. Add --token-file FILE.");
    }
  }

  private static String stepForExcel(Address address) {
    if (!address.secure()) {
      return "it wants HTTPS, so serve without --http";
    }
    boolean usual = address.equals(Address.USUAL);
    return "run \"runoff install"
        + (usual ? "" : " --url " + address)
        + "\" once, or upload the manifest (docs/install.md)";
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }
}
