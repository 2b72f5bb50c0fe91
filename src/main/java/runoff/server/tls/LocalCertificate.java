package runoff.server.tls;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import runoff.InputException;
import runoff.server.host.OwnerOnly;
import runoff.server.host.ProgramRun;
import runoff.workbook.AtomicFile;

/**
 * The user's own certificate for localhost. It is a self-signed leaf, not an authority: whoever
 * trusts it trusts no other name, even if its key is stolen.
 */
public final class LocalCertificate {
  /** macOS refuses a server's certificate that lasts for more than 825 days. */
  private static final int VALID_DAYS = 820;

  /** This long before it expires, the server replaces it unasked. */
  public static final Duration RENEW_BEFORE = Duration.ofDays(30);

  /** This long before, the user is asked to replace it, and to trust the new one at once. */
  public static final Duration WARN_BEFORE = Duration.ofDays(60);

  /** The format needs a password. It is the file's permissions that protect the key. */
  private static final String PASSWORD = "runoff";

  private static final String STORE = "localhost.p12";

  private final Path folder;
  private final Clock clock;
  private final Duration renewBefore;

  public LocalCertificate(Path folder, Clock clock) {
    this(folder, clock, RENEW_BEFORE);
  }

  public LocalCertificate(Path folder, Clock clock, Duration renewBefore) {
    this.renewBefore = renewBefore;
    this.folder = folder;
    this.clock = clock;
  }

  /** The certificate without its key, in PEM form: what users and their tools are to trust. */
  public Path certificateFile() {
    return folder.resolve("localhost.crt");
  }

  /** The stored identity, unless there is none or it is due for renewal. It writes nothing. */
  public Optional<Identity> unlessDueForRenewal() throws IOException {
    return onFile()
        .filter(identity -> identity.expiry().isAfter(clock.instant().plus(renewBefore)));
  }

  /** The stored identity, however old. It writes nothing. */
  public Optional<Identity> onFile() throws IOException {
    return Files.exists(store()) ? Optional.of(read()) : Optional.empty();
  }

  /** The stored identity, made or renewed first if need be. */
  public Identity current() throws IOException {
    if (unlessDueForRenewal().isEmpty()) {
      generate();
    }
    Identity identity = read();
    String pem = identity.certificatePem();
    if (!Files.exists(certificateFile()) || !Files.readString(certificateFile()).equals(pem)) {
      AtomicFile.write(certificateFile(), pem.getBytes(US_ASCII));
    }
    return identity;
  }

  private Path store() {
    return folder.resolve(STORE);
  }

  private Identity read() throws IOException {
    try {
      return KeyFiles.readPkcs12(store(), PASSWORD);
    } catch (InputException damaged) {
      throw new InputException(
          store() + " is damaged. Delete it, and Runoff makes a new certificate.", damaged);
    }
  }

  private void generate() throws IOException {
    boolean renewal = Files.exists(store());
    // Only its owner can enter a temporary folder, so the key is never open to others.
    Path temporaryFolder = Files.createTempDirectory(Files.createDirectories(folder), "new-key");
    Path made = temporaryFolder.resolve(STORE);
    try {
      runKeytool(temporaryFolder);
      OwnerOnly.restrict(made);
      if (renewal) {
        Files.move(made, store(), StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.move(made, store());
      }
    } catch (FileAlreadyExistsException raced) {
      // Another copy started at the same moment, and its certificate serves both.
    } finally {
      Files.deleteIfExists(made);
      Files.delete(temporaryFolder);
    }
  }

  /** Java has no API that issues a certificate, but every runtime has this tool. */
  private static void runKeytool(Path temporaryFolder) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.add("-J-XX:TieredStopAtLevel=1");
    command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-groupname", "secp256r1"));
    command.addAll(List.of("-alias", "localhost", "-dname", "CN=localhost,O=Runoff"));
    command.addAll(List.of("-startdate", "-1d", "-validity", Integer.toString(VALID_DAYS)));
    command.addAll(List.of("-ext", "san=dns:localhost,ip:127.0.0.1,ip:::1"));
    command.addAll(List.of("-ext", "bc:critical=ca:false", "-ext", "eku=serverAuth"));
    command.addAll(List.of("-ext", "ku:critical=digitalSignature"));
    command.addAll(List.of("-storetype", "PKCS12", "-keystore", STORE, "-storepass", PASSWORD));
    ProgramRun run = ProgramRun.of(command, temporaryFolder);
    if (!run.succeeded()) {
      throw new InputException(
          "Java's keytool could not make a certificate ("
              + run.output()
              + "). Give your own with --certificate, or use --http.");
    }
  }
}
