// The dataset editor. It holds the dataset while it is typed, and has the server check it after each pause.
// What was typed is kept in sessionStorage, so it outlives a failed save, a reload and a new log-in.

import { ExchangeInputs } from "./exchange_inputs.js";
import { element, Grid } from "./grid.js";
import "./picker.js";

const TYPING_PAUSE_MS = 500;
const MAX_FINDINGS_SHOWN = 100;
const MOST_UNGATHERED = 4;

const byId = (id) => document.getElementById(id);
const form = byId("editor");
const texts = form.dataset; // the translated texts, from the form's data attributes
const setup = JSON.parse(byId("setup").textContent);
const storageKey = `lcadb ${setup.user} ${location.pathname}`;
const restoredState = JSON.parse(sessionStorage.getItem(storageKey));
const state = restoredState ?? setup.state;
for (const table of setup.tables) state.dataset[table.list] ??= [];
const storedIds = setup.state.dataset.exchanges.map((exchange) => exchange.id);
const exchangeInputs = new ExchangeInputs(state.dataset, storedIds, texts);
const grids = setup.tables.map(
  (table) => new Grid(table, state.dataset[table.list], { texts, exchangeInputs, onChange: handleChange }),
);
const foldOf = (grid) => byId(`fold-${grid.name}`);
let checkTimer;
// Requests are numbered, so that a late response to an earlier check can be ignored.
let latestRequest = 0;

// Draw the other tables that show exchanges again. One that is folded is drawn when it unfolds.
function redrawBeside(changedGrid) {
  for (const grid of grids) {
    const showsExchanges = ["exchanges", "allocations"].includes(grid.list);
    if (showsExchanges && grid !== changedGrid && foldOf(grid)?.open !== false) grid.showPageOf(grid.firstIndex);
  }
}

function handleChange(changedGrid) {
  if (changedGrid?.list === "exchanges") redrawBeside(changedGrid);
  try {
    sessionStorage.setItem(storageKey, JSON.stringify(state));
  } catch {
    // The dataset is too large to keep, so ask before it is lost.
    onbeforeunload = (event) => event.preventDefault();
  }
  offerIds();
  clearTimeout(checkTimer);
  checkTimer = setTimeout(send, TYPING_PAUSE_MS, { save: false });
}

function offerIds() {
  for (const list of ["subsystems", "sources"]) {
    const rows = state.dataset[list].filter((row) => row.id);
    byId(list).replaceChildren(...rows.map((row) => new Option(row.name ?? row.title ?? "", row.id)));
  }
}

// Return the grid in which a finding is mended. The exchanges have two.
function gridFor(list, field, code) {
  if (code === "impossible-uncertainty") return grids.find((grid) => grid.name === "uncertainty");
  const candidates = grids.filter((grid) => grid.list === list);
  return candidates.find((grid) => grid.columns.some((column) => column.name === field)) ?? candidates[0];
}

// Return the cell that a finding is about. Its place is a path such as exchanges[3].amount, or a sheet and a line.
function cellOf(place) {
  const match = place.path?.match(/^(\w+)\[(\d+)\]\.?(\w+)?/);
  if (match) return { table: match[1], index: match[2], field: match[3] ?? place.path };
  return { table: place.sheet, index: place.line - 1, field: place.path };
}

// Return a button that names a cell and moves the focus to it.
function cellButton(grid, row, field) {
  const columnLabel = grid.columns.find((column) => column.name === field)?.label;
  const text = [grid.title, `${texts.row} ${grid.rows.indexOf(row) + 1}`, columnLabel].filter(Boolean).join(", ");
  const onclick = () => {
    // The row may have been moved or removed since the check.
    if (grid.rows.includes(row)) grid.focus(grid.rows.indexOf(row), columnLabel ? field : undefined);
  };
  return element("button", { type: "button", className: "plain", onclick }, text);
}

