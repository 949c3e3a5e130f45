// The file stays in the browser, so that it can be checked again with other options and then stored.

const form = document.getElementById("upload");
const outcome = document.getElementById("outcome");
const columns = document.getElementById("columns");
const drop = form.querySelector(".drop");
const [check, , store] = form.querySelectorAll("button");
let attempt = 0;

function say(text, className, ...before) {
  const line = Object.assign(document.createElement("p"), { className });
  line.append(...before, " ", text);
  outcome.replaceChildren(line);
}

function send(action) {
  const data = new FormData(form);
  const progress = document.createElement("progress");
  data.set("action", action);
  if (action !== "marked") say(outcome.dataset.sending, "", progress);
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest(); // fetch cannot tell how much has been sent
    request.open("POST", "/upload");
    request.setRequestHeader("X-CSRF-Token", data.get("csrf"));
    request.responseType = "blob";
    request.upload.onprogress = (event) => (progress.value = event.loaded / event.total);
    request.onload = () => resolve(request);
    request.onerror = reject;
    request.send(data);
  });
}

async function follow(address, own) {
  while (own === attempt) {
    const page = new DOMParser().parseFromString(await (await fetch(address)).text(), "text/html");
    const job = page.getElementById("job");
    if (own !== attempt) return;
    for (const mapping of [...job.querySelector("#mappings").content.children]) {
      if (![...columns.children].some((one) => one.dataset.heading === mapping.dataset.heading)) columns.append(mapping);
    }
    outcome.replaceChildren(job);
    store.disabled = job.dataset.status !== "done";
    if (job.dataset.status !== "running") return;
    await new Promise((resolve) => setTimeout(resolve, 400));
  }
}

async function run(action) {
  const own = action === "marked" ? attempt : ++attempt;
  if (action !== "marked") store.disabled = true;
  try {
    const answer = await send(action);
    if (own !== attempt) return;
    if (answer.status >= 400) {
      say(JSON.parse(await answer.response.text()).detail, "notice error");
    } else if (action === "marked") {
      Object.assign(document.createElement("a"), { href: URL.createObjectURL(answer.response), download: "marked.xlsx" }).click();
    } else if (action === "store") {
      location.assign(answer.responseURL);
    } else {
      await follow(answer.responseURL, own);
    }
  } catch {
    say(outcome.dataset.failed, "notice error");
  }
}

function changed(event) {
  if (event.target.type === "file") columns.replaceChildren();
  store.disabled = true;
  if (form.checkValidity()) run("check");
  else if (event.target.type === "file") form.reportValidity();
}

store.disabled = true;
form.addEventListener("change", changed);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  run((event.submitter ?? check).value);
});
// Without this, choosing the same file again after mending it would go unnoticed.
form.file.addEventListener("click", () => {
  form.file.value = "";
  store.disabled = true;
});
for (const name of ["dragover", "dragleave", "drop"]) {
  drop.addEventListener(name, (event) => {
    event.preventDefault();
    drop.classList.toggle("over", name === "dragover");
    if (name !== "drop") return;
    form.file.files = event.dataTransfer.files;
    changed({ target: form.file });
  });
}
