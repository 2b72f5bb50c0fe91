package runoff.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import runoff.InputException;
import runoff.server.addin.Address;
import runoff.server.addin.Manifest;
import runoff.server.host.UserAccount;
import runoff.server.tls.Identity;
import runoff.server.tls.LocalCertificate;

/** Plans what installing and uninstalling would do. Planning changes nothing. */
public final class Installer {
  private final UserAccount account;
  private final Installation installed;
  private final Optional<Desktop> desktop;
  private final LocalCertificate local;
  private final TrustRecords trusted;
  private final Path manifestFile;

  public Installer(UserAccount account, Clock clock) {
    Path folder = account.runoffFolder();
    this.account = account;
    this.installed = new Installation(folder);
    this.desktop = Desktop.of(account);
    this.local = new LocalCertificate(folder, clock, LocalCertificate.WARN_BEFORE);
    this.trusted = new TrustRecords(folder.resolve("trusted"));
    this.manifestFile = installed.manifestFile();
  }

  /** A team's server has a certificate of its own, so only its manifest is installed. */
  public List<Task> install(Address address) throws IOException {
    if (!address.secure()) {
      throw new InputException("Excel wants HTTPS. Give an address that begins with https://.");
    }
    List<Task> tasks = new ArrayList<>();
    if (address.isLocal()) {
      tasks.addAll(trust());
    }
    tasks.add(manifestTask(address));
    return tasks;
  }

  public Installation installed() {
    return installed;
  }

  /** Only a server on this computer is started, and only where Excel has a desktop. */
  public boolean canStartAtLogin(Address address) {
    return desktop.isPresent() && address.isLocal();
  }

  /** Has the server start at login, or no longer. */
  public List<Task> startAtLogin(boolean wanted) {
    if (desktop.isEmpty() || (!wanted && !installed.startsAtLogin())) {
      return List.of();
    }
    Path record = installed.loginFile();
    if (!wanted) {
      return List.of(
          new Task(
              "No longer start the server at login",
              List.of(desktop.get().doNotStartAtLogin(), new Step.Delete(record))));
    }
    List<String> command = BackgroundServer.command(account, List.of(), "start", "--notify");
    return List.of(
        new Task(
            "Start the server at login, with a tray icon and no console",
            List.of(
                new Step.Write(record, String.join("\n", command) + "\n"),
                desktop.get().startAtLogin(command))));
  }

  /** Makes or renews the certificate if need be, trusts it, and distrusts earlier ones. */
  List<Task> trust() throws IOException {
    Optional<String> current = local.unlessDueForRenewal().map(Identity::thumbprint);
    List<Task> tasks = new ArrayList<>(List.of(certificateTask(current.isEmpty())));
    tasks.addAll(distrustAllBut(current.orElse("")));
    return tasks;
  }

  /** The key stays, since the server uses it and it is no longer trusted. */
  public List<Task> uninstall() throws IOException {
    List<Task> tasks = new ArrayList<>(startAtLogin(false));
    if (Files.exists(manifestFile)) {
      List<Step> steps = new ArrayList<>();
      desktop.ifPresent(system -> steps.add(system.unregister()));
      steps.add(new Step.Delete(manifestFile));
      tasks.add(new Task("Remove the add-in", steps));
    }
    tasks.addAll(distrustAllBut(""));
    return tasks;
  }

  /** What the user does after installing. */
  public String nextSteps(Address address) {
    String serve =
        "Start the server: runoff serve"
            + (address.port() == Address.DEFAULT_PORT ? "" : " --port " + address.port())
            + "\n";
    String trust = "Have your browser trust " + local.certificateFile() + "\n";
    if (desktop.isPresent()) {
      return (address.isLocal() ? "Start the server: runoff start\n" : "")
          + "Restart Excel, and choose Runoff under Home > Add-ins.";
    }
    return (address.isLocal() ? serve + trust : "")
        + "This system has no desktop Excel. In Excel on the web, choose Home > Add-ins > More"
        + " Settings > Upload My Add-in, and give it "
        + manifestFile;
  }

  private Task certificateTask(boolean isNew) {
    Step provide = new Step.ProvideCertificate(local, isNew);
    return desktop
        .map(
            system ->
                new Task(
                    "Trust the certificate, which vouches for localhost and can sign nothing",
                    List.of(
                        provide,
                        system.trust(local.certificateFile()),
                        new Step.RecordTrust(local, trusted)),
                    true))
        .orElseGet(() -> new Task("Provide a certificate for localhost", List.of(provide)));
  }

  private Task manifestTask(Address address) {
    String manifest = Manifest.of(address);
    Step write = new Step.Write(manifestFile, manifest);
    return desktop
        .map(
            system ->
                new Task(
                    "Add the add-in at " + address + " to your Excel",
                    List.of(write, system.register(manifestFile, manifest))))
        .orElseGet(() -> new Task("Write the manifest for " + address, List.of(write)));
  }

  private List<Task> distrustAllBut(String kept) throws IOException {
    List<Task> tasks = new ArrayList<>();
    for (String thumbprint : trusted.thumbprints()) {
      if (desktop.isPresent() && !thumbprint.equals(kept)) {
        Path copy = trusted.file(thumbprint);
        List<Step> steps = new ArrayList<>(desktop.get().distrust(copy, thumbprint));
        steps.add(new Step.Delete(copy));
        tasks.add(new Task("Stop trusting the certificate " + thumbprint, steps, true));
      }
    }
    return tasks;
  }
}
