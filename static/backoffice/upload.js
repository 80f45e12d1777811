// Says that a file is too large when it is chosen, and keeps the form from sending it.
function isTooLarge(input) {
  const tooLarge = input.files[0]?.size > Number(input.dataset.mostBytes);
  input.setCustomValidity(tooLarge ? input.dataset.tooLarge : "");
  return !input.reportValidity() && tooLarge;
}

document.addEventListener("change", ({ target }) => {
  if (target.dataset.mostBytes) isTooLarge(target);
});

document.addEventListener("submit", (event) => {
  const input = event.target.querySelector("[data-most-bytes]");
  if (input && isTooLarge(input)) event.preventDefault();
});
