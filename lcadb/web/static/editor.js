// Holds the dataset while it is typed. It outlives a failed save, a reload and a new log-in.

import { element, Grid } from "./grid.js";

const form = document.getElementById("editor");
const byId = (id) => document.getElementById(id);
const words = form.dataset;
const setup = JSON.parse(byId("setup").textContent);
const storageKey = `lcadb ${setup.user} ${location.pathname}`;
const restored = JSON.parse(sessionStorage.getItem(storageKey));
const state = restored ?? setup.state;
const grids = setup.tables.map((table) => new Grid(table, (state.dataset[table.name] ??= []), words, changed));
let timer;
let attempt = 0;

const isFilled = (row) => Object.values(row).some((value) => value !== "" && value !== false);

function changed() {
  try {
    sessionStorage.setItem(storageKey, JSON.stringify(state));
  } catch {
    onbeforeunload = (event) => event.preventDefault(); // too large to keep, so ask before it is lost
  }
  offerSubsystems();
  clearTimeout(timer);
  timer = setTimeout(send, 500, false);
}

function offerSubsystems() {
  byId("subsystems").replaceChildren(...state.dataset.subsystems.filter((one) => one.id).map((one) => new Option(one.name ?? "", one.id)));
}

function showFindings(findings, sentRows) {
  const errors = new Map();
  for (const input of form.querySelectorAll("[name]")) input.ariaInvalid = false;
  const items = findings.slice(0, 100).map(({ severity, message, place = {} }) => {
    const [, table = place.sheet, index = place.line - 1, field = place.path] = place.path?.match(/^(\w+)\[(\d+)\]\.?(\w+)?/) ?? [];
    const grid = grids.find((one) => one.name === table);
    const row = sentRows[table]?.[index];
    const content = element("div", {}, message);
    if (row) {
      if (severity === "error") errors.set(row, { ...errors.get(row), [field]: message });
      const label = grid.columns.find((column) => column.name === field)?.label;
      const where = [grid.title, `${words.row} ${grid.rows.indexOf(row) + 1}`, label].filter(Boolean).join(", ");
      const onclick = () => grid.rows.includes(row) && grid.focus(grid.rows.indexOf(row), label && field);
      content.prepend(element("button", { type: "button", className: "plain", onclick }, where), " ");
    } else if (field && form.elements[field]) {
      form.elements[field].ariaInvalid = true;
    }
    return element("li", {}, element("span", { className: `badge ${severity}` }, words[severity]), content);
  });
  for (const grid of grids) grid.mark(errors);
  byId("findings").replaceChildren(element("ul", { className: "findings" }, ...items));
}

async function send(save) {
  clearTimeout(timer);
  const own = ++attempt;
  const rows = Object.fromEntries(grids.map((grid) => [grid.name, grid.rows.filter(isFilled)]));
  let answer, result;
  try {
    const headers = { "Content-Type": "application/json", "X-CSRF-Token": form.elements.csrf.value };
    answer = await fetch("/editor", { method: "POST", headers, body: JSON.stringify({ ...state, save, dataset: { ...state.dataset, ...rows } }) });
    result = await answer.json();
  } catch {
    result = { detail: words.offline };
  }
  if (save && result.datasets) {
    sessionStorage.removeItem(storageKey);
    onbeforeunload = null;
    return location.assign(`/datasets/${result.datasets[0].id}?done=1`);
  }
  if (own !== attempt && !save) return;
  showFindings(result.findings ?? [{ severity: "error", message: answer?.status === 401 ? words.expired : result.detail }], rows);
  if (save) return byId("findings").scrollIntoView({ block: "center" });
  byId("inputs").textContent = result.inputs ?? "–";
  byId("outputs").textContent = result.outputs ?? "–";
  byId("balance").classList.toggle("off", Boolean(result.is_off));
}

for (const input of form.querySelectorAll("[name]:not([type=hidden])")) {
  const owner = input.name === "collection" ? state : state.dataset;
  input.value = owner[input.name] ?? "";
  input.oninput = () => {
    owner[input.name] = input.value;
    changed();
  };
}
byId("tables").append(...grids.map((grid) => grid.section));
byId("restored").hidden = !restored;
byId("discard").onclick = () => {
  sessionStorage.removeItem(storageKey);
  location.reload();
};
byId("save").onclick = async ({ target }) => {
  target.disabled = true;
  await send(true);
  target.disabled = false;
};
form.onsubmit = (event) => event.preventDefault();
document.addEventListener("paste", (event) => grids.forEach((grid) => grid.paste(event)));
offerSubsystems();
if (restored || state.id) send(false);
