package runoff.workbook;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import org.apache.poi.poifs.crypt.ChainingMode;
import org.apache.poi.poifs.crypt.CipherAlgorithm;
import org.apache.poi.poifs.crypt.Decryptor;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.crypt.HashAlgorithm;
import org.apache.poi.poifs.filesystem.Entry;
import org.apache.poi.poifs.filesystem.EntryUtils;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.jspecify.annotations.Nullable;
import runoff.InputException;
import runoff.workbook.archive.FileKind;

/** The encryption around a workbook. The decrypted package is only ever in memory. */
final class Protection {
  /** The most that MS-OFFCRYPTO allows. */
  private static final int MAX_HASH_ROUNDS = 10_000_000;

  /** What encrypts a workbook that has only its structure or its changes protected. */
  private static final Password BUILT_IN = new Password(Decryptor.DEFAULT_PASSWORD);

  private final POIFSFileSystem container;
  private final Password password;
  private final byte[] content;

  private Protection(POIFSFileSystem container, Password password, Decryptor decryptor)
      throws IOException, GeneralSecurityException {
    this.container = container;
    this.password = password;
    try (InputStream in = decryptor.getDataStream(container)) {
      this.content = in.readNBytes(Math.toIntExact(decryptor.getLength()));
    }
  }

  /** Decrypts the file, or gives null if it is no encrypted package. */
  static @Nullable Protection open(String name, byte[] file, @Nullable Password given) {
    if (!FileKind.isCompound(file)) {
      return null;
    }
    POIFSFileSystem container =
        FileKind.read(name, () -> new POIFSFileSystem(new ByteArrayInputStream(file)));
    if (!container.getRoot().hasEntryCaseInsensitive(Decryptor.DEFAULT_POIFS_ENTRY)) {
      return null;
    }
    if (!container.getRoot().hasEntryCaseInsensitive(EncryptionInfo.ENCRYPTION_INFO_ENTRY)) {
      throw new InputException(
          name
              + " is encrypted by a sensitivity label or rights management, which no password"
              + " opens. Save a copy without the label's encryption.");
    }
    return FileKind.read(name, () -> decrypt(name, container, given));
  }

  private static Protection decrypt(
      String name, POIFSFileSystem container, @Nullable Password given)
      throws IOException, GeneralSecurityException {
    EncryptionInfo info = new EncryptionInfo(container);
    if (info.getVerifier().getSpinCount() > MAX_HASH_ROUNDS) {
      throw new IOException("its key takes more rounds than the format allows");
    }
    for (Password password : new Password[] {given, BUILT_IN}) {
      if (password != null && info.getDecryptor().verifyPassword(password.text())) {
        return new Protection(container, password, info.getDecryptor());
      }
    }
    throw refusal(name, given);
  }

  static InputException refusal(String name, @Nullable Password given) {
    return new InputException(
        given == null
            ? name + " " + FileKind.PROTECTED
            : name
                + " is password-protected, and the password given does not open it. Check"
                + " --password-file or RUNOFF_PASSWORD: capitals and spaces count.");
  }

  /** The decrypted package. */
  byte[] content() {
    return content;
  }

  /**
   * Writes a package under the same password and a new key, as Excel 2013 and later do: AES-256 and
   * SHA-512. POI passes it through a temporary file, already encrypted.
   */
  void write(OutputStream out, AtomicFile.Content decrypted) throws IOException {
    TemporaryFiles.adoptPoi();
    Encryptor encryptor =
        new EncryptionInfo(
                EncryptionMode.agile,
                CipherAlgorithm.aes256,
                HashAlgorithm.sha512,
                -1,
                -1,
                ChainingMode.cbc)
            .getEncryptor();
    encryptor.confirmPassword(password.text());
    try (POIFSFileSystem saved = new POIFSFileSystem()) {
      try (OutputStream encrypted = encryptor.getDataStream(saved)) {
        decrypted.writeTo(encrypted);
      }
      // Excel may keep the document's properties, such as its label, beside the package.
      for (Entry entry : container.getRoot()) {
        if (!saved.getRoot().hasEntryCaseInsensitive(entry.getName())) {
          EntryUtils.copyNodeRecursively(entry, saved.getRoot());
        }
      }
      saved.writeFilesystem(out);
    } catch (GeneralSecurityException unavailable) {
      throw new IOException("this Java cannot encrypt with AES-256", unavailable);
    }
  }
}
