package runoff.formula.evaluate;

import java.util.HashMap;
import java.util.Map;
import runoff.formula.value.Value;

/**
 * What an expression is evaluated under.
 *
 * @param variables those of the LETs and LAMBDAs around it
 */
record Scope(Mode mode, Map<String, Value> variables) {
  static final Scope PLAIN = new Scope(Mode.PLAIN, Map.of());
  static final Scope ARRAY = new Scope(Mode.ARRAY, Map.of());

  /** What becomes of a range where one value is wanted. */
  enum Mode {
    /** It gives the cell in the formula's own row or column. */
    PLAIN,
    /**
     * Inside a function such as SUMPRODUCT in a plain formula. It is as {@link #ARRAY}, except that
     * the condition of an IF is as {@link #PLAIN}.
     */
    ARRAY_ARGUMENT,
    /** The operation is applied to each cell. */
    ARRAY
  }

  Scope in(Mode newMode) {
    return newMode == mode ? this : new Scope(newMode, variables);
  }

  Scope forArrayArgument() {
    return mode == Mode.PLAIN ? in(Mode.ARRAY_ARGUMENT) : this;
  }

  Scope with(String name, Value value) {
    Map<String, Value> more = new HashMap<>(variables);
    more.put(name, value);
    return new Scope(mode, more);
  }
}
