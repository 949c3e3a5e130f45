// An editable table over a list of rows. A field that has no column stays in its row untouched.

const ROWS_PER_PAGE = 100;
// The id of the datalist that suggests values for a field.
const DATALISTS = {
  flow: "flows",
  subsystem: "subsystems",
  origin: "subsystems",
  destination: "subsystems",
  source: "sources",
};
// The key code of any key that an input method, such as one for Japanese, has handled.
const INPUT_METHOD_KEY_CODE = 229;

// Return a new element with these properties and children.
export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

// Return the rows of cells in a text that a spreadsheet copied.
// Tabs separate the cells, and a cell that holds a line break is quoted.
function pastedRows(text) {
  const cellPattern = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/gy;
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const rows = [[]];
  for (const [, quoted, plain, separator] of lines.matchAll(cellPattern)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain.trim());
    if (!separator) break;
    if (separator === "\n") rows.push([]);
  }
  return rows;
}

// A pasted value that is not one of the column's choices is offered too, so that it stays visible.
function choiceInput(column, value) {
  const choices = [["", ""], ...column.choices];
  if (!choices.some(([key]) => key === value)) choices.push([value, value]);
  return element("select", {}, ...choices.map(([key, label]) => new Option(label, key, false, key === value)));
}

function textInput(column, value) {
  const hasLineBreak = String(value).includes("\n");
  const input = hasLineBreak ? element("textarea", { rows: 1 }) : element("input", { autocomplete: "off" });
  input.value = value;
  if (column.type === "number") input.inputMode = "decimal";
  const datalist = column.name.endsWith("unit") ? "units" : DATALISTS[column.name];
  if (datalist) input.setAttribute("list", datalist);
  return input;
}

// Return the checkbox, menu or text field that shows a row's value in a column.
function inputFor(row, column) {
  const value = row[column.name] ?? "";
  const isText = typeof value === "string" && value !== "";
  // A flag that was pasted as a word stays text, which the server reads.
  if (column.type === "flag" && !isText) return element("input", { type: "checkbox", checked: Boolean(value) });
  if (column.type === "choice") return choiceInput(column, value);
  if (column.name === "amount" && typeof value === "number" && row.below_detection_limit) {
    return textInput(column, `<${value}`);
  }
  return textInput(column, value);
}

export class Grid {
  // The grid changes `rows` in place, and calls `onChange` with itself after each change.
  // One whose name is not that of its list is a second view of another's rows, and neither adds nor removes any.
  constructor({ name, list, title, columns }, rows, { texts, exchangeInputs, onChange }) {
    Object.assign(this, { name, list, title, columns, rows, texts, exchangeInputs });
    this.onChange = () => onChange(this);
    this.isSecondView = name !== list;
    this.firstIndex = 0; // of the rows that are shown
    this.errorsByRow = new Map();

    const button = (textContent, onclick) => element("button", { type: "button", textContent, onclick });
    const addButton = button(texts.add, () => this.focus(rows.length));
    addButton.hidden = this.isSecondView;
    this.previousButton = button(texts.previous, () => this.showPageOf(this.firstIndex - ROWS_PER_PAGE));
    this.nextButton = button(texts.next, () => this.showPageOf(this.firstIndex + ROWS_PER_PAGE));

    // The first column has the row's number, and the last its button for removal.
    const labels = ["", ...columns.map((column) => column.label), ""];
    const heading = (label) => (label ? element("th", { scope: "col" }, label) : element("td", {}));
    const headings = element("tr", {}, ...labels.map(heading));
    this.body = element("tbody");
    this.table = element("table", { className: "grid" }, element("thead", {}, headings), this.body);
    this.section = element(
      "section",
      { id: `table-${name}` },
      element("h2", {}, title),
      element("div", { className: "scroll" }, this.table),
      element("div", { className: "buttons" }, addButton, this.previousButton, this.nextButton),
    );
    this.showPageOf(0);
  }

  // Show the page that has the row with this index.
  showPageOf(index) {
    const existingIndex = Math.max(0, Math.min(index, this.rows.length - 1));
    this.firstIndex = existingIndex - (existingIndex % ROWS_PER_PAGE);
    const shownRows = this.rows.slice(this.firstIndex, this.firstIndex + ROWS_PER_PAGE);
    this.body.replaceChildren(...shownRows.map((row, offset) => this.tableRow(row, this.firstIndex + offset)));
    this.table.hidden = shownRows.length === 0;
    this.previousButton.hidden = this.firstIndex === 0;
    this.nextButton.hidden = this.firstIndex + ROWS_PER_PAGE >= this.rows.length;
    this.markErrors(this.errorsByRow);
  }

