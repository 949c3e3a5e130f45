// The page for building a product. It holds the product, and has the server calculate it after each pause.

import { LineList } from "./build_lines.js";
import { ProductMemory } from "./build_memory.js";
import { element } from "./grid.js";
import { newestOnly } from "./newest.js";
import "./picker.js";

const TYPING_PAUSE_MS = 400;
const RETRY_MS = 15_000;

const byId = (id) => document.getElementById(id);
const editor = byId("builder");
const field = (name) => editor.querySelector(`[name=${name}]:not(#lines *)`);
const texts = editor.dataset; // the translated texts
const setup = JSON.parse(byId("setup").textContent);
const memory = new ProductMemory(setup.user);
const datasets = new Map();
const lineList = new LineList(byId("lines"), datasets, { onChange: handleChange, onRemove: removeLine });

let work = memory.restore(setup.product);
let answer = setup.answer; // the latest that fitted the product
let revision = 0; // counts the changes, so that an answer to an earlier product is never shown
let timer;

const shownVariant = () => work.product.variants[work.variant];
const isOutdated = () => document.body.classList.contains("outdated");

// Post JSON and return the server's. If that fails, the result's `detail` says why.
async function post(path, body) {
  const headers = { "Content-Type": "application/json", "X-CSRF-Token": byId("csrf").value };
  try {
    return await (await fetch(path, { method: "POST", headers, body: JSON.stringify(body) })).json();
  } catch {
    return { detail: texts.offline };
  }
}

function say(messages, kind = "") {
  const lines = messages.map((message) => element("div", {}, message));
  byId("message").replaceChildren(...(lines.length ? [element("div", { className: `notice ${kind}` }, ...lines)] : []));
}

function messagesOf({ findings, detail }) {
  const placed = ({ place, message }) => (place?.line ? `${texts.row} ${place.line}: ${message}` : message);
  return findings?.length ? findings.map(placed) : [detail].filter(Boolean);
}

const calculate = newestOnly(
  () => post("/build/result", work.product),
  (reply, askedRevision) => {
    if (askedRevision !== revision) return;
    if (reply.lines) return showAnswer(reply);
    // The old figures go, since they are not those of the product as it is now.
    const notice = element("p", { className: "notice error" }, reply.detail);
    notice.dataset.total = "";
    showAnswer({ ...answer, lines: [], address: undefined, summary: notice.outerHTML, details: "" });
    if (!reply.status || reply.status === 429) timer = setTimeout(recalculate, RETRY_MS, 0);
  },
);

function recalculate(pause) {
  revision += 1;
  document.body.classList.add("outdated");
  byId("summary").ariaBusy = "true";
  byId("copy").disabled = true;
  clearTimeout(timer);
  timer = setTimeout(calculate, pause, revision);
}

function handleChange(options = {}) {
  for (const variant of work.product.variants) {
    const hasOwner = ([name]) => variant.lines.some((line) => name.startsWith(`${line.dataset}:`));
    variant.parameters = Object.fromEntries(Object.entries(variant.parameters).filter(hasOwner));
  }
  memory.keepChanged(work, options);
  recalculate(options.pause ?? TYPING_PAUSE_MS);
}

// Make a change of the lines or the variants. One that removes something can be undone with the back button.
function restructure(change, { isRemoval = false } = {}) {
  change();
  answer = { ...answer, lines: [] };
  handleChange({ isNewEntry: isRemoval, pause: 0 });
  showProduct();
  say(isRemoval ? [texts.removed] : []);
}

function addLines(lines) {
  const keys = work.product.variants.flatMap((variant) => variant.lines.map((line) => line.key));
  const firstKey = Math.max(0, ...keys) + 1;
  restructure(() => shownVariant().lines.push(...lines.map((line, offset) => ({ ...line, key: firstKey + offset }))));
}

function removeLine(position) {
  restructure(() => shownVariant().lines.splice(position, 1), { isRemoval: true });
  byId("add").focus();
}

async function addPasted(text) {
  const reply = await post("/build/lines", text);
  field("pasted").value = reply.lines ? "" : text;
  byId("pasting").open = !reply.lines;
  if (!reply.lines) return say(messagesOf(reply), "error");
  addLines(reply.lines);
  say([texts.pasted.replace("{}", reply.lines.length), ...messagesOf(reply)], reply.findings.length ? "warning" : "");
}

function showProduct() {
  const { name, method, variants } = work.product;
  field("name").value = name;
  field("method").value = method;
  byId("variants").hidden = variants.length < 2;
  byId("add-variant").hidden = variants.length > 1;
  byId("actions").hidden = variants.every((variant) => variant.lines.length === 0);
  editor.querySelectorAll("[name=variant]")[work.variant].checked = true;
  lineList.show(shownVariant().lines);
  showBesideLines();
}

function showBesideLines() {
  lineList.showStates(answer.lines[work.variant] ?? []);
  for (const input of editor.querySelectorAll("[data-picker]")) input.dataset.method = work.product.method;
  if (document.activeElement.closest("#parameters label")) return;
  const isUsed = (parameter) => shownVariant().lines.some((line) => line.dataset === parameter.dataset_id);
  const parameterFields = answer.parameters.filter(isUsed).map(parameterField);
  byId("parameters").hidden = parameterFields.length === 0;
  byId("parameters").lastElementChild.replaceChildren(...parameterFields);
}

