// What any page may need: a question before a step that cannot be undone, and completion from the dictionary.

document.addEventListener("click", (event) => {
  const question = event.target.closest("[data-ask]")?.dataset.ask;
  if (question && !confirm(question)) event.preventDefault();
});

let timer;

async function complete(input) {
  const words = input.value.trim();
  let options = JSON.parse(input.dataset.suggestions ?? "[]").map((name) => new Option("", name));
  if (words) {
    const answer = await fetch(`/api/v1/substances?${new URLSearchParams({ q: words, limit: 15 })}`).catch(() => null);
    if (!answer?.ok || input.value.trim() !== words) return;
    // The browser offers only what holds the typed text, so the aliases go into the label.
    options = (await answer.json()).items.map((one) => new Option([one.cas, ...one.aliases].filter(Boolean).join(", "), one.name));
  }
  input.list?.replaceChildren(...options);
}

for (const name of ["input", "focusin"]) {
  document.addEventListener(name, ({ target }) => {
    if (target.getAttribute?.("list") !== "flows") return;
    clearTimeout(timer);
    timer = setTimeout(complete, 150, target);
  });
}