  // Move the focus to a cell. The index after the last row adds a row.
  focus(index, field = this.columns.find((column) => !column.isFixed).name) {
    if (index === this.rows.length) {
      if (this.isSecondView) return;
      this.rows.push({});
    }
    this.section.closest("details")?.setAttribute("open", "");
    this.showPageOf(index);
    this.body.rows[index - this.firstIndex].querySelector(`[data-field="${CSS.escape(field)}"]`)?.focus();
  }

  // Mark the cells that have errors. `errorsByRow` maps a row to its messages by field.
  markErrors(errorsByRow) {
    this.errorsByRow = errorsByRow;
    [...this.body.rows].forEach((tableRow, offset) => {
      const messages = errorsByRow.get(this.rows[this.firstIndex + offset]);
      for (const input of tableRow.querySelectorAll("[data-field]")) {
        input.title = messages?.[input.dataset.field] ?? "";
        input.ariaInvalid = Boolean(input.title);
      }
    });
  }

  tableRow(row, index) {
    const removeButton = element("button", { type: "button", className: "plain danger" }, "✕");
    removeButton.ariaLabel = `${this.texts.remove} ${index + 1}`;
    removeButton.hidden = this.isSecondView;
    removeButton.onclick = () => {
      this.rows.splice(index, 1);
      this.showPageOf(this.firstIndex);
      this.onChange();
    };
    const inputs = this.columns.map((column) => this.cellInput(row, column, index));
    const cells = [String(index + 1), ...inputs, removeButton];
    return element("tr", {}, ...cells.map((cell) => element("td", {}, cell)));
  }

  // Return an input that writes into its row, and in which Enter moves down.
  cellInput(row, column, index) {
    if (column.isFixed) return element("span", { className: "fixed" }, String(row[column.name] ?? ""));
    if (column.name === "exchanges") return this.exchangeInputs.several(row, this.onChange);
    const input = column.name === "product" ? this.exchangeInputs.product(row) : inputFor(row, column);
    input.dataset.field = column.name;
    input.ariaLabel = `${column.label} ${index + 1}`;
    input.oninput = () => {
      row[column.name] = input.type === "checkbox" ? input.checked : input.value;
      this.onChange();
    };
    if (column.name === "provider") this.offerProviders(input, row, index);
    input.onkeydown = (event) => {
      // In an input method, Enter confirms a word.
      const isComposing = event.isComposing || event.keyCode === INPUT_METHOD_KEY_CODE;
      if (event.key !== "Enter" || isComposing || input.tagName !== "INPUT") return;
      event.preventDefault();
      this.focus(index + 1, column.name);
    };
    return input;
  }

  // Let picker.js find a row's provider, at first by the row's flow. A pick also fills in the cells that are empty.
  offerProviders(input, row, index) {
    input.dataset.picker = "id";
    input.onfocus = () => {
      input.dataset.words = row.flow ?? "";
      // The cell is the last one, and might stay behind the column of buttons.
      input.scrollIntoView({ block: "nearest", inline: "start" });
    };
    input.addEventListener("picked", ({ detail: dataset }) => {
      row.provider = dataset.id;
      row.direction ||= "input";
      row.flow ||= dataset.product ?? dataset.name;
      row.unit ||= dataset.unit ?? "";
      this.focus(index, "provider");
      this.onChange();
    });
  }

  // Paste cells from a spreadsheet, starting at the focus if it is in this grid.
  // A select gets no paste event of its own, so the page hands every paste event to every grid.
  paste(event) {
    const input = document.activeElement;
    if (!this.body.contains(input) || !input.dataset.field) return;
    const text = event.clipboardData.getData("text/plain");
    const hasSeveralCells = text.includes("\t") || (text.includes("\n") && input.tagName !== "TEXTAREA");
    if (!hasSeveralCells) return;
    event.preventDefault();

    const startIndex = this.firstIndex + input.closest("tr").sectionRowIndex;
    const columns = this.columns.slice(this.columns.findIndex((column) => column.name === input.dataset.field));
    pastedRows(text).forEach((cells, rowOffset) => {
      // In a second view, this makes an exchange without a flow, which the check reports.
      this.rows[startIndex + rowOffset] ??= {};
      const row = this.rows[startIndex + rowOffset];
      cells.slice(0, columns.length).forEach((cell, columnOffset) => {
        const { name, spellings } = columns[columnOffset];
        const spelling = cell.toLowerCase();
        row[name] = Object.hasOwn(spellings, spelling) ? spellings[spelling] : cell;
        if (name === "product") row.product = this.exchangeInputs.idOf(cell);
        if (name === "exchanges") row.exchanges = this.exchangeInputs.idsOf(cell);
      });
    });
    this.focus(startIndex, input.dataset.field);
    this.onChange();
  }
}
