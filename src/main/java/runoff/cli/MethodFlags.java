package runoff.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import runoff.InputException;
import runoff.cell.Grid;
import runoff.cell.Names;
import runoff.claims.Measure;
import runoff.claims.Portfolio;
import runoff.function.catalogue.ReservingMethod;
import runoff.function.catalogue.Volume;
import runoff.function.declare.ReadingOptions;
import runoff.layout.TriangleFormat;
import runoff.review.Assumptions;
import runoff.review.Review;

/** The flags that choose the methods and what they assume. */
final class MethodFlags {
  /** The command sets these options itself, from the file and from flags of their own. */
  private static final Set<String> RESERVED =
      Set.of(
          "incremental",
          "decimal",
          "settings",
          "loss_ratio",
          "discount",
          "level",
          "premium",
          "incurred",
          Assumptions.INCURRED_TAIL);

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      split = ",",
      completionCandidates = Words.class,
      description = "Any of ${COMPLETION-CANDIDATES}; or all that the data allow.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--loss-ratio",
      paramLabel = "RATIO",
      description =
          "Turns the premium into a prior: 0.75 or 75%%. Default: from each segment's own claims.")
  private @Nullable String lossRatio;

  @Option(
      names = "--option",
      paramLabel = "NAME=VALUE",
      description =
          "An option of the worksheet functions, such as periods=5, for each method that takes it. The value may be a list, as in \"factors=1.9,1.2,1.05\", or a file, as in \"weights=@weights.csv\".")
  private Map<String, String> options = new LinkedHashMap<>();

  static final class Words implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(ReservingMethod.values()).map(ReservingMethod::word).iterator();
    }
  }

  /** The assumptions, with those that only one command has. */
  Assumptions assumptions(@Nullable Double discount, double level, @Nullable String tail) {
    Map<String, Grid> values = values();
    ReadingOptions.SHAPE.forEach(option -> values.remove(option.name()));
    if (tail != null && values.put("tail", TypedValue.of(tail, () -> false)) != null) {
      throw new InputException("give the tail once: with --tail or with --option.");
    }
    for (String name : values.keySet()) {
      if (RESERVED.contains(name)) {
        throw new InputException(
            "--option cannot set " + name + ". --help lists the flag that does.");
      }
    }
    named();
    return new Assumptions(
        lossRatio == null ? null : share("--loss-ratio", lossRatio, 0, 10),
        discount,
        level,
        values);
  }

  /** An option's value as it was typed, or null. */
  @Nullable String typed(String name) {
    return options.entrySet().stream()
        .filter(option -> Names.normalise(option.getKey()).equals(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }

  /** What the options say about a plain triangle. */
  TriangleFormat shape() {
    return ReadingOptions.shape(values());
  }

  /** The review by the methods that were named, or else by those of these that the data allow. */
  Review review(Portfolio portfolio, List<ReservingMethod> usual, Assumptions assumptions) {
    List<ReservingMethod> named = named();
    for (ReservingMethod method : named) {
      if (!allows(portfolio, method)) {
        throw new InputException(
            "the method "
                + method.word()
                + " needs a premium"
                + (method.volumes().contains(Volume.PRIOR) ? " or a prior" : "")
                + ". Give its column or its file with --premium.");
      }
    }
    if (lossRatio != null && (portfolio.hasPrior() || !portfolio.hasPremium())) {
      throw new InputException(
          "--loss-ratio turns a premium into a prior. Give it with --premium, and without a prior.");
    }
    List<ReservingMethod> offered = methods.isEmpty() ? usual : List.of(ReservingMethod.values());
    List<ReservingMethod> chosen =
        named.isEmpty()
            ? offered.stream().filter(method -> allows(portfolio, method)).toList()
            : named;
    if (!portfolio.has(Measure.PAID)
        && chosen.contains(ReservingMethod.CONSENSUS)
        && !named.isEmpty()) {
      throw new InputException("the method consensus needs paid claims. Give them with --paid.");
    }
    if (assumptions.options().containsKey(Assumptions.INCURRED_TAIL)
        && !(portfolio.has(Measure.PAID) && portfolio.has(Measure.INCURRED))) {
      throw new InputException(
          "--incurred-tail is for incurred claims beside paid ones. With one measure, use --tail.");
    }
    assumptions
        .options()
        .forEach(
            (name, value) ->
                requireTaken(
                    name.equals(Assumptions.INCURRED_TAIL) ? "tail" : name, value, chosen));
    return new Review(portfolio, chosen, assumptions);
  }

  /** True if some segment has the premium or the prior that the method needs. */
  static boolean allows(Portfolio portfolio, ReservingMethod method) {
    return method.volume(portfolio.hasPremium(), portfolio.hasPrior()).isPresent();
  }

  /** A number that may be written in per cent, strictly between two bounds. */
  static double share(String flag, String typed, double above, double below) {
    double number = TypedValue.number(typed);
    if (!(number > above && number < below)) {
      throw new InputException(
          "%s must be above %s and below %s, but it is %s. Write 5 per cent as 0.05 or 5%%."
              .formatted(
                  flag,
                  Grid.of(above).first().display(),
                  Grid.of(below).first().display(),
                  Names.quote(typed)));
    }
    return number;
  }

  /** The methods that were named; none for "all". */
  private List<ReservingMethod> named() {
    return methods.stream().anyMatch("all"::equalsIgnoreCase)
        ? List.of()
        : methods.stream().map(MethodFlags::method).distinct().toList();
  }

  /** A method answers to its word, its title and its function, with or without the ending. */
  static ReservingMethod method(String typed) {
    for (ReservingMethod method : ReservingMethod.values()) {
      String id = method.functionId();
      if (Stream.of(method.word(), method.title(), id, id.replaceFirst("_(RESERVE|MSEP)$", ""))
          .anyMatch(name -> squeezed(name).equals(squeezed(typed)))) {
        return method;
      }
    }
    List<String> words =
        Arrays.stream(ReservingMethod.values()).map(ReservingMethod::word).toList();
    throw new InputException(
        "there is no method "
            + Names.quote(typed)
            + "."
            + Names.suggest(typed, words)
            + " --method takes "
            + String.join(", ", words)
            + " or all.");
  }

  private static String squeezed(String name) {
    return Names.normalise(name).replace("_", "");
  }

  /** A wrong option is refused once, not in every segment. */
  private static void requireTaken(String name, Grid value, List<ReservingMethod> chosen) {
    List<runoff.function.declare.Option<?>> known =
        chosen.stream().flatMap(method -> method.function().options().stream()).toList();
    known.stream()
        .filter(option -> option.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "none of the methods takes the option "
                        + Names.quote(name)
                        + "."
                        + Names.suggest(
                            name, known.stream().map(option -> option.name()).toList())))
        .check(value);
  }

  private Map<String, Grid> values() {
    Map<String, Grid> values = new LinkedHashMap<>();
    options.forEach(
        (name, value) ->
            values.put(
                Names.normalise(name),
                TypedValue.of(
                    value,
                    () ->
                        Stream.of(ReservingMethod.values())
                            .anyMatch(method -> method.function().takesRange(name)))));
    return values;
  }
}
