// Makes each input with `data-picker`, also one that is added later, into a combobox of datasets.
//
// A pick puts the dataset's name into the input or, with data-picker="id", its id. The input then sends the bubbling
// event `picked`, whose detail is a PickerOption of web/picker.py. `data-method` names the footprints' method, and
// `data-words` what to search for while the input is empty.

import { element } from "./grid.js";
import { newestOnly } from "./newest.js";

const TYPING_PAUSE_MS = 200;
// The first footprints of a collection take a while. After this time, the datasets are shown without them.
const PATIENCE_MS = 600;
const WIDTH_PX = 620;
const MARGIN_PX = 8;
const LEAST_HEIGHT_PX = 220;

const list = element("ul", { id: "picker-list", role: "listbox" });
const status = element("p", { ariaHidden: "true" });
const popup = element("div", { className: "picker", hidden: true }, list, status);
const announcement = element("p", { className: "picker-announcement", role: "status" });
document.querySelector("main").append(popup, announcement);

let search = null; // the latest one: its input, words and whether its footprints have come
let options = [];
let activeIndex = -1;
let typingTimer;

function prepare(input) {
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list", ariaExpanded: "false", autocomplete: "off" });
  input.setAttribute("aria-controls", list.id);
}

async function fetchOptions({ input, words }, extra = {}) {
  const query = new URLSearchParams({ q: words, method: input.dataset.method ?? "", ...extra });
  try {
    // With this header, an error comes as JSON and not as a page.
    const answer = await (await fetch(`/picker?${query}`, { headers: { "X-CSRF-Token": "" } })).json();
    return answer.options ? answer : { options: [], status: answer.detail };
  } catch {
    return { options: [], status: document.body.dataset.offline };
  }
}

const askWithFootprints = newestOnly(fetchOptions, (answer, asked) => {
  asked.isAnswered = true;
  // Datasets without footprints are better than an error.
  if (asked === search && (answer.options.length || !asked.isShown)) show(answer);
});
const askPlain = newestOnly(
  (asked) => fetchOptions(asked, { plain: 1 }),
  (answer, asked) => asked === search && !asked.isAnswered && show(answer),
);

function startSearch(input) {
  const words = input.value.trim() || input.dataset.words;
  if (!words) return close();
  const started = { input, words };
  search = started;
  askWithFootprints(started);
  setTimeout(() => started === search && !started.isAnswered && askPlain(started), PATIENCE_MS);
}

function optionElement(option, index) {
  return element(
    "li",
    { id: `picker-option-${index}`, role: "option", ariaSelected: "false", onclick: () => pick(index) },
    element("span", {}, element("b", {}, option.name), " ", element("span", {}, option.footprint)),
    element("small", {}, option.facts),
    element("small", {}, option.remark),
  );
}

function show(answer) {
  const activeId = options[activeIndex]?.id;
  search.isShown = true;
  options = answer.options;
  list.replaceChildren(...options.map(optionElement));
  list.hidden = options.length === 0;
  list.ariaLabel = search.input.ariaLabel ?? search.input.labels[0]?.textContent.trim();
  status.textContent = answer.status;
  announcement.textContent = answer.status;
  popup.hidden = false;
  search.input.ariaExpanded = String(options.length > 0);
  place();
  list.scrollTop = 0;
  activate(options.findIndex((option) => option.id === activeId));
}

// The popup is fixed to the window, because a table that scrolls would clip it.
function place() {
  if (popup.hidden) return;
  const box = search.input.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const width = Math.min(Math.max(WIDTH_PX, box.width), clientWidth - 2 * MARGIN_PX);
  const below = clientHeight - box.bottom;
  const opensUp = below < LEAST_HEIGHT_PX && box.top > below;
  Object.assign(popup.style, {
    width: `${width}px`,
    left: `${Math.max(MARGIN_PX, Math.min(box.left, clientWidth - width - MARGIN_PX))}px`,
    top: opensUp ? "" : `${box.bottom}px`,
    bottom: opensUp ? `${clientHeight - box.top}px` : "",
    maxHeight: `${(opensUp ? box.top : below) - MARGIN_PX}px`,
  });
}

function activate(index) {
  activeIndex = index;
  [...list.children].forEach((item, position) => (item.ariaSelected = String(position === index)));
  const active = list.children[index];
  if (!active) return search.input.removeAttribute("aria-activedescendant");
  search.input.setAttribute("aria-activedescendant", active.id);
  active.scrollIntoView({ block: "nearest" });
}

function close() {
  clearTimeout(typingTimer);
  if (search) {
    activate(-1);
    search.input.ariaExpanded = "false";
  }
  search = null;
  options = [];
  popup.hidden = true;
}

function pick(index) {
  const { input } = search;
  const option = options[index];
  close();
  input.value = input.dataset.picker === "id" ? option.id : option.name;
  input.dispatchEvent(new CustomEvent("picked", { detail: option, bubbles: true }));
}

// Act on a key, and return whether it was one of the picker's.
function handleKey(input, key) {
  if (popup.hidden) {
    if (key === "ArrowDown") startSearch(input);
    return key === "ArrowDown";
  }
  if (key === "Escape") close();
  else if (key === "ArrowDown") activate((activeIndex + 1) % options.length);
  else if (key === "ArrowUp") activate((activeIndex > 0 ? activeIndex : options.length) - 1);
  else if (key !== "Enter") return false;
  // Enter alone never chooses among several datasets, which may well have one name.
  else if (activeIndex >= 0) pick(activeIndex);
  else if (options.length === 1 && search.words === input.value.trim()) pick(0);
  else activate(options.length ? 0 : -1);
  return true;
}

// Listen on the way down, so that the page does not also act on a key that the picker has used.
function listen(eventName, handle) {
  document.addEventListener(eventName, (event) => event.target.matches?.("[data-picker]") && handle(event), true);
}

listen("input", ({ target }) => {
  clearTimeout(typingTimer);
  if (search) activate(-1);
  typingTimer = setTimeout(startSearch, TYPING_PAUSE_MS, target);
});
listen("keydown", (event) => {
  if (event.isComposing || !handleKey(event.target, event.key)) return;
  event.preventDefault();
  event.stopPropagation();
});
listen("focusin", ({ target }) => prepare(target));
listen("click", ({ target }) => popup.hidden && startSearch(target));
listen("focusout", close);
// The focus stays in the input while an option is clicked.
popup.onmousedown = (event) => event.preventDefault();
addEventListener("resize", place);
addEventListener("scroll", place, true);
document.querySelectorAll("[data-picker]").forEach(prepare);
