package runoff.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.report.RecalculatedReview;
import runoff.review.LiabilityNames;
import runoff.workbook.CellReport;
import runoff.workbook.CellReport.Status;
import runoff.workbook.RecalculationReport;
import runoff.workbook.RecalculationReport.Warning;

/** What {@code recalc} prints: the headline results, and every cell that needs attention. */
record RecalcSummary(PrintWriter out) {
  private static final int MAX_LISTED = 25;
  private static final int MAX_FAILURES = 200;
  private static final int MAX_WIDTH = 70;

  // A result's row, and the columns of it that text could stretch.
  private static final int ROW_WIDTH = 120;
  private static final int VALUE_WIDTH = 20;
  private static final int LABEL_WIDTH = 30;
  private static final int LEAST_FORMULA_WIDTH = 30;

  /** Text in quotes, a spill reference as a file stores it, or a prefix that Excel hides. */
  private static final Pattern STORED_FORM =
      Pattern.compile("(\"[^\"]*\"|'[^']*')|_xlfn\\.ANCHORARRAY\\(([^()]*)\\)|_xl(?:fn|ws|pm)\\.");

  /** The liability is {@code booked} if the ledger's file is written. */
  void print(
      RecalcJob job,
      RecalculationReport report,
      @Nullable RecalculatedReview review,
      boolean booked) {
    boolean checked = job.target() == null;
    int changed = report.changedCells().size();

    line(
        job.source() + (checked || job.source().equals(job.target()) ? "" : " -> " + job.target()));
    line(
        String.format(
            Locale.ROOT,
            "  %,d of %s calculated, %,d of them Runoff's; %,d %s.",
            report.evaluatedCount(),
            count(report.formulaCount(), "formula"),
            report.evaluatedRunoffCount(),
            changed,
            checked ? "out of date" : "changed"));
    if (review == null || review.selected().isEmpty()) {
      printResults(report.runoffCells());
      list("Warnings", report.warnings(), MAX_FAILURES, Warning::place, Warning::message);
    } else {
      printReview(review);
    }
    if (review != null) {
      LiabilityReport.printBasis(review, report, booked, out);
    }
    if (review != null && !review.selected().isEmpty()) {
      printWarnings(review.warnings());
    }
    if (checked) {
      section(
          "Out of date",
          report.changedCells(),
          MAX_LISTED,
          cell -> "saved " + value(cell.oldValue()) + ", should be " + value(cell.newValue()));
    }
    section("Kept as saved", report.cells(Status.KEPT), MAX_LISTED, CellReport::message);
    section(
        "Errors",
        report.cells(Status.ERROR),
        MAX_FAILURES,
        cell -> errorCode(cell) + " " + cell.message());
    section(
        "Blocked spills",
        report.cells(Status.BLOCKED),
        MAX_FAILURES,
        cell -> "#SPILL! " + cell.message());
    section("Stale", report.cells(Status.STALE), MAX_FAILURES, CellReport::message);
    if (!report.cells(Status.STALE).isEmpty()) {
      line(
          "  Open the workbook in Excel and save it"
              + (checked ? "." : ": it is marked to recalculate on opening."));
    }
    report.notices().forEach(notice -> line("  " + notice));
    if (review != null) {
      review.losses().forEach(loss -> line("Error: " + loss));
    }
  }

  /** Most of a review's formulas are its workings, which the audit trail has. */
  private void printReview(RecalculatedReview review) {
    List<List<Cell>> table = review.selected();
    double size =
        table.get(table.size() - 1).stream()
            .mapToDouble(cell -> cell instanceof Cell.Numeric number ? Math.abs(number.value()) : 0)
            .max()
            .orElse(0);
    UnaryOperator<Cell> rounded =
        cell ->
            cell instanceof Cell.Numeric number
                ? HeadlineReport.rounded(number.value(), size)
                : cell;
    line("");
    line("Selected:");
    AlignedText.print(
        Grid.ofRows(
            table.stream().map(row -> row.stream().map(rounded).toList()).toList(), Cell.of("")),
        out);
    review.selectedRemarks().forEach(this::line);
    line("");
    Function<String, Optional<String>> total =
        name -> review.total(name).map(rounded).map(AlignedText::format);
    total
        .apply(LiabilityNames.CLOSING)
        .ifPresent(
            closing -> {
              String net = total.apply(LiabilityNames.NET).orElse(closing);
              line(
                  "The closing liability is "
                      + closing
                      + (net.equals(closing) ? "." : ", or " + net + " net of the ceded share."));
            });
    review.liabilityRemarks().forEach(this::line);
  }

