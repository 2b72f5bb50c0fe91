package runoff.report;

import static runoff.report.MissingFigures.MISSING;
import static runoff.report.MissingFigures.guarded;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.claims.Segment;
import runoff.review.SegmentReview;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/**
 * A segment as the sheets that list them all see it.
 *
 * @param cells where its results are, or null if it has no triangle and so no sheet
 */
record ListedSegment(SegmentGaps missing, SegmentSheet.@Nullable Cells cells) {

  Segment segment() {
    return missing.segment();
  }

  /** Only for a segment that has a sheet. */
  SegmentReview review() {
    return Objects.requireNonNull(missing.review());
  }

  List<SegmentGaps.Gap> gaps() {
    return missing.all();
  }

  /** The first column of a table with a row for each of these. */
  static NewTable.Column names(NewSheet list, NewTable table, List<ListedSegment> listed) {
    NewTable.Column names = table.column("Segment", Style.TEXT);
    for (int row = 0; row < listed.size(); row++) {
      listed.get(row).writeName(list, names.at(row));
    }
    return names;
  }

  /** Writes the segment's name, as a link if it has a sheet. */
  void writeName(NewSheet list, Area cell) {
    String name = segment().name();
    if (cells == null) {
      list.text(cell.top(), cell.left(), name, Style.TEXT.wrapped());
    } else {
      list.link(cell.top(), cell.left(), name, cells.sheet());
      list.format(cell, Style.LINK.wrapped());
    }
  }

  /** A formula for how many of its data and its methods have warnings. */
  String warningCount() {
    return cells == null ? "0" : cells.warnings().count();
  }

  /** A formula for the warnings on its data and its selected methods. */
  String warnings() {
    return result(cells -> cells.warnings().digest());
  }

  /**
   * A formula for one of its results, or n/a if it has no such cell. An error stays on the
   * segment's sheet, with its message.
   */
  String result(Function<SegmentSheet.Cells, @Nullable Area> cell) {
    Area found = cells == null ? null : cell.apply(cells);
    return cells == null || found == null ? MISSING : guarded(cells.sheet().reference(found));
  }
}
