// Unfold hides the page until Alpine has started, and a browser skips `autofocus` on what is hidden.
window.addEventListener("load", () => {
  if (document.activeElement === document.body) document.querySelector("[autofocus]")?.focus();
});
