// An editable table over a list of rows. Fields that have no column stay in their row untouched.

const ROWS_SHOWN = 100;
const LISTS = { flow: "flows", subsystem: "subsystems", origin: "subsystems", destination: "subsystems" };

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Cells as a spreadsheet copies them: between tabs, and quoted if they hold a line break.
function pastedRows(text) {
  const rows = [[]];
  const cells = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/gy;
  for (const [, quoted, plain, end] of text.replace(/\r\n?/g, "\n").replace(/\n$/, "").matchAll(cells)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain.trim());
    if (!end) break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

export class Grid {
  constructor({ name, title, columns }, rows, words, onChange) {
    Object.assign(this, { name, title, columns, rows, words, onChange, first: 0, errors: new Map() });
    this.body = element("tbody");
    const button = (textContent, onclick) => element("button", { type: "button", textContent, onclick });
    this.previous = button(words.previous, () => this.show(this.first - ROWS_SHOWN));
    this.next = button(words.next, () => this.show(this.first + ROWS_SHOWN));
    const headings = ["", ...columns.map((column) => column.label), ""].map((text) => element("th", { scope: "col" }, text));
    this.table = element("table", { className: "grid" }, element("thead", {}, element("tr", {}, ...headings)), this.body);
    this.section = element(
      "section",
      { id: `table-${name}` },
      element("h2", {}, title),
      element("div", { className: "scroll" }, this.table),
      element("div", { className: "buttons" }, button(words.add, () => this.focus(rows.length)), this.previous, this.next),
    );
    this.show(0);
  }

  show(at) {
    this.first = Math.max(0, Math.min(at, this.rows.length - 1));
    this.first -= this.first % ROWS_SHOWN;
    const shown = this.rows.slice(this.first, this.first + ROWS_SHOWN);
    this.body.replaceChildren(...shown.map((row, offset) => this.line(row, this.first + offset)));
    this.table.hidden = !shown.length;
    this.previous.hidden = !this.first;
    this.next.hidden = this.first + ROWS_SHOWN >= this.rows.length;
    this.mark(this.errors);
  }

  // Past the last row, this adds one.
  focus(at, field = this.columns[0].name) {
    if (at === this.rows.length) this.rows.push({});
    this.show(at);
    this.body.rows[at - this.first].querySelector(`[data-field="${CSS.escape(field)}"]`)?.focus();
  }

  // `errors` has, for each row that has some, its messages by field.
  mark(errors) {
    this.errors = errors;
    [...this.body.rows].forEach((line, offset) => {
      for (const input of line.querySelectorAll("[data-field]")) {
        input.title = errors.get(this.rows[this.first + offset])?.[input.dataset.field] ?? "";
        input.ariaInvalid = Boolean(input.title);
      }
    });
  }

  line(row, at) {
    const remove = element("button", { type: "button", className: "plain danger", ariaLabel: `${this.words.remove} ${at + 1}` }, "✕");
    remove.onclick = () => {
      this.rows.splice(at, 1);
      this.show(this.first);
      this.onChange();
    };
    const cells = [String(at + 1), ...this.columns.map((column) => this.input(row, column, at)), remove];
    return element("tr", {}, ...cells.map((cell) => element("td", {}, cell)));
  }

  input(row, column, at) {
    const { name, type } = column;
    let value = row[name] ?? "";
    let input;
    if (type === "flag" && typeof value !== "string") input = element("input", { type: "checkbox", checked: value });
    else if (type === "flag" && !value) input = element("input", { type: "checkbox" });
    else if (type === "choice") {
      const known = [["", ""], ...column.choices];
      const choices = known.some(([key]) => key === value) ? known : [...known, [value, value]];
      input = element("select", {}, ...choices.map(([key, label]) => new Option(label, key, false, key === value)));
    } else {
      if (name === "amount" && typeof value === "number" && row.below_detection_limit) value = `<${value}`;
      input = String(value).includes("\n") ? element("textarea", { value, rows: 1 }) : element("input", { value, autocomplete: "off" });
      if (type === "number") input.inputMode = "decimal";
      const list = name.endsWith("unit") ? "units" : LISTS[name];
      if (list) input.setAttribute("list", list);
    }
    input.dataset.field = name;
    input.ariaLabel = `${column.label} ${at + 1}`;
    input.oninput = () => {
      row[name] = input.type === "checkbox" ? input.checked : input.value;
      this.onChange();
    };
    input.onkeydown = (event) => {
      if (event.key !== "Enter" || event.isComposing || event.keyCode === 229 || input.tagName !== "INPUT") return;
      event.preventDefault();
      this.focus(at + 1, name);
    };
    return input;
  }

  // A select gets no paste event of its own, so the page hands each one over.
  paste(event) {
    const input = document.activeElement;
    const text = event.clipboardData.getData("text/plain");
    if (!this.body.contains(input) || !input.dataset.field || !/[\t\n]/.test(text)) return;
    if (input.tagName === "TEXTAREA" && !text.includes("\t")) return;
    event.preventDefault();
    const at = this.first + input.closest("tr").sectionRowIndex;
    const place = this.columns.findIndex((column) => column.name === input.dataset.field);
    pastedRows(text).forEach((cells, down) => {
      const row = (this.rows[at + down] ??= {});
      cells.slice(0, this.columns.length - place).forEach((cell, across) => {
        const column = this.columns[place + across];
        const spelling = cell.toLowerCase();
        row[column.name] = Object.hasOwn(column.spellings, spelling) ? column.spellings[spelling] : cell;
      });
    });
    this.focus(at, input.dataset.field);
    this.onChange();
  }
}
