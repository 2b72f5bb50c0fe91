package runoff.workbook;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.concurrent.ThreadLocalRandom;
import runoff.InputException;

/** Writes a file whole or not at all: a kill or a full disk leaves the old one as it was. */
public final class AtomicFile {
  /** Writes the new content. It may close the stream. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  public static void write(Path file, byte[] content) throws IOException {
    write(file, out -> out.write(content));
  }

  /**
   * Writes to a temporary file beside the target, flushes it to the disk and renames it. A file
   * that is replaced keeps its permissions, and a symbolic link keeps pointing at it.
   */
  public static void write(Path file, Content content) throws IOException {
    requireWritable(file);
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path temporary = target.resolveSibling(".runoff-" + unique + ".tmp");
    try {
      try (OutputStream out = new BufferedOutputStream(TemporaryFiles.create(temporary), 1 << 16)) {
        copyPermissions(target, temporary);
        content.writeTo(out);
      }
      try (FileChannel written = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (AccessDeniedException denied) {
      throw new AccessDeniedException(file.toString(), null, denied.getReason());
    } catch (IOException failed) {
      String reason =
          failed instanceof FileSystemException known ? known.getReason() : failed.getMessage();
      throw new FileSystemException(
          file.toString(), null, requireNonNullElse(reason, "it could not be written"));
    } finally {
      TemporaryFiles.delete(temporary);
    }
  }

  /**
   * Refuses a target that {@link #write} would refuse, so that a caller can ask before it works.
   */
  public static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || (Files.exists(file) && !Files.isRegularFile(file))) {
      throw new InputException(file + " is a folder or a device. Give the name of a file.");
    }
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          "the folder " + folder + " does not exist. Create it, or write somewhere else.");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new InputException(file + " is read-only. Make it writable, or write somewhere else.");
    }
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view == null || !Files.exists(from)) {
      return;
    }
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    view.setPermissions(old.permissions());
    try {
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException notAllowed) {
      // Only a privileged user may give a file away; for others it becomes their own.
    }
  }
}
