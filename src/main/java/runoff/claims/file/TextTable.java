package runoff.claims.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import runoff.InputException;
import runoff.cell.Cell;
import runoff.cell.DecimalMark;
import runoff.cell.Names;

/** A delimited text file. */
record TextTable(Path file, Encoding encoding, char delimiter, KeptRows kept) implements TableFile {
  private static final int SAMPLE_CHARACTERS = 16_384;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  /** Control-Z, with which old Windows programs end a file. */
  private static final String END_OF_FILE = "\u001A";

  private static final BitSet NO_DATES = new BitSet(0);

  static TextTable open(Path file, FileFormat format) throws IOException {
    if (format.sheet() != null) {
      throw new InputException(file + " is a text file, which has no sheets. Leave out --sheet.");
    }
    Encoding encoding = Encoding.of(file, format.encoding());
    Character given = format.delimiter();
    try (Reader reader = decode(Files.newInputStream(file), encoding)) {
      String sample = sample(reader);
      if (sample.stripLeading().matches("(?is)<(\\?xml|!doctype|html|table).*")) {
        throw new InputException(
            file + " is HTML or XML, not CSV. Open it in Excel and save it as CSV or .xlsx.");
      }
      return new TextTable(
          file,
          encoding,
          given != null ? given : Delimiters.detect(file.toString(), sample, format.decimalMark()),
          new KeptRows(Files.size(file)));
    } catch (CharacterCodingException wrong) {
      throw wrongEncoding(file, encoding, wrong);
    }
  }

  @Override
  public String name() {
    return file.toString();
  }

  @Override
  public String description() {
    return encoding.description() + ", separated by " + Delimiters.describe(delimiter);
  }

  @Override
  public String place(Row row) {
    return "line " + row.number();
  }

  /** Spreadsheets separate fields by commas only where the comma is not the decimal mark. */
  @Override
  public Optional<DecimalMark> usualDecimalMark() {
    return delimiter == ',' ? Optional.of(DecimalMark.POINT) : Optional.empty();
  }

  @Override
  public RowReader rows() {
    return kept.rows(this::parse);
  }

  @Override
  public void forgetRows() {
    kept.forget();
  }

  private RowReader parse() {
    try {
      return new Lines();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Bytes that a named encoding does not have are refused; a guessed one replaces them. */
  private static Reader decode(InputStream in, Encoding encoding) throws IOException {
    PushbackReader reader =
        new PushbackReader(
            encoding.assumed()
                ? new InputStreamReader(in, encoding.charset())
                : new InputStreamReader(in, encoding.charset().newDecoder()));
    int first = reader.read();
    while (first == BYTE_ORDER_MARK) {
      first = reader.read();
    }
    if (first >= 0) {
      reader.unread(first);
    }
    return reader;
  }

  private static String sample(Reader reader) throws IOException {
    CharBuffer buffer = CharBuffer.allocate(SAMPLE_CHARACTERS);
    boolean more = true;
    while (more && buffer.hasRemaining()) {
      more = reader.read(buffer) >= 0;
    }
    String text = buffer.flip().toString();
    int lastBreak = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
    return more && lastBreak > 0 ? text.substring(0, lastBreak) : text;
  }

  private static InputException wrongEncoding(Path file, Encoding encoding, Throwable cause) {
    return new InputException(
        file
            + " is not valid "
            + encoding.charset().name()
            + " text. Save it again as UTF-8, or name its code page with --encoding.",
        cause);
  }

  private static Cell cell(String field) {
    String text = Names.strip(field);
    // ="007" is how exports keep Excel from taking text for a number.
    if (text.length() > 2 && text.charAt(0) == '=' && text.charAt(1) == '"') {
      text = text.endsWith("\"") ? text.substring(2, text.length() - 1) : text;
    }
    return text.isEmpty() || text.equals(END_OF_FILE) ? Cell.blank() : Cell.of(text);
  }

  private final class Lines implements RowReader {
    private final FileChannel channel = FileChannel.open(file);
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private String[] fieldsAbove = {};
    private Cell[] cellsAbove = {};

    Lines() throws IOException {
      parser =
          CSVFormat.RFC4180
              .builder()
              .setDelimiter(delimiter)
              .setIgnoreSurroundingSpaces(true)
              .setTrailingData(true)
              .get()
              .parse(decode(Channels.newInputStream(channel), encoding));
      records = parser.iterator();
    }

    @Override
    public @Nullable Row next() {
      long line = parser.getCurrentLineNumber() + 1;
      try {
        for (; records.hasNext(); line = parser.getCurrentLineNumber() + 1) {
          CSVRecord record = records.next();
          Row row = Row.trimmed(line, cells(record), NO_DATES, record.size());
          if (row.width() > 0 && !declaresDelimiter(row)) {
            return row;
          }
        }
        return null;
      } catch (UncheckedIOException failure) {
        throw explain(failure, line);
      }
    }

    @Override
    public double progress() {
      try {
        return (double) channel.position() / Math.max(1, channel.size());
      } catch (IOException unknown) {
        return 0;
      }
    }

    @Override
    public void close() {
      try {
        parser.close();
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    /** A field that repeats the one above shares its cell, which saves memory and hashing. */
    private List<Cell> cells(CSVRecord record) {
      String[] fields = record.values();
      Cell[] cells = new Cell[fields.length];
      for (int k = 0; k < fields.length; k++) {
        boolean repeats = k < fieldsAbove.length && fields[k].equals(fieldsAbove[k]);
        cells[k] = repeats ? cellsAbove[k] : cell(fields[k]);
      }
      fieldsAbove = fields;
      cellsAbove = cells;
      return Arrays.asList(cells);
    }

    private static boolean declaresDelimiter(Row row) {
      return row.number() == 1 && row.width() == 1 && row.text(0).matches("(?i)sep=.?");
    }

    private RuntimeException explain(UncheckedIOException failure, long line) {
      if (failure.getCause() instanceof CharacterCodingException) {
        return wrongEncoding(file, encoding, failure);
      }
      return failure.getCause() instanceof CSVException
          ? new InputException(
              file + ", line " + line + ": a quotation mark is never closed. Close or remove it.",
              failure)
          : failure;
    }
  }
}
