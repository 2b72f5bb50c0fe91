package runoff.workbook.create;

import static org.apache.poi.xssf.usermodel.XSSFRelation.NS_SPREADSHEETML;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.FontFamily;
import org.apache.poi.ss.usermodel.FontUnderline;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.xssf.model.StylesTable;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlCursor;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTDxf;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTFont;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTXf;
import runoff.workbook.create.Style.Role;

/** Makes POI's style for each {@link Style} that a workbook uses, once. */
final class CellStyles {
  static final String NAVY = "1F3864";
  static final String GREY = "595959";
  static final String FONT = "Calibri";

  /** A conditional format's number is its place in this list. */
  static final List<ConditionalStyle> SHADES = List.of(ConditionalStyle.values());

  private static final int BUILT_IN_NORMAL = 0;
  private static final int BUILT_IN_INPUT = 20;

  private record Use(Style style, boolean quoted) {}

  private final XSSFWorkbook workbook;
  private final Map<Role, XSSFFont> fonts = new EnumMap<>(Role.class);
  private final Map<Use, XSSFCellStyle> made = new HashMap<>();

  /** The cells of a table share one object, which is quicker to find than its equal. */
  private final IdentityHashMap<Style, XSSFCellStyle> seen = new IdentityHashMap<>();

  CellStyles(XSSFWorkbook workbook) {
    this.workbook = workbook;
    fonts.put(Role.PLAIN, styledFont(workbook.getFontAt(0), Role.PLAIN));
    nameTheInputStyle();
    for (ConditionalStyle shade : SHADES) {
      CTDxf look = CTDxf.Factory.newInstance();
      look.addNewFont().addNewColor().setRgb(rgb("FF" + shade.font));
      look.addNewFill().addNewPatternFill().addNewBgColor().setRgb(rgb("FF" + shade.fill));
      workbook.getStylesSource().putDxf(look);
    }
  }

  /**
   * The style of a cell.
   *
   * @param quoted true to keep text from becoming a formula or a number when its cell is edited
   */
  XSSFCellStyle of(Style style, boolean quoted) {
    return quoted
        ? made.computeIfAbsent(new Use(style, true), this::create)
        : seen.computeIfAbsent(style, s -> made.computeIfAbsent(new Use(s, false), this::create));
  }

  static byte[] rgb(String colour) {
    return HexFormat.of().parseHex(colour);
  }

  /** Inputs have Excel's own cell style Input, so that a user can find or restyle them all. */
  private void nameTheInputStyle() {
    StylesTable table = workbook.getStylesSource();
    CTXf look = (CTXf) of(Style.TEXT.as(Role.INPUT), false).getCoreXf().copy();
    look.unsetXfId();
    look.unsetAlignment();
    table.putCellStyleXf(look);
    // POI's usual schemas have no class for the list of named styles.
    try (XmlCursor cursor = table.getCTStylesheet().newCursor()) {
      cursor.toEndToken();
      cursor.beginElement("cellStyles", NS_SPREADSHEETML);
      name(cursor, "Normal", 0, BUILT_IN_NORMAL);
      name(cursor, "Input", 1, BUILT_IN_INPUT);
    }
  }

  private static void name(XmlCursor cursor, String name, int look, int builtIn) {
    cursor.beginElement("cellStyle", NS_SPREADSHEETML);
    cursor.insertAttributeWithValue("name", name);
    cursor.insertAttributeWithValue("xfId", String.valueOf(look));
    cursor.insertAttributeWithValue("builtinId", String.valueOf(builtIn));
    cursor.insertAttributeWithValue("customBuiltin", "1");
    cursor.toNextToken();
  }

  private XSSFCellStyle create(Use use) {
    Style style = use.style();
    XSSFCellStyle cell = workbook.createCellStyle();
    cell.setFont(
        fonts.computeIfAbsent(style.role(), role -> styledFont(workbook.createFont(), role)));
    cell.setDataFormat(workbook.createDataFormat().getFormat(style.format()));
    cell.setAlignment(
        style.alignment() == Style.Alignment.RIGHT
            ? HorizontalAlignment.RIGHT
            : HorizontalAlignment.LEFT);
    if (style.alignment() == Style.Alignment.INDENTED) {
      cell.setIndention((short) 1);
    }
    cell.setVerticalAlignment(VerticalAlignment.CENTER);
    cell.setWrapText(style.wraps());
    cell.setQuotePrefixed(use.quoted());
    cell.getCoreXf().setApplyAlignment(true);
    switch (style.role()) {
      case HEADER -> {
        fill(cell, NAVY);
        cell.setBorderLeft(BorderStyle.THIN);
        cell.setLeftBorderColor(colour("FFFFFF"));
      }
      case TOTAL -> {
        fill(cell, "E9EEF6");
        cell.setBorderTop(BorderStyle.THIN);
        cell.setTopBorderColor(colour(NAVY));
      }
      case INPUT -> {
        fill(cell, "FFF8D6");
        frame(cell, colour("D9C98A"));
        cell.getCoreXf().setXfId(1);
      }
      default -> {}
    }
    return cell;
  }

  /**
   * POI writes a font's properties in the order they are set, and Microsoft's schema needs this
   * order.
   */
  private static XSSFFont styledFont(XSSFFont font, Role role) {
    font.getCTFont().set(CTFont.Factory.newInstance());
    font.setBold(List.of(Role.TITLE, Role.SECTION, Role.HEADER, Role.TOTAL).contains(role));
    if (role == Role.LINK) {
      font.setUnderline(FontUnderline.SINGLE);
    }
    font.setFontHeight(
        switch (role) {
          case TITLE -> 16.0;
          case SECTION -> 12.0;
          case REMARK -> 9.0;
          default -> 10.0;
        });
    font.setColor(
        colour(
            switch (role) {
              case PLAIN, TOTAL -> "000000";
              case TITLE, SECTION -> NAVY;
              case HEADER -> "FFFFFF";
              case REMARK -> GREY;
              case LINK -> "0563C1";
              case DATA, INPUT -> "0000FF";
            }));
    font.setFontName(FONT);
    font.setFamily(FontFamily.SWISS);
    return font;
  }

  private static void fill(XSSFCellStyle cell, String colour) {
    cell.setFillForegroundColor(colour(colour));
    cell.setFillPattern(FillPatternType.SOLID_FOREGROUND);
  }

  private static void frame(XSSFCellStyle cell, XSSFColor colour) {
    cell.setBorderLeft(BorderStyle.THIN);
    cell.setBorderRight(BorderStyle.THIN);
    cell.setBorderTop(BorderStyle.THIN);
    cell.setBorderBottom(BorderStyle.THIN);
    cell.setLeftBorderColor(colour);
    cell.setRightBorderColor(colour);
    cell.setTopBorderColor(colour);
    cell.setBottomBorderColor(colour);
  }

  private static XSSFColor colour(String rgb) {
    return new XSSFColor(rgb("FF" + rgb));
  }
}
