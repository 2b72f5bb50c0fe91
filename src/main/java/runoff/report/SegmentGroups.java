package runoff.report;

import static runoff.report.MissingFigures.MISSING;

import java.util.List;
import java.util.Optional;
import runoff.cell.Area;

/**
 * The values of the first key, by which the segments' figures are added up.
 *
 * @param keys the column that has each segment's value
 */
record SegmentGroups(String keyName, List<String> names, String keys) {
  /** Empty if the file is not split, or there are too many to list. */
  static Optional<SegmentGroups> of(Report report, SegmentsSheet.Columns segments) {
    List<String> keyNames = report.portfolio().keyNames();
    if (keyNames.isEmpty()) {
      return Optional.empty();
    }
    List<String> names =
        report.portfolio().segments().stream().map(s -> s.key().get(0)).distinct().toList();
    return names.size() > Report.FEW
        ? Optional.empty()
        : Optional.of(new SegmentGroups(keyNames.get(0), names, segments.groups()));
  }

  /** The sum of a column of the segments over the group that a cell names, or n/a. */
  String sum(Area name, String amounts) {
    // SUMIF would read a name such as "<5" or "A*" as a pattern.
    return "IF(%1$s--ISNUMBER(%2$s))=0,%3$s,%1$s%2$s))"
        .formatted("SUMPRODUCT(--EXACT(" + keys + "," + name + "),", amounts, MISSING);
  }
}
