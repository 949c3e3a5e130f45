// The upload page. The file stays in the browser, so that it can be checked again with other options and then stored.

const POLL_INTERVAL_MS = 400;

const form = document.getElementById("upload");
const outcome = document.getElementById("outcome");
const columnMappings = document.getElementById("columns");
const questions = document.getElementById("questions");
const dropArea = form.querySelector(".drop");
const checkButton = form.querySelector("button[value=check]");
const storeButton = form.querySelector("button[value=store]");
// Attempts are numbered, so that a late response to an earlier one can be ignored.
let latestAttempt = 0;

function showMessage(text, className, ...leadingElements) {
  const paragraph = document.createElement("p");
  paragraph.className = className;
  paragraph.append(...leadingElements, " ", text);
  outcome.replaceChildren(paragraph);
}

// Post the form, and resolve to the finished request.
function postForm(action) {
  const formData = new FormData(form);
  formData.set("action", action);
  const progress = document.createElement("progress");
  if (action !== "marked") showMessage(outcome.dataset.sending, "", progress);
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest(); // fetch cannot tell how much has been sent
    request.open("POST", "/upload");
    request.setRequestHeader("X-CSRF-Token", formData.get("csrf"));
    request.responseType = "blob";
    request.upload.onprogress = (event) => (progress.value = event.loaded / event.total);
    request.onload = () => resolve(request);
    request.onerror = reject;
    request.send(formData);
  });
}

// Show a menu for each column that the ended job asks about. A menu that is there already keeps its answer,
// also for a file that was mended and chosen again.
function showQuestions(job) {
  const asked = new Map([...job.querySelector("#mappings").content.children].map((menu) => [menu.dataset.heading, menu]));
  for (const menu of [...columnMappings.children]) {
    const fresh = asked.get(menu.dataset.heading);
    const select = menu.querySelector("select");
    if (!fresh) menu.remove();
    else if (!select.value) select.options[0].text = fresh.querySelector("option").text;
    if (fresh) menu.querySelector("small").replaceWith(fresh.querySelector("small"));
    asked.delete(menu.dataset.heading);
  }
  columnMappings.append(...asked.values());
  questions.hidden = !columnMappings.children.length;
}

// Show the job's page below the form, again and again until the job ends or a newer attempt starts.
async function followJob(url, attempt) {
  while (attempt === latestAttempt) {
    const response = await fetch(url);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (attempt !== latestAttempt) return;
    const job = page.getElementById("job");
    if (job.querySelector(".understood") || job.dataset.status === "done") showQuestions(job);
    outcome.replaceChildren(job);
    storeButton.disabled = job.dataset.status !== "done";
    if (job.dataset.status !== "running") return;
    await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL_MS));
  }
}

function saveAs(blob, fileName) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = fileName;
  link.click();
}

async function runAction(action) {
  // Getting the marked workbook leaves the last check as it is.
  if (action !== "marked") {
    latestAttempt += 1;
    storeButton.disabled = true;
  }
  const attempt = latestAttempt;
  try {
    const request = await postForm(action);
    if (attempt !== latestAttempt) return;
    if (request.status >= 400) {
      const problem = JSON.parse(await request.response.text());
      showMessage(problem.detail, "notice error");
    } else if (action === "marked") {
      saveAs(request.response, "marked.xlsx");
    } else if (action === "store") {
      location.assign(request.responseURL);
    } else {
      await followJob(request.responseURL, attempt);
    }
  } catch {
    showMessage(outcome.dataset.failed, "notice error");
  }
}

function checkAfterChange(changedInput) {
  const isNewFile = changedInput.type === "file";
  storeButton.disabled = true;
  if (form.checkValidity()) runAction("check");
  else if (isNewFile) form.reportValidity();
}

storeButton.disabled = true;
form.addEventListener("change", (event) => checkAfterChange(event.target));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  runAction((event.submitter ?? checkButton).value);
});
// Without this, choosing the same file again after mending it would go unnoticed.
form.file.addEventListener("click", () => {
  form.file.value = "";
  storeButton.disabled = true;
});
for (const eventName of ["dragover", "dragleave", "drop"]) {
  dropArea.addEventListener(eventName, (event) => {
    event.preventDefault();
    dropArea.classList.toggle("over", eventName === "dragover");
    if (eventName !== "drop") return;
    form.file.files = event.dataTransfer.files;
    checkAfterChange(form.file);
  });
}
