// Lets the editor's user browse a classification tree, and put a class into the cell that had the focus last.
// For a flow, the name that was typed can be registered as the organisation's alias of a class.

import { element } from "./grid.js";
import { newestOnly } from "./newest.js";

const MAX_CLASSES = 200;
const TYPING_PAUSE_MS = 200;
const CELLS = "#table-exchanges [data-field=flow], #table-subsystems [data-field=classification]";

const chooser = document.getElementById("code-chooser");
const texts = chooser.dataset;
const [treeMenu, searchField] = chooser.querySelectorAll("select, input");
const [trail, list, status] = [".trail", "ul", "[role=status]"].map((selector) => chooser.querySelector(selector));
let ancestors = [];
let cell = null;
let typingTimer;

function button(textContent, onclick, className = "plain") {
  return element("button", { type: "button", className, textContent, onclick });
}

async function fetchClasses({ tree, ...query }) {
  const address = `/api/v1/classifications/${encodeURIComponent(tree)}?${new URLSearchParams(query)}`;
  try {
    return await (await fetch(address)).json();
  } catch {
    return { detail: document.body.dataset.offline };
  }
}

const askForClasses = newestOnly(fetchClasses, (page) => {
  list.replaceChildren(...(page.items ?? []).map(listItem));
  status.textContent = page.detail ?? (page.next ? texts.more : page.total ? "" : texts.none);
});

function load() {
  const stepTo = ({ code, name }, index) => button(`${code} ${name}`, () => open(ancestors.slice(0, index + 1)));
  const steps = ancestors.map(stepTo);
  trail.replaceChildren(button(treeMenu.value, () => open([])), ...steps.flatMap((step) => [" › ", step]));
  const parent = ancestors.at(-1)?.code ?? "";
  askForClasses({ tree: treeMenu.value, q: searchField.value, parent, limit: MAX_CLASSES });
}

function open(path) {
  ancestors = path;
  searchField.value = "";
  load();
  trail.lastChild.focus();
}

function listItem(entry) {
  const label = `${entry.code} ${entry.name}`;
  const name = entry.children ? button(`${label} (${entry.children}) ›`, () => open([...ancestors, entry])) : label;
  const actions = [button(texts.use, () => use(entry), ""), button(texts.alias, () => registerAlias(entry), "")];
  for (const action of actions) action.ariaLabel = `${action.textContent}: ${label}`;
  return element("li", {}, element("span", {}, name), ...actions);
}

function use({ code, name }) {
  if (!cell?.isConnected) {
    status.textContent = texts.noCell;
    return;
  }
  cell.value = cell.dataset.field === "flow" ? name : code;
  cell.dispatchEvent(new Event("input", { bubbles: true }));
  status.textContent = "";
  cell.focus();
}

async function registerAlias({ system, code, name }) {
  const alias = cell?.isConnected && cell.dataset.field === "flow" ? cell.value.trim() : "";
  if (!alias) {
    status.textContent = texts.noName;
    return;
  }
  const csrf = document.forms.editor.elements.csrf.value;
  const body = new URLSearchParams({ action: "add", alias, substance: `${system}:${code}`, csrf });
  try {
    // This is the form of the page of aliases. It redirects when it has succeeded.
    const request = { method: "POST", headers: { "X-CSRF-Token": csrf }, body, redirect: "manual" };
    const response = await fetch("/dictionary/aliases", request);
    if (response.type === "opaqueredirect") {
      status.textContent = `${texts.registered} ${alias} → ${code} ${name}`;
    } else {
      const problem = await response.json();
      status.textContent = problem.findings?.[0]?.message ?? problem.detail;
    }
  } catch {
    status.textContent = document.body.dataset.offline;
  }
}

// The chooser stands under the table of the cell that it fills.
document.addEventListener("focusin", ({ target }) => {
  if (!target.matches?.(CELLS)) return;
  cell = target;
  const table = target.closest("section");
  if (chooser.previousElementSibling !== table) table.after(chooser);
});
chooser.addEventListener("toggle", () => chooser.open && load());
treeMenu.onchange = () => open([]);
searchField.oninput = () => {
  ancestors = [];
  clearTimeout(typingTimer);
  typingTimer = setTimeout(load, TYPING_PAUSE_MS);
};
