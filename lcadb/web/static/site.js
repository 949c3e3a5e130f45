// What any page may need: a question before a step that cannot be undone, and substance names from the dictionary.

const MAX_SUGGESTIONS = 15;
const TYPING_PAUSE_MS = 150;

document.addEventListener("click", (event) => {
  const question = event.target.closest("[data-ask]")?.dataset.ask;
  if (question && !confirm(question)) event.preventDefault();
});

// The browser offers only the options that contain the typed text, so the aliases go into the label.
// With `typedWords`, an alias that contains them is offered in place of the name, which may be in another language.
function substanceOption(substance, typedWords) {
  const label = [substance.cas, ...substance.aliases].filter(Boolean).join(", ");
  const fits = (name) => typedWords && name.toLowerCase().includes(typedWords.toLowerCase());
  return new Option(label, [substance.name, ...substance.aliases].find(fits) ?? substance.name);
}

// Fill the input's list with the substances that match its text. An empty input gets the page's own suggestions.
async function suggestSubstances(input) {
  const words = input.value.trim();
  let options;
  if (words) {
    const query = new URLSearchParams({ q: words, limit: MAX_SUGGESTIONS });
    const response = await fetch(`/api/v1/substances?${query}`).catch(() => null);
    const isOutdated = input.value.trim() !== words;
    if (!response?.ok || isOutdated) return;
    const typedWords = "offersAliases" in input.dataset ? words : "";
    options = (await response.json()).items.map((substance) => substanceOption(substance, typedWords));
  } else {
    options = JSON.parse(input.dataset.suggestions ?? "[]").map((name) => new Option("", name));
  }
  input.list?.replaceChildren(...options);
}

let suggestionTimer;

for (const eventName of ["input", "focusin"]) {
  document.addEventListener(eventName, ({ target }) => {
    if (target.getAttribute?.("list") !== "flows") return;
    clearTimeout(suggestionTimer);
    suggestionTimer = setTimeout(suggestSubstances, TYPING_PAUSE_MS, target);
  });
}

// Figures must not stay under the name of a method or category that is not theirs.
document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-follows-method] :is([name=method], [name=category])")) target.form.requestSubmit();
});

// A menu of the header closes on Escape, and on a click elsewhere.
document.addEventListener("click", (event) => {
  const menu = document.querySelector(".menu[open]");
  if (menu && !menu.contains(event.target)) menu.open = false;
});
document.addEventListener("keydown", (event) => {
  const menu = document.querySelector(".menu[open]");
  if (!menu || event.key !== "Escape") return;
  menu.open = false;
  menu.querySelector("summary").focus();
});
