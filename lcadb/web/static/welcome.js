// Sends the secret that follows the # of a one-time link. A browser keeps that part of an address to itself.

function openLink() {
  const secret = location.hash.slice(1);
  // A shorter one is a place on this page, such as #main.
  if (secret.length < 20) return;
  history.replaceState(null, "", location.pathname);
  const form = document.getElementById("open-link");
  form.elements.link.value = secret;
  form.requestSubmit(form.querySelector("button"));
}

addEventListener("hashchange", openLink);
openLink();
