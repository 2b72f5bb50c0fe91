package runoff.formula.builtin;

import static runoff.formula.builtin.Parameter.array;
import static runoff.formula.builtin.Signature.takes;
import static runoff.formula.value.FormulaError.require;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.formula.value.FormulaError;
import runoff.formula.value.Matrix;
import runoff.formula.value.Numbers;
import runoff.formula.value.UnsupportedFormula;

/** Products and inverses of arrays. */
final class MatrixFunctions {
  private static final double TOLERANCE = 1e-10;

  /** Bounds the time of a product or an inverse, which cannot be interrupted: 1,000 × 1,000. */
  private static final long MAX_MULTIPLICATIONS = 1_000_000_000;

  private MatrixFunctions() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "SUMPRODUCT" ->
          takes(array("factors")).andMore().givesNumber(MatrixFunctions::sumOfProducts);
      case "MMULT" ->
          takes(array("left"), array("right"))
              .gives(a -> product(numbers(a.array(0)), numbers(a.array(1))));
      case "MDETERM" ->
          takes(array("matrix")).givesNumber(a -> decompose(a).getDeterminant()).within(TOLERANCE);
      case "MINVERSE" -> takes(array("matrix")).gives(MatrixFunctions::inverse).within(TOLERANCE);
      case "MUNIT" -> takes("size").gives(a -> identity(a.integer(0)));
      default -> null;
    };
  }

  /** The rows of a matrix that holds nothing but numbers. */
  static double[][] numbers(Matrix matrix) {
    require(
        matrix.usedRows() == matrix.rows() && matrix.usedColumns() == matrix.columns(),
        Errors.VALUE);
    double[][] rows = new double[matrix.rows()][matrix.columns()];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < rows[row].length; column++) {
        if (!(FormulaError.raiseIfError(matrix.at(row, column)) instanceof Cell.Numeric number)) {
          throw new FormulaError(Errors.VALUE);
        }
        rows[row][column] = number.value();
      }
    }
    return rows;
  }

  private static double sumOfProducts(BuiltinArguments arguments) {
    List<Matrix> factors =
        IntStream.range(0, arguments.count()).mapToObj(arguments::array).toList();
    int rows = 0;
    int columns = 0;
    for (Matrix factor : factors) {
      if (factor.rows() != factors.get(0).rows() || factor.columns() != factors.get(0).columns()) {
        factors.get(0).forEach(FormulaError::raiseIfError);
        throw new FormulaError(Errors.VALUE);
      }
      if (factors.size() > 1 && factor.isSingle() && factor.at(0, 0) instanceof Cell.Text) {
        throw new UnsupportedFormula("releases of Excel differ on a single text in SUMPRODUCT");
      }
      rows = Math.max(rows, factor.usedRows());
      columns = Math.max(columns, factor.usedColumns());
    }
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        double product = 1;
        for (Matrix factor : factors) {
          product *=
              FormulaError.raiseIfError(factor.at(row, column)) instanceof Cell.Numeric number
                  ? number.value()
                  : 0;
        }
        sum += product;
      }
    }
    return sum;
  }

  private static Matrix product(double[][] left, double[][] right) {
    require(left[0].length == right.length, Errors.VALUE);
    requireAffordable((long) left.length * right.length * right[0].length);
    Matrix product =
        Matrix.of(
            left.length,
            right[0].length,
            (row, column) -> {
              double sum = 0;
              for (int k = 0; k < right.length; k++) {
                sum += left[row][k] * right[k][column];
              }
              return Numbers.cell(sum);
            });
    product.forEach(FormulaError::raiseIfError);
    return product;
  }

  private static LUDecomposition decompose(BuiltinArguments arguments) {
    double[][] rows = numbers(arguments.array(0));
    require(rows.length == rows[0].length, Errors.VALUE);
    requireAffordable((long) rows.length * rows.length * rows.length);
    return new LUDecomposition(MatrixUtils.createRealMatrix(rows), Double.MIN_NORMAL);
  }

  private static Matrix inverse(BuiltinArguments arguments) {
    LUDecomposition factors = decompose(arguments);
    require(factors.getSolver().isNonSingular(), Errors.NUM);
    double[][] inverse = factors.getSolver().getInverse().getData();
    return Matrix.of(inverse.length, inverse.length, (r, c) -> Numbers.cell(inverse[r][c]));
  }

  private static void requireAffordable(long multiplications) {
    if (multiplications > MAX_MULTIPLICATIONS) {
      throw new UnsupportedFormula("its matrices take more work than two of 1,000 × 1,000");
    }
  }

  private static Matrix identity(int size) {
    require(size >= 1, Errors.VALUE);
    return Matrix.of(size, size, (r, c) -> Cell.of(r == c ? 1 : 0));
  }
}
