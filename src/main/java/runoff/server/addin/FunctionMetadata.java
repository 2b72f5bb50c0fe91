package runoff.server.addin;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import runoff.function.catalogue.Catalogue;
import runoff.function.declare.Data;
import runoff.function.declare.FunctionDefinition;

/** The document functions.json, from which Excel learns the functions and their arguments. */
public final class FunctionMetadata {
  private FunctionMetadata() {}

  /** Office disallows the name ECHO, and one bad entry can stop every function from registering. */
  public static boolean isOffered(FunctionDefinition function) {
    return !function.id().equals("ECHO");
  }

  /** The functions that Excel is given. */
  public static List<FunctionDefinition> offered() {
    return Catalogue.functions().stream().filter(FunctionMetadata::isOffered).toList();
  }

  public static String json() {
    JsonArray functions = new JsonArray();
    offered().forEach(function -> functions.add(describe(function)));
    JsonObject metadata = new JsonObject();
    // Without this, one #N/A below a triangle's diagonal would fail the call inside Excel.
    metadata.addProperty("allowErrorForDataTypeAny", true);
    metadata.add("functions", functions);
    return metadata.toString();
  }

  private static JsonObject describe(FunctionDefinition function) {
    JsonObject options = new JsonObject();
    options.addProperty("cancelable", true);
    JsonObject result = new JsonObject();
    result.addProperty("dimensionality", "matrix");

    JsonObject json = new JsonObject();
    json.addProperty("id", function.id());
    json.addProperty("name", function.id());
    json.addProperty("description", function.description());
    json.add("options", options);
    json.add("parameters", parameters(function));
    json.add("result", result);
    return json;
  }

  private static JsonArray parameters(FunctionDefinition function) {
    JsonArray parameters = new JsonArray();
    for (Data data : function.data()) {
      JsonObject parameter = matrix(data.name(), data.help());
      parameters.add(data.optional() ? marked(parameter, "optional") : parameter);
    }
    if (function.takesOptions()) {
      String more = " RUNOFF.EXPLAIN(\"" + function.id() + "\") lists them.";
      String show = "What to return, such as \"table\" or \"notes\"." + more;
      parameters.add(marked(matrix("show", show), "optional"));
      parameters.add(marked(matrix("options", "Pairs of a name and a value." + more), "repeating"));
    }
    return parameters;
  }

  /** Any other type would have Excel turn blanks into zeros, or refuse labels. */
  private static JsonObject matrix(String name, String description) {
    JsonObject parameter = new JsonObject();
    parameter.addProperty("name", name);
    parameter.addProperty("description", description);
    parameter.addProperty("type", "any");
    parameter.addProperty("dimensionality", "matrix");
    return parameter;
  }

  /**
   * Sets a flag. None is ever written as false, because a false flag on a repeating matrix has been
   * reported to stop Excel from installing an add-in.
   */
  private static JsonObject marked(JsonObject parameter, String flag) {
    parameter.addProperty(flag, true);
    return parameter;
  }
}
