// Puts a drawing of a DFA in the page, and marks a path on it.

import { reveal } from "./dom.js";

const shapes = new Set(["svg", "g", "ellipse", "path", "polygon", "text"]);
const geometry = ["viewBox", "class", "transform", "cx", "cy", "rx", "ry", "d", "points", "x", "y", "text-anchor"];

// How far a drawing is scaled, in rem for each of its points. Past the least it scrolls.
const leastScale = 0.04;
const mostScale = 0.085;

// Copies only shapes and text, so that the page's own styles colour them.
function copy(source) {
  const made = document.createElementNS(source.namespaceURI, source.localName);
  for (const name of geometry) {
    if (source.hasAttribute(name)) made.setAttribute(name, source.getAttribute(name));
  }
  if (source.localName === "text") made.textContent = source.textContent;
  for (const child of source.children) {
    // Graphviz's title for a state is s0, and for an edge s0->s1.
    if (child.localName === "title") made.dataset.name = child.textContent.replace(/\bs(?=\d)/g, "q");
    else if (shapes.has(child.localName)) made.append(copy(child));
  }
  return made;
}

export function renderPicture(svg, description) {
  const picture = copy(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  const { width } = picture.viewBox.baseVal;
  picture.style.minWidth = `${width * leastScale}rem`;
  picture.style.maxWidth = `${width * mostScale}rem`;
  picture.setAttribute("role", "img");
  picture.setAttribute("aria-label", description);
  return picture;
}

// Marks the states of a path and the edges between them, and the last of each as current.
export function markPath(container, states) {
  const edges = states.slice(1).map((state, i) => `${states[i]}->${state}`);
  const visited = new Set([...states, ...edges]);
  for (const part of container.querySelectorAll(".node, .edge")) {
    const { name } = part.dataset;
    part.classList.toggle("visited", visited.has(name));
    part.classList.toggle("current", name === states.at(-1) || name === edges.at(-1));
  }
  const current = container.querySelector(".node.current");
  if (current) reveal(container, current);
}
