// Says that a file is too large when it is chosen, and keeps the form from sending it.
function isTooLarge(input) {
  const tooLarge = input.files[0]?.size > Number(input.dataset.mostBytes);
  input.setCustomValidity(tooLarge ? input.dataset.tooLarge : "");
  return !input.reportValidity() && tooLarge;
}

// Unfold's own listener would write the file's name into the form's first text field.
document.addEventListener(
  "change",
  (event) => {
    if (event.target.type !== "file") return;
    event.stopPropagation();
    if (event.target.dataset.mostBytes) isTooLarge(event.target);
  },
  { capture: true },
);

document.addEventListener("submit", (event) => {
  const input = event.target.querySelector("[data-most-bytes]");
  if (input && isTooLarge(input)) event.preventDefault();
});