  private void printWarnings(List<String> warnings) {
    warnings.stream().limit(MAX_LISTED).forEach(warning -> line("Warning: " + warning));
    if (warnings.size() > MAX_LISTED) {
      line("The workbook has these and " + (warnings.size() - MAX_LISTED) + " more.");
    }
  }

  /** Takes the number of workbooks with each exit status. */
  void printTotals(int[] counts) {
    line(
        String.format(
            Locale.ROOT,
            "%s: %,d in order, %,d with cells to look at, %,d refused.",
            count(Arrays.stream(counts).sum(), "workbook"),
            counts[ExitStatus.OK],
            counts[ExitStatus.SOME_FAILED],
            counts[ExitStatus.REFUSED]));
  }

  /** Single figures are the headlines, so they come before tables. Texts come last. */
  private void printResults(List<CellReport> runoff) {
    List<CellReport> results =
        runoff.stream()
            .filter(cell -> cell.status() == Status.CALCULATED)
            .sorted(
                Comparator.comparing(RecalcSummary::isText)
                    .thenComparing(cell -> !cell.newValue().isScalar()))
            .toList();
    Function<CellReport, String> value =
        cell -> shortened(value(cell.newValue()), isText(cell) ? VALUE_WIDTH : MAX_WIDTH);
    int width = widest(results, value);
    int room = ROW_WIDTH - "    ".length() - widest(results, CellReport::address) - "  ".length();
    section(
        "Results",
        results,
        MAX_LISTED,
        cell -> {
          // What stands beside a text is as often another text of its kind as a label.
          boolean labelled = !cell.label().isBlank() && !isText(cell);
          String shown = value.apply(cell);
          String start =
              " ".repeat(width - shown.length())
                  + shown
                  + "  "
                  + (labelled ? shortened(cell.label(), LABEL_WIDTH) + "  " : "");
          return start
              + shortened(
                  asTyped(cell.formula()), Math.max(LEAST_FORMULA_WIDTH, room - start.length()));
        });
  }

  private static boolean isText(CellReport cell) {
    return cell.newValue().isScalar() && cell.newValue().first() instanceof Cell.Text;
  }

  private static int widest(List<CellReport> cells, Function<CellReport, String> text) {
    return cells.stream().limit(MAX_LISTED).map(text).mapToInt(String::length).max().orElse(0);
  }

  private static String asTyped(String formula) {
    return STORED_FORM
        .matcher(formula)
        .replaceAll(found -> found.group(1) != null ? "$1" : found.group(2) != null ? "$2#" : "");
  }

  private void section(
      String title, List<CellReport> cells, int limit, Function<CellReport, String> detail) {
    list(title, cells, limit, CellReport::address, detail);
  }

  private <T> void list(
      String title,
      List<T> cells,
      int limit,
      Function<T, String> address,
      Function<T, String> detail) {
    if (cells.isEmpty()) {
      return;
    }
    List<T> listed = cells.stream().limit(limit).toList();
    int width = listed.stream().map(address).mapToInt(String::length).max().orElse(0);
    line(String.format(Locale.ROOT, "  %s (%,d):", title, cells.size()));
    for (T cell : listed) {
      String place = address.apply(cell);
      line("    " + place + " ".repeat(width - place.length() + 2) + detail.apply(cell));
    }
    if (cells.size() > limit) {
      line(
          String.format(
              Locale.ROOT,
              "    and %,d more; --report FILE.json lists them all.",
              cells.size() - limit));
    }
  }

  private static String value(Grid value) {
    if (!value.isScalar()) {
      return value.rows() + " x " + value.columns() + " cells";
    }
    return value.first() instanceof Cell.Blank
        ? "nothing"
        : shortened(AlignedText.format(value.first()), MAX_WIDTH);
  }

  private static String errorCode(CellReport cell) {
    return cell.newValue().cells().stream()
        .filter(Cell.ErrorValue.class::isInstance)
        .findFirst()
        .orElseThrow()
        .display();
  }

  private static String count(int number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  private static String shortened(String text, int width) {
    return text.length() <= width ? text : text.substring(0, width - 3) + "...";
  }

  private void line(String text) {
    out.println(AlignedText.printable(text));
  }
}
