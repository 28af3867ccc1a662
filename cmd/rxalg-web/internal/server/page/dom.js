// Builds elements. Strings always become text, and never markup.

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(label, onclick, properties = {}) {
  return element("button", { type: "button", onclick, ...properties }, label);
}

export function fromTemplate(id) {
  return document.importNode(document.getElementById(id).content.firstElementChild, true);
}

// Sets the value of a field only if it differs, since that moves the caret.
export function setValue(field, value) {
  if (field.value !== value) field.value = value;
}

// Keeps Enter from adding a line break by accident. Shift+Enter adds one.
export function ignoreEnter(textarea) {
  let isShifted = false;
  textarea.addEventListener("keydown", (event) => (isShifted = event.shiftKey));
  textarea.addEventListener("beforeinput", (event) => {
    if (event.inputType === "insertLineBreak" && !isShifted) event.preventDefault();
  });
}

// Scrolls a box, and never the page, so that a part of it can be seen.
export function reveal(box, part) {
  const [outer, inner] = [box, part].map((each) => each.getBoundingClientRect());
  const beyond = (low, high) => Math.min(inner[low] - outer[low], Math.max(inner[high] - outer[high], 0));
  box.scrollBy(beyond("left", "right"), beyond("top", "bottom"));
}
