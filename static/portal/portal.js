// Every page works without this file. It adds focus, progress and honest failures to htmx.
"use strict";

const root = document.documentElement;
const toast = document.getElementById("toast");
let requestsUnderWay = 0;
let lastSubmitAt = -Infinity;

root.classList.add("scripted");

function focusFirst(scope) {
  scope.querySelector(".error-summary, [data-takes-focus]")?.focus();
}

function say(problem) {
  const message = document.getElementById(`toast-${problem}`);
  toast.replaceChildren(message.content.cloneNode(true));
}

// Signing in again in another tab changes the token that this page was given.
function refreshCsrfTokens() {
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
  if (!token) return;
  for (const input of document.getElementsByName("csrfmiddlewaretoken")) input.value = token;
}

function ignoreDoubleClick(event) {
  if (event.defaultPrevented) return;
  if (event.timeStamp - lastSubmitAt < 700) event.preventDefault();
  else lastSubmitAt = event.timeStamp;
}

focusFirst(document);
document.addEventListener("submit", refreshCsrfTokens, true);
document.addEventListener("submit", ignoreDoubleClick);
document.addEventListener("htmx:confirm", refreshCsrfTokens);

document.addEventListener("htmx:beforeSend", ({ detail }) => {
  requestsUnderWay += 1;
  root.classList.add("is-busy");
  detail.xhr.addEventListener("loadend", () => {
    requestsUnderWay -= 1;
    root.classList.toggle("is-busy", requestsUnderWay > 0);
  });
});

document.addEventListener("htmx:afterSwap", () => toast.replaceChildren());
document.addEventListener("htmx:load", ({ target }) => {
  if (target !== document.body) focusFirst(target);
});
document.addEventListener("htmx:sendError", () => say("offline"));
document.addEventListener("htmx:timeout", () => say("offline"));
document.addEventListener("htmx:responseError", ({ detail }) => {
  say({ 401: "signed-out", 429: "too-many" }[detail.xhr.status] ?? "failed");
});

document.addEventListener("click", ({ target }) => {
  if (target.closest("[data-dismiss]")) toast.replaceChildren();
  const switcher = document.querySelector(".switcher[open]");
  if (switcher && !switcher.contains(target)) switcher.open = false;
});

// The demo phone's keys, each of which would otherwise be a request.
document.addEventListener("click", (event) => {
  const key = event.target.closest("[data-key]");
  if (!key) return;
  event.preventDefault();
  const typed = key.form.elements.typed;
  typed.value = key.value === "erase" ? typed.value.slice(0, -1) : typed.value + key.value;
});

document.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  toast.replaceChildren();
  const switcher = document.querySelector(".switcher[open]");
  if (switcher) {
    switcher.open = false;
    switcher.querySelector("summary").focus();
  }
});
