// Runs axe. Measuring contrast is most of its work, and rows and the frame repeat the same looks,
// so each look is measured on one element, and not again once it has passed.
async (given) => {
  const [options, passed] = JSON.parse(given);
  const known = new Set(passed);
  const looks = [];
  const digest = (text) => [...text].reduce((sum, c) => (sum * 131 + c.charCodeAt(0)) % 2 ** 45, 0);
  const isWords = (node) => node.nodeType === Node.TEXT_NODE && /[\p{L}\p{N}]/u.test(node.data);
  const hasText = (element) =>
    element.matches("input, select, textarea") ||
    [...element.childNodes].some(isWords);

  const mark = (element, behind) => {
    const style = getComputedStyle(element);
    const paint = [style.backgroundColor, style.backgroundImage, style.opacity];
    const is = [element.tagName, element.getAttribute("class"), element.matches(":disabled")];
    const surface = digest([behind, ...paint, ...is].join());
    const look = digest([surface, style.color, style.fontSize, style.fontWeight].join());
    const isNew = !known.has(look) && hasText(element) && element.checkVisibility();
    element.toggleAttribute("data-new-look", isNew);
    if (isNew) {
      known.add(look);
      looks.push(look);
    }
    for (const child of element.children) mark(child, surface);
  };
  mark(document.documentElement, "");

  axe.configure({ rules: [{ id: "color-contrast", selector: "[data-new-look]" }] });
  const { violations } = await axe.run(options);
  return { violations, looks };
}