// List the findings and mark their cells. Their row numbers count the rows that were sent, which omit the empty ones.
function showFindings(findings, sentRows) {
  for (const input of form.querySelectorAll("[name]")) input.ariaInvalid = false;
  const errorsByRow = new Map();
  const itemsByCode = new Map();
  for (const { code, severity, message, place = {} } of findings.slice(0, MAX_FINDINGS_SHOWN)) {
    const { table, index, field } = cellOf(place);
    const row = sentRows[table]?.[index];
    const content = element("div", {}, message);
    if (row) {
      if (severity === "error") errorsByRow.set(row, { ...errorsByRow.get(row), [field]: message });
      content.prepend(cellButton(gridFor(table, field, code), row, field), " ");
    } else if (field && form.elements[field]) {
      form.elements[field].ariaInvalid = true;
    }
    const badge = element("span", { className: `badge ${severity}` }, texts[severity]);
    itemsByCode.set(code, [...(itemsByCode.get(code) ?? []), element("li", {}, badge, content)]);
  }
  for (const grid of grids) grid.markErrors(errorsByRow);
  const lines = [...itemsByCode].flatMap(([code, items]) => gathered(code, items, findings));
  byId("findings").replaceChildren(element("ul", { className: "findings" }, ...lines));
}

// Return the items of one code as they are or, if there are many, as one line that unfolds.
function gathered(code, items, findings) {
  if (items.length <= MOST_UNGATHERED) return items;
  const alike = findings.filter((finding) => finding.code === code);
  const times = alike.reduce((sum, finding) => sum + (finding.count ?? 1), 0);
  const title = element("b", {}, `${code} × ${times}`);
  const summary = element("summary", {}, title, " ", element("span", {}, alike[0].message));
  const details = element("details", { className: "alike" }, summary, element("ul", {}, ...items));
  // The list is made anew as the user types, which must not fold what is being mended.
  details.open = Boolean(byId("findings").querySelector(`[data-code="${code}"][open]`));
  details.dataset.code = code;
  return [element("li", {}, items[0].firstChild.cloneNode(true), details)];
}

function showBalance(result) {
  byId("inputs").textContent = result.inputs ?? "–";
  byId("outputs").textContent = result.outputs ?? "–";
  byId("balance").classList.toggle("off", Boolean(result.is_off));
}

// Return the rows that hold anything. An exchange's id does not count, since nobody can see it.
function filledRows({ list, rows }) {
  const isFilled = ([name, value]) => value !== false && value?.length !== 0 && !(list === "exchanges" && name === "id");
  return rows.filter((row) => Object.entries(row).some(isFilled));
}

// Post the dataset and return the server's JSON. If that fails, the result's `detail` says why.
async function post(body) {
  const headers = { "Content-Type": "application/json", "X-CSRF-Token": form.elements.csrf.value };
  try {
    const response = await fetch("/editor", { method: "POST", headers, body: JSON.stringify(body) });
    if (response.status === 401) return { detail: texts.expired };
    return await response.json();
  } catch {
    return { detail: texts.offline };
  }
}

// Have the server check the dataset or save it, and show the outcome.
async function send({ save }) {
  clearTimeout(checkTimer);
  latestRequest += 1;
  const request = latestRequest;
  const sentRows = Object.fromEntries(grids.map((grid) => [grid.list, filledRows(grid)]));
  const result = await post({ ...state, save, dataset: { ...state.dataset, ...sentRows } });
  if (save && result.datasets) {
    sessionStorage.removeItem(storageKey);
    onbeforeunload = null;
    location.assign(`/datasets/${result.datasets[0].id}?done=1`);
    return;
  }
  if (!save && request !== latestRequest) return;
  showFindings(result.findings ?? [{ severity: "error", message: result.detail }], sentRows);
  if (save) byId("findings").scrollIntoView({ block: "center" });
  else showBalance(result);
}

for (const input of form.querySelectorAll("[name]:not([type=hidden])")) {
  const owner = input.name === "collection" ? state : state.dataset;
  input.value = owner[input.name] ?? "";
  input.oninput = () => {
    owner[input.name] = input.value;
    handleChange();
  };
}
for (const grid of grids) {
  const fold = foldOf(grid);
  (fold ?? byId("tables")).append(grid.section);
  fold?.querySelector("summary").addEventListener("click", () => grid.showPageOf(grid.firstIndex));
}
byId("restored").hidden = !restoredState;
byId("discard").onclick = () => {
  sessionStorage.removeItem(storageKey);
  location.reload();
};
byId("save").onclick = async ({ target }) => {
  target.disabled = true;
  await send({ save: true });
  target.disabled = false;
};
form.onsubmit = (event) => event.preventDefault();
document.addEventListener("paste", (event) => grids.forEach((grid) => grid.paste(event)));
offerIds();
if (restoredState || state.id) send({ save: false });
