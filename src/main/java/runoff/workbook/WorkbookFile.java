package runoff.workbook;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import runoff.workbook.archive.Archive;

/**
 * The bytes of a workbook.
 *
 * @param name how messages name the file
 * @param protection null unless the bytes are an encrypted package
 */
record WorkbookFile(String name, byte[] bytes, @Nullable Protection protection) {
  static WorkbookFile read(Path file, @Nullable Password password) throws IOException {
    byte[] bytes = Archive.readFile(file);
    String name = file.toString();
    return new WorkbookFile(name, bytes, Protection.open(name, bytes, password));
  }

  Archive openArchive() {
    return Archive.open(name, protection == null ? bytes : protection.content());
  }
}
