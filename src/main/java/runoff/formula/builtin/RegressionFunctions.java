package runoff.formula.builtin;

import static runoff.formula.builtin.Parameter.array;
import static runoff.formula.builtin.Parameter.single;
import static runoff.formula.builtin.Signature.takes;
import static runoff.formula.value.FormulaError.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.jspecify.annotations.Nullable;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.cell.Grid;
import runoff.formula.value.Matrix;
import runoff.formula.value.Numbers;
import runoff.formula.value.UnsupportedFormula;
import runoff.formula.value.Value;

/** LINEST and TREND, and on the logarithms LOGEST and GROWTH. */
final class RegressionFunctions {
  private static final double TOLERANCE = 1e-10;

  /** The library's statistics take memory in the square of the number of points. */
  private static final int MAX_POINTS = 2_000;

  private final OLSMultipleLinearRegression regression;
  private final Matrix known;
  private final boolean exponential;
  private final boolean intercept;
  private final int variables;
  private final int points;
  private final double largestX;

  /** The rounding noise in a fitted value. */
  private final double noise;

  /** The intercept first, if there is one. */
  private final double[] coefficients;

  private RegressionFunctions(BuiltinArguments arguments, boolean exponential, boolean intercept) {
    this.known = arguments.array(0);
    this.exponential = exponential;
    this.intercept = intercept;
    Matrix x = predictors(arguments);
    boolean oneVariable = x.rows() == known.rows() && x.columns() == known.columns();
    require(
        oneVariable
            || (known.columns() == 1 ? x.rows() == known.rows() : x.columns() == known.columns()),
        Errors.REF);
    double[] y = Arrays.stream(numbers(known)).flatMapToDouble(Arrays::stream).toArray();
    if (exponential) {
      require(Arrays.stream(y).allMatch(value -> value > 0), Errors.NUM);
      Arrays.setAll(y, k -> Math.log(y[k]));
    }
    double[][] rows = observations(x, oneVariable);
    this.variables = rows[0].length;
    this.points = y.length;
    if (points <= variables || points > MAX_POINTS) {
      throw new UnsupportedFormula("its regression has too few or too many points");
    }
    this.noise = 1e-14 * Arrays.stream(y).map(Math::abs).max().orElseThrow();
    this.largestX =
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    this.regression = new OLSMultipleLinearRegression(1e-11 * largestX);
    regression.setNoIntercept(!intercept);
    regression.newSampleData(y, rows);
    try {
      this.coefficients = regression.estimateRegressionParameters();
    } catch (SingularMatrixException collinear) {
      throw new UnsupportedFormula("its regression has collinear variables");
    }
  }

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "LINEST", "LOGEST" ->
          takes(array("y"))
              .optional(array("x"), single("intercept"), single("statistics"))
              .gives(a -> statistics(a, name.equals("LOGEST")))
              .within(TOLERANCE);
      case "TREND", "GROWTH" ->
          takes(array("y"))
              .optional(array("x"), array("new_x"), single("intercept"))
              .gives(a -> predictions(a, name.equals("GROWTH")))
              .within(TOLERANCE);
      default -> null;
    };
  }

  private static Value statistics(BuiltinArguments arguments, boolean exponential) {
    RegressionFunctions fit =
        new RegressionFunctions(arguments, exponential, flag(arguments, 2, true));
    List<Cell> estimates =
        fit.lastFirst(
            Arrays.stream(fit.coefficients).map(fit::untransformed).toArray(),
            Cell.of(fit.untransformed(0)));
    if (!flag(arguments, 3, false)) {
      arguments.allowNoise(exponential ? 0 : fit.noise / Math.max(1, fit.largestX));
      return Matrix.column(estimates).transposed();
    }
    int freedom = fit.points - fit.coefficients.length;
    double residual = fit.regression.calculateResidualSumOfSquares();
    double total = fit.regression.calculateTotalSumOfSquares();
    if (residual <= 1e-20 * total || freedom == 0) {
      throw new UnsupportedFormula("the statistics of a perfect fit are rounding noise");
    }
    return Matrix.of(
        Grid.ofRows(
            List.of(
                estimates,
                fit.lastFirst(
                    fit.regression.estimateRegressionParametersStandardErrors(), Errors.NA),
                Grid.row(1 - residual / total, Math.sqrt(residual / freedom)).cells(),
                Grid.row((total - residual) / fit.variables / (residual / freedom), freedom)
                    .cells(),
                Grid.row(total - residual, residual).cells()),
            Errors.NA));
  }

  private static Value predictions(BuiltinArguments arguments, boolean exponential) {
    RegressionFunctions fit =
        new RegressionFunctions(arguments, exponential, flag(arguments, 3, true));
    Matrix x = arguments.has(2) ? arguments.array(2) : fit.predictors(arguments);
    double[][] rows = fit.observations(x, fit.variables == 1);
    require(rows[0].length == fit.variables, Errors.REF);
    arguments.allowNoise(exponential ? 0 : fit.noise);
    if (fit.variables == 1) {
      return Matrix.of(x.rows(), x.columns(), (r, c) -> fit.predict(rows[r * x.columns() + c]));
    }
    Matrix column = Matrix.of(rows.length, 1, (r, c) -> fit.predict(rows[r]));
    return fit.known.columns() == 1 ? column : column.transposed();
  }

  /** Any error among the data, as any text, makes a regression #VALUE!. */
  private static double[][] numbers(Matrix data) {
    data.forEach(cell -> require(cell instanceof Cell.Numeric, Errors.VALUE));
    return MatrixFunctions.numbers(data);
  }

  private static boolean flag(BuiltinArguments arguments, int index, boolean otherwise) {
    require(!(arguments.cell(index) instanceof Cell.ErrorValue), Errors.VALUE);
    return arguments.truth(index, otherwise);
  }

  private Matrix predictors(BuiltinArguments arguments) {
    return arguments.has(1)
        ? arguments.array(1)
        : Matrix.of(known.rows(), known.columns(), (r, c) -> Cell.of(r * known.columns() + c + 1));
  }

  /** A row for each point. Several variables lie side by side with the known values. */
  private double[][] observations(Matrix x, boolean oneVariable) {
    if (oneVariable) {
      return numbers(Matrix.column(x.cells()));
    }
    require(known.rows() == 1 || known.columns() == 1, Errors.REF);
    return numbers(known.columns() == 1 ? x : x.transposed());
  }

  private Cell predict(double[] x) {
    double sum = intercept ? coefficients[0] : 0;
    for (int k = 0; k < variables; k++) {
      sum += coefficients[intercept ? k + 1 : k] * x[k];
    }
    return Numbers.cell(untransformed(sum));
  }

  private double untransformed(double value) {
    return exponential ? Math.exp(value) : value;
  }

  private List<Cell> lastFirst(double[] values, Cell withoutIntercept) {
    List<Cell> cells = new ArrayList<>(intercept ? List.of() : List.of(withoutIntercept));
    Arrays.stream(values).forEach(value -> cells.add(Numbers.cell(value)));
    Collections.reverse(cells);
    return cells;
  }
}
