package runoff.claims.file;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import runoff.InputException;

/**
 * A text file's character set.
 *
 * @param assumed true for a code page, which no file names
 */
record Encoding(Charset charset, boolean assumed) {
  private static final int SAMPLE_BYTES = 4096;
  private static final char LAST_ASCII = 127;
  private static final char REPLACEMENT = '\uFFFD';

  /** A byte-order mark decides; then the user; then the bytes. */
  static Encoding of(Path file, @Nullable Charset given) throws IOException {
    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes(SAMPLE_BYTES);
    }
    Charset marked = byMark(HexFormat.of().formatHex(start, 0, Math.min(4, start.length)));
    if (marked != null) {
      return new Encoding(marked, false);
    }
    if (given != null) {
      return new Encoding(given, false);
    }
    int even = countZeros(start, 0);
    int odd = countZeros(start, 1);
    if (Math.abs(even - odd) > start.length / 8) {
      return new Encoding(odd > even ? UTF_16LE : UTF_16BE, false);
    }
    if (even + odd > 0) {
      throw new InputException(
          file
              + " holds zero bytes, so it is neither text nor an .xlsx workbook. Save it as CSV or .xlsx.");
    }
    return isAscii(file) || isUtf8(file)
        ? new Encoding(UTF_8, false)
        : new Encoding(Charset.forName("windows-1252"), true);
  }

  String description() {
    return charset.name()
        + (assumed ? " text (it is not UTF-8; --encoding names another code page)" : " text");
  }

  private static @Nullable Charset byMark(String start) {
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName(start.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return start.startsWith("ff") ? UTF_16LE : UTF_16BE;
    }
    return start.startsWith("efbbbf") ? UTF_8 : null;
  }

  private static int countZeros(byte[] bytes, int first) {
    int zeros = 0;
    for (int at = first; at < bytes.length; at += 2) {
      zeros += bytes[at] == 0 ? 1 : 0;
    }
    return zeros;
  }

  /** Most files are, and finding that out takes no decoding. */
  private static boolean isAscii(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int at = 0; at < count; at++) {
          if (buffer[at] < 0) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** The first accented letter may be on the last line, so the whole file is looked at. */
  private static boolean isUtf8(Path file) throws IOException {
    long valid = 0;
    long broken = 0;
    try (Reader reader = new InputStreamReader(Files.newInputStream(file), UTF_8)) {
      char[] buffer = new char[1 << 16];
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        for (int at = 0; at < count; at++) {
          if (buffer[at] > LAST_ASCII) {
            broken += buffer[at] == REPLACEMENT ? 1 : 0;
            valid += buffer[at] == REPLACEMENT ? 0 : 1;
          }
        }
      }
    }
    // A code page gives valid sequences only by chance. Mostly valid text is UTF-8 with a flaw,
    // which reading it will report.
    return broken == 0 || valid > 3 * broken;
  }
}
