/** @import { Host } from "./host.js" */
import { sampleBlock, sampleRanges } from "../blocks.js";
import { debounced, h } from "../parts/dom.js";
import { textBox } from "../parts/fields.js";
import { AFTER_CELL_EDIT, readRange, selectedArea, withSheet } from "./excel-read.js";
import { insertBlock, insertOnNewSheet, selectArea } from "./excel-write.js";

/** @type {Host} */
export const excel = {
  inExcel: true,
  read: readRange,
  insert: insertBlock,

  rangeControl({ name, text, placeholder, words, onChange }) {
    const typedIn = async (/** @type {string} */ typed) => {
      // At once, in case the click that left the field is one that uses it.
      onChange(typed);
      const address = await withSheet(typed);
      if (address !== typed) {
        set(address);
      }
    };
    const control = textBox(text, placeholder, typedIn, words);
    const input = /** @type {HTMLInputElement} */ (control.querySelector("input"));
    const set = (/** @type {string} */ address) => {
      input.value = address;
      onChange(address);
    };
    const useSelection = () =>
      selectedArea().then(
        (area) => set(area.address),
        () => {
          set("");
          input.placeholder = "Select one block of cells first";
        },
      );
    const label = `Use the selection for ${name}`;
    control.append(
      h("button", { class: "icon pick", title: label, "aria-label": label, onclick: useSelection }),
    );
    return control;
  },

  async addSample(samples) {
    const { triangle, prior, premium } = sampleRanges(
      await insertOnNewSheet(sampleBlock(samples)),
      samples,
    );
    await selectArea(triangle);
    return { triangle: triangle.address, prior: prior.address, premium: premium.address };
  },
};

/**
 * Reports the user's moves and edits. The page also runs behind a closed pane, for the functions;
 * it then leaves the workbook alone, and catches up when the pane opens.
 *
 * @param {boolean} visible whether the pane is open now
 * @param {() => unknown} onSelection
 * @param {() => unknown} onEdit
 */
export async function watchWorkbook(visible, onSelection, onEdit) {
  const whileVisible = (/** @type {() => unknown} */ action) => {
    const soon = debounced(() => visible && action());
    return async () => soon();
  };
  const selected = whileVisible(onSelection);
  const edited = whileVisible(onEdit);
  await Excel.run(AFTER_CELL_EDIT, async (context) => {
    context.workbook.onSelectionChanged.add(selected);
    context.workbook.worksheets.onChanged.add(edited);
    context.workbook.worksheets.onCalculated.add(edited);
    await context.sync();
  });
  await Office.addin.onVisibilityModeChanged(({ visibilityMode }) => {
    visible = visibilityMode !== "Hidden";
    edited();
    selected();
  });
  await selected();
}
