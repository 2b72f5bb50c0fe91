package runoff.docs;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import runoff.function.catalogue.Catalogue;
import runoff.function.declare.Family;
import runoff.function.declare.FunctionDefinition;
import runoff.function.declare.Option;
import runoff.function.declare.Output;
import runoff.function.declare.Sample;
import runoff.testing.Generated;

/** Writes the function reference from the catalogue. What many functions share is listed once. */
class ReferencePageTest {
  private final StringBuilder page = new StringBuilder();
  private final List<Option<?>> sharedOptions =
      Catalogue.require("MACK_MSEP").options().stream()
          .filter(
              option ->
                  option.name().equals("level")
                      || Catalogue.require("CL_RESERVE").options().contains(option))
          .toList();
  private final List<Output> sharedOutputs =
      Catalogue.require("MACK_MSEP").outputs().stream()
          .filter(Catalogue.require("BSCR_MSEP").outputs()::contains)
          .toList();

  @Test
  void isCurrent() throws IOException {
    line("# Function reference\n");
    line(
        "This page is generated from the catalogue. [Calling a function](calling.md) explains `show`, options");
    line("and how ranges are read. Start with the everyday functions.\n");
    for (Family family : Family.values()) {
      table(family.title() + " | gives", members(family).map(this::indexRow));
    }
    line("## The examples' ranges\n");
    line(
        "The workbook `examples/samples.xlsx` holds all these ranges under these names. Open it, and");
    line(
        "type any formula of the manual on its first sheet to get the figures that the manual gives.\n");
    table(
        "name | range",
        Arrays.stream(Sample.values()).map(s -> code(s.rangeName()) + " | " + s.description()));
    line("## Shared options and outputs\n");
    line("Each function lists those of them that it has.\n");
    optionTable(sharedOptions);
    outputTable(sharedOutputs, sharedOutputs);
    for (Family family : Family.values()) {
      line("## " + family.title() + "\n");
      members(family).forEach(this::describe);
    }
    Generated.assertCurrent(Path.of("docs/functions.md"), page.toString().strip() + "\n");
  }

  private static Stream<FunctionDefinition> members(Family family) {
    return Catalogue.functions().stream().filter(function -> function.family() == family);
  }

  private String indexRow(FunctionDefinition function) {
    return "["
        + code(function.id())
        + "](#"
        + function.id().toLowerCase(Locale.ROOT)
        + ") | "
        + function.description();
  }

  private void describe(FunctionDefinition function) {
    line("### " + function.id() + "\n");
    String headline =
        function.headline().isEmpty()
            ? ""
            : " Without `show` it returns " + code(function.headline()) + ".";
    line(code(function.signature()) + "\n\n" + function.description() + headline + "\n");
    line("```excel\n" + function.example().formula() + "\n```\n");
    table(
        "data | holds",
        function.data().stream().map(data -> code(data.name()) + " | " + data.help()));
    List<Option<?>> own = new ArrayList<>(function.options());
    own.removeAll(sharedOptions);
    optionTable(own);
    outputTable(
        function.outputs().stream().filter(o -> !sharedOutputs.contains(o)).toList(),
        function.outputs());
    names(
        "Shared options",
        function.options().stream().filter(sharedOptions::contains).map(Option::name));
    names(
        "Shared outputs",
        function.outputs().stream()
            .filter(
                output -> sharedOutputs.contains(output) && output.shape() != Output.Shape.TOTAL)
            .map(Output::name));
  }

  private void optionTable(List<Option<?>> options) {
    table(
        "option | values | default | meaning",
        options.stream()
            .map(
                o ->
                    String.join(
                        " | ",
                        code(o.displayName()),
                        o.describeValues(),
                        o.defaultText(),
                        o.help())));
  }

  private void outputTable(List<Output> outputs, List<Output> all) {
    List<String> names = all.stream().map(Output::name).toList();
    table(
        "show | shape | meaning",
        outputs.stream()
            .filter(output -> output.shape() != Output.Shape.TOTAL)
            .map(
                output -> {
                  String total = "total_" + output.name();
                  String shown =
                      code(output.name()) + (names.contains(total) ? ", " + code(total) : "");
                  return String.join(" | ", shown, Option.word(output.shape()), output.help());
                }));
  }

  private void names(String title, Stream<String> names) {
    String list = names.map(ReferencePageTest::code).collect(joining(", "));
    if (!list.isEmpty()) {
      line(title + ": " + list + ".\n");
    }
  }

  private void table(String header, Stream<String> rows) {
    String body = rows.map(row -> "| " + row + " |\n").collect(joining());
    if (!body.isEmpty()) {
      line("| " + header + " |\n|" + header.replaceAll("[^|]+", "---") + "|\n" + body);
    }
  }

  private void line(String text) {
    page.append(text).append('\n');
  }

  private static String code(String text) {
    return "`" + text + "`";
  }
}