function parameterField({ dataset_id, name, amount, unit, comment }) {
  const key = `${dataset_id}:${name}`;
  const value = shownVariant().parameters[key] ?? "";
  const input = element("input", { value, placeholder: amount, inputMode: "decimal", title: comment ?? "" });
  input.oninput = () => {
    if (input.value.trim()) shownVariant().parameters[key] = input.value;
    else delete shownVariant().parameters[key];
    handleChange();
  };
  const owner = element("small", {}, datasets.get(dataset_id)?.name ?? "");
  return element("label", {}, element("span", {}, unit ? `${name} (${unit})` : name), input, owner);
}

// The HTML is the server's, which has escaped all text in it. The parts that the user has folded stay so.
function replaceResults({ summary, details }) {
  const wasOpen = [...byId("details").querySelectorAll("details[id]")].map(({ id, open }) => [id, open]);
  byId("summary").innerHTML = summary;
  byId("details").innerHTML = details;
  for (const [id, open] of wasOpen) byId(id)?.toggleAttribute("open", open);
}

function showAnswer(reply) {
  answer = reply;
  for (const dataset of Object.values(reply.datasets)) datasets.set(dataset.id, dataset);
  if (reply.summary !== null) replaceResults(reply);
  document.body.classList.remove("outdated");
  byId("summary").ariaBusy = "false";
  const totals = [...byId("summary").querySelectorAll("[data-total]")];
  const totalText = ({ dataset, textContent }) => [dataset.total, textContent].filter(Boolean).join(": ");
  byId("running-total").replaceChildren(...totals.map((total) => element("span", {}, totalText(total))));
  byId("running-total").hidden = totals.length === 0;
  field("category").replaceChildren(...reply.categories.map((name) => new Option(name, name)));
  field("category").value = reply.category;
  field("category").parentElement.hidden = reply.categories.length < 2;
  byId("too-long").hidden = reply.address !== null;
  byId("copy").disabled = !reply.address;
  memory.keepAddress(work, reply.address);
  showBesideLines();
}

async function saveDraft({ target }) {
  target.disabled = true;
  const reply = await post("/build/draft", { ...work, collection: field("collection").value });
  target.disabled = false;
  if (reply.datasets) location.assign(`/datasets/${reply.datasets[0].id}?done=1`);
  else say(messagesOf(reply), "error");
}

field("name").oninput = ({ target }) => {
  work.product.name = target.value;
  handleChange();
};
field("method").onchange = ({ target }) => {
  Object.assign(work.product, { method: target.value, category: "" });
  handleChange();
};
field("category").onchange = ({ target }) => {
  work.product.category = target.value;
  handleChange();
};
byId("variants").onchange = ({ target }) => {
  work.variant = Number(target.value);
  memory.keepAddress(work, isOutdated() ? null : answer.address);
  memory.keepViewed(work);
  showProduct();
};
byId("add").addEventListener("picked", ({ target, detail: dataset }) => {
  target.value = "";
  datasets.set(dataset.id, dataset);
  addLines([{ dataset: dataset.id, amount: "1", unit: dataset.unit ?? "" }]);
  lineList.focus(shownVariant().lines.length - 1, "amount");
});
byId("add").onpaste = (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!text.includes("\t")) return;
  event.preventDefault();
  addPasted(text);
};
byId("paste").onclick = async ({ target }) => {
  target.disabled = true;
  await addPasted(field("pasted").value);
  target.disabled = false;
};
byId("add-variant").onclick = () => {
  restructure(() => (work.variant = work.product.variants.push(structuredClone(shownVariant())) - 1));
  editor.querySelector("[name=variant]:checked").focus();
};
byId("drop-variant").onclick = () => {
  const dropVariant = () => {
    work.product.variants.splice(work.variant, 1);
    work.variant = 0;
  };
  restructure(dropVariant, { isRemoval: true });
  byId("add").focus();
};
byId("clear").onclick = () => {
  const product = { ...work.product, name: "", variants: [{ lines: [], parameters: {} }] };
  restructure(() => (work = { product, variant: 0 }), { isRemoval: true });
  byId("add").focus();
};
byId("copy").onclick = async () => {
  try {
    await navigator.clipboard.writeText(location.href);
    say([texts.copied]);
  } catch {
    say([texts.copyYourself]);
  }
};
// The bar with the total is for when the result itself is out of sight. A screen reader always has it.
const hideBar = (entries) => byId("running-total").classList.toggle("aside", entries.at(-1).isIntersecting);
new IntersectionObserver(hideBar, { rootMargin: "0px 0px -160px" }).observe(byId("summary-start"));
byId("save")?.addEventListener("click", saveDraft);
addEventListener("popstate", ({ state }) => state?.product && restructure(() => (work = state)));

editor.hidden = false;
// An entry of the history that has a state has had its datasets added already.
const added = history.state ? [] : setup.added;
const fitsPage = JSON.stringify(work.product) === JSON.stringify(setup.product);
for (const dataset of Object.values(answer.datasets)) datasets.set(dataset.id, dataset);
memory.keepViewed(work);
if (!fitsPage) answer = { ...answer, lines: [] };
showProduct();
if (added.length) {
  // A new product takes the method of the page that the datasets came from.
  if (shownVariant().lines.length === 0) work.product.method = setup.product.method;
  addLines(added);
  lineList.focus(shownVariant().lines.length - 1, "amount");
} else if (fitsPage) showAnswer(answer);
else recalculate(0);
