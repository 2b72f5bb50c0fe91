package runoff.report;

import static runoff.report.MissingFigures.guarded;
import static runoff.review.ReportNames.AGE;
import static runoff.review.ReportNames.AGES;
import static runoff.review.ReportNames.DEVELOPED;
import static runoff.review.ReportNames.LATEST;
import static runoff.review.ReportNames.LOSS_RATIO;
import static runoff.review.ReportNames.OCCURRED;
import static runoff.review.ReportNames.PREMIUM;
import static runoff.review.ReportNames.PRIOR;
import static runoff.review.ReportNames.TO_ULTIMATE;
import static runoff.review.ReportNames.TRIANGLE;

import java.util.List;
import runoff.cell.Area;
import runoff.claims.LatestDiagonal;
import runoff.claims.Measure;
import runoff.workbook.create.Formulas;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;
import runoff.workbook.create.Validation;

/** Where each origin stands at the valuation, with its premium and its prior. */
record PositionExhibit(SegmentPage page, NewSheet sheet, NewTable table) {
  static void write(SegmentPage page) {
    NewTable table = page.byOrigin("Latest position by origin");
    PositionExhibit exhibit = new PositionExhibit(page, page.sheet(), table);
    LatestDiagonal latest = page.segment().latest();
    exhibit.given(AGE, "Age in months", Style.number("General"), page.review().latestAges());
    if (page.review().hasPartYear()) {
      exhibit.given(OCCURRED, "Share that has occurred", Style.PERCENT, latest.occurred());
    }
    page.measures().forEach(exhibit::writeMeasure);
    exhibit.writeVolumes();
    if (page.isOffCycle()) {
      page.remark(
          "The latest amounts are %d months later than the triangles' last diagonal, so their factors are interpolated. The oldest origin's development in those months is added to the last age's."
              .formatted(latest.monthsOffCycle()));
    }
    if (page.formulas().usesLossRatio() && !page.review().selections().lossRatioNote().isEmpty()) {
      page.remark("As the report was written: " + page.review().selections().lossRatioNote());
    }
  }

  private NewTable.Column given(String name, String header, Style style, double[] values) {
    return define(name, table.column(header, style.as(Style.Role.DATA)).numbers(values));
  }

  private NewTable.Column define(String name, NewTable.Column column) {
    sheet.define(name, column.body());
    return column;
  }

  private void writeMeasure(Measure measure) {
    String latest = page.name(measure, LATEST);
    if (page.isOffCycle()) {
      given(latest, measure.title(), page.amount(), page.review().latest(measure)).summed();
    } else {
      define(latest, table.column(measure.title(), page.amount()))
          .spill(page.formulas().latest(measure))
          .summed();
    }
    String header = page.measures().size() > 1 ? measure.title() + " developed" : "Developed";
    NewTable.Column developed = table.column(header, Style.PERCENT);
    define(page.name(measure, DEVELOPED), developed)
        .formulas(origin -> guarded("1/" + factor(measure, origin)));
  }

  /** The factor from an origin's latest amount to the ultimate of its whole period. */
  private String factor(Measure measure, int origin) {
    String factors = page.name(measure, TO_ULTIMATE);
    if (!page.isOffCycle()) {
      return "INDEX(%s,%d)".formatted(factors, page.segment().triangle(measure).observed(origin));
    }
    double[] ages = page.review().ages();
    double age = page.review().latestAges()[origin];
    if (age > ages[ages.length - 1]) {
      return "INDEX(%s,%d)".formatted(factors, ages.length);
    }
    Area at = page.cell(AGE, origin);
    String step = interimStep(page, measure);
    String curve = Formulas.call("FACTORS_AT", List.of(AGES, factors + step, at.toString()));
    return age < ages[0]
        ? "MAX(IFERROR(%s,0),INDEX(%s,1)%s*INDEX(%s,1)/%s)"
            .formatted(curve, factors, step, AGES, at)
        : curve;
  }

  /** Times the development that has been seen past the triangle's last age, or "". */
  static String interimStep(SegmentPage page, Measure measure) {
    int origin = page.review().interimOrigin();
    if (origin < 0) {
      return "";
    }
    Area last =
        page.sheet()
            .named(page.name(measure, TRIANGLE))
            .row(origin + 1)
            .column(page.segment().triangle(measure).observed(origin));
    return "*IF(AND(%1$s>0,%2$s>0),%2$s/%1$s,1)"
        .formatted(last, page.cell(page.name(measure, LATEST), origin));
  }

  private void writeVolumes() {
    LatestDiagonal latest = page.segment().latest();
    if (page.segment().hasPremium()) {
      given(PREMIUM, "Premium", page.amount(), latest.premium()).summed();
    }
    if (page.segment().hasPrior()) {
      define(PRIOR, table.column("Prior ultimate", page.amount().as(Style.Role.INPUT)))
          .numbers(latest.prior())
          .summed();
    }
    if (page.formulas().usesLossRatio()) {
      Area ratios =
          define(LOSS_RATIO, table.column("Prior loss ratio", Style.PERCENT.as(Style.Role.INPUT)))
              .numbers(page.review().selections().lossRatios())
              .body();
      sheet.validate(Validation.between(ratios, 0, 10, "Enter a loss ratio, such as 75%."));
    }
  }
}
