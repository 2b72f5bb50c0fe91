package runoff.workbook.archive;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;

/** Fails if a part exceeds the size or misses the checksum that the zip directory declares. */
final class VerifiedStream extends CheckedInputStream {
  private final long checksum;
  private long remaining;
  private boolean ended;

  VerifiedStream(InputStream in, ZipEntry entry) {
    super(in, new CRC32());
    this.checksum = entry.getCrc();
    this.remaining = entry.getSize();
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (ended) {
      return -1;
    }
    int count = super.read(bytes, offset, length);
    remaining -= Math.max(count, 0);
    if (remaining < 0) {
      throw new IOException("it is larger than it declares");
    }
    if (count < 0) {
      ended = true;
      close();
      if (getChecksum().getValue() != checksum) {
        throw new IOException("its checksum is wrong");
      }
    }
    return count;
  }
}
