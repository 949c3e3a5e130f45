// The greenhouse-gas page. The form is sent without leaving the page, so that the chosen file stays.

const form = document.getElementById("ghg");
const outcome = document.getElementById("outcome");
// The file that each download button gives.
const downloads = { xlsx: "emissions.xlsx", form: "report-form.xlsx" };
// Attempts are numbered, so that a late response to an earlier one can be ignored.
let latestAttempt = 0;

function showNotice(text, role) {
  const className = role === "alert" ? "notice error" : "notice";
  outcome.replaceChildren(Object.assign(document.createElement("p"), { className, role, textContent: text }));
}

function saveWorkbook(blob, name) {
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name }).click();
}

// Show the error and the outcome of the page that the server sent.
function showPage(html) {
  const page = new DOMParser().parseFromString(html, "text/html");
  const parts = page.querySelectorAll("main > [role=alert], #outcome > *");
  // A request that is refused as a whole, such as one that is too large, gets another page or none.
  if (page.getElementById("outcome")) outcome.replaceChildren(...parts);
  else showNotice(page.querySelector("main p")?.textContent ?? outcome.dataset.failed, "alert");
}

async function send(action) {
  // A download leaves the report as it is.
  if (!downloads[action]) {
    latestAttempt += 1;
    showNotice(outcome.dataset.working, "status");
  }
  const attempt = latestAttempt;
  const body = new FormData(form);
  body.set("action", action);
  try {
    const response = await fetch("/ghg", { method: "POST", body });
    const content = await response.blob();
    if (downloads[action] && response.ok && !response.redirected) return saveWorkbook(content, downloads[action]);
    const text = await content.text();
    if (attempt !== latestAttempt) return;
    if (response.redirected) showNotice(outcome.dataset.expired, "alert");
    else if (content.type.includes("json")) showNotice(JSON.parse(text).detail, "alert");
    else showPage(text);
  } catch {
    if (attempt === latestAttempt) showNotice(outcome.dataset.failed, "alert");
  }
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const button = event.submitter;
  button.disabled = true;
  await send(button.value);
  button.disabled = false;
  outcome.firstElementChild?.scrollIntoView({ block: "nearest" });
});
// Figures must not stay under a file or an option that is not theirs.
form.addEventListener("change", ({ target }) => {
  if (!outcome.children.length || target.closest("#saving, #filing")) return;
  if (form.checkValidity()) {
    send("report");
  } else {
    latestAttempt += 1;
    outcome.replaceChildren();
  }
});
