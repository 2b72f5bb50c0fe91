package runoff.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import runoff.InputException;
import runoff.server.addin.Address;
import runoff.server.host.UserAccount;
import runoff.server.tls.Identity;
import runoff.workbook.create.AddInReference;

/** Checks all that Excel needs in order to calculate with Runoff. It changes nothing. */
public final class Doctor {
  private static final String ADD_IN = "Add-in";
  private static final String LOGIN = "Login";

  private final UserAccount account;
  private final Clock clock;
  private final ProgramRunner programs;
  private final Installation installed;
  private final Optional<Desktop> desktop;

  public Doctor(UserAccount account, Clock clock, ProgramRunner programs) {
    this.account = account;
    this.clock = clock;
    this.programs = programs;
    this.installed = new Installation(account.runoffFolder());
    this.desktop = Desktop.of(account);
  }

  public List<Diagnosis> examine(Address address) throws IOException {
    List<Diagnosis> found = new ArrayList<>(List.of(java(), registration(address)));
    Optional<Identity> own = Optional.empty();
    if (address.isLocal() && address.secure()) {
      CertificateChecks certificate = new CertificateChecks(account, clock, programs);
      own = certificate.identity();
      found.addAll(certificate.run());
      if (desktop.isPresent()) {
        found.add(login(desktop.get()));
      }
    }
    found.addAll(new ServerChecks(account, clock, address, own, ServerChecks.PATIENCE).run());
    return found;
  }

  private static Diagnosis java() {
    Path home = Path.of(System.getProperty("java.home"));
    String fact =
        (Runtime.version() + " by " + System.getProperty("java.vendor") + ", with ")
            + ((Runtime.getRuntime().maxMemory() >> 20) + " MB of memory, in " + home);
    List<String> missing = new ArrayList<>();
    Stream.of("java.desktop", "java.xml", "jdk.charsets")
        .filter(module -> ModuleLayer.boot().findModule(module).isEmpty())
        .forEach(missing::add);
    if (Stream.of("bin/keytool", "bin/keytool.exe").map(home::resolve).noneMatch(Files::exists)) {
      missing.add("keytool");
    }
    return missing.isEmpty()
        ? Diagnosis.ok("Java", fact)
        : Diagnosis.fail(
            "Java",
            fact + ". It lacks " + String.join(" and ", missing) + ".",
            "Install Runoff again, or a whole Java 17 or later.");
  }

  private Diagnosis registration(Address address) throws IOException {
    AddInReference store;
    try {
      store = AddInStore.of(account);
    } catch (InputException unknown) {
      return Diagnosis.fail(ADD_IN, "Its store is unknown.", String.valueOf(unknown.getMessage()));
    }
    if (!store.equals(AddInReference.REGISTERED)) {
      return Diagnosis.note(
          ADD_IN,
          "Not checked: " + AddInStore.SETTING + " says that it comes from " + store.store() + ".",
          "Look for Runoff under Home > Add-ins.");
    }
    boolean usual = address.equals(Address.USUAL);
    String install =
        "Run \"runoff install" + (usual ? "" : " --url " + address) + "\", and restart Excel.";
    if (desktop.isEmpty()) {
      return Diagnosis.note(
          ADD_IN,
          "Not checked: this system has no desktop Excel.",
          "In Excel on the web, upload the file that \"runoff manifest\" writes.");
    }
    Optional<Address> listed = installed.address();
    try {
      if (listed.isEmpty() || !desktop.get().lists(installed.manifestFile(), programs)) {
        return Diagnosis.fail(ADD_IN, "It is not registered with Excel.", install);
      }
    } catch (IOException blocked) {
      return Diagnosis.note(ADD_IN, "Not checked: " + blocked.getMessage(), "");
    }
    return listed.get().equals(address)
        ? Diagnosis.ok(ADD_IN, "It is registered with Excel, for " + address + ".")
        : Diagnosis.fail(ADD_IN, "It is registered for " + listed.get() + " instead.", install);
  }

  private Diagnosis login(Desktop system) throws IOException {
    String cure = "Run \"runoff install --upgrade --start-at-login\".";
    if (!installed.startsAtLogin()) {
      return Diagnosis.note(LOGIN, "The server does not start at login.", cure);
    }
    Optional<String> gone =
        Files.readAllLines(installed.loginFile()).stream()
            .filter(word -> word.matches(".*[/\\\\](java|javaw\\.exe|runoff\\.jar)"))
            .filter(file -> !Files.exists(Path.of(file)))
            .findFirst();
    if (gone.isPresent()) {
      return Diagnosis.warn(LOGIN, "The start at login needs " + gone.get() + ", now gone.", cure);
    }
    try {
      return system.startsAtLogin(programs)
          ? Diagnosis.ok(LOGIN, "The server starts at login.")
          : Diagnosis.warn(LOGIN, "The entry that starts the server at login is missing.", cure);
    } catch (IOException blocked) {
      return Diagnosis.note(LOGIN, "Not checked: " + blocked.getMessage(), "");
    }
  }
}
