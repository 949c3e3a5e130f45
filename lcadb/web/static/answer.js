// Checks a member's form whenever a field has changed, and asks before typed figures are left unsaved.
// Without this script, the form's buttons show the same findings.

const form = document.getElementById("answer-form");
let latestCheck = 0;
let hasChanges = Boolean(form?.querySelector("[data-unsaved]"));

async function showFindings() {
  const check = ++latestCheck;
  const body = new URLSearchParams(new FormData(form));
  body.set("action", "refresh");
  // `form.action` would be the buttons of that name.
  const response = await fetch(form.getAttribute("action"), { method: "POST", body }).catch(() => null);
  if (!response?.ok) return;
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (check !== latestCheck) return;
  for (const place of form.querySelectorAll(".at-field")) {
    const fresh = page.getElementById(place.id);
    if (!fresh || fresh.innerHTML === place.innerHTML) continue;
    const selector = `[aria-describedby="${place.id}"]`;
    const input = form.querySelector(selector);
    // The checks of a half-filled form pass over its gaps, so a reported gap stays until it is filled.
    const isGap = input?.ariaInvalid && !input.value && !place.parentElement.querySelector("[type=checkbox]:checked");
    if (isGap && !fresh.children.length && place.querySelector("[data-code=missing-value]")) continue;
    place.replaceChildren(...fresh.children);
    if (input) input.ariaInvalid = page.querySelector(selector)?.getAttribute("aria-invalid") ?? null;
  }
}

form?.addEventListener("change", showFindings);
form?.addEventListener("input", () => (hasChanges = true));
form?.addEventListener("submit", () => (hasChanges = false));
addEventListener("beforeunload", (event) => hasChanges && event.preventDefault());
