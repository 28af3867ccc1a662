// Lets files be dropped anywhere. A file goes to the column under it, or else to
// A, and of two files each operand takes one.

export function acceptDrops(a, b) {
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  const under = (event) => (event.target.closest?.(".operand.b, .side.b") ? b : a);
  const light = (chosen) => [a, b].forEach((operand) => operand.element.classList.toggle("dropping", operand === chosen));

  document.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    light(under(event));
  });
  document.addEventListener("dragleave", () => light(null));
  document.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    light(null);
    const { files } = event.dataTransfer;
    (files.length > 1 ? [a, b] : [under(event)]).forEach((operand, i) => operand.open(files[i]));
  });
}
