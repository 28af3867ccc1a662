// Shows how A and B relate, with a word from each region.

import { button, element, fromTemplate } from "./dom.js";
import { quoted } from "./text.js";

// Each circle is its centre, its radius, and the place of its letter.
const relations = {
  equal: { title: "A and B are equal", gloss: "They match the same words.", a: [80, 44, 66], b: [80, 40, 94] },
  subset: { title: "A is inside B", gloss: "B matches all that A does, and more.", a: [66, 25, 66], b: [80, 44, 107] },
  superset: { title: "B is inside A", gloss: "A matches all that B does, and more.", a: [80, 44, 53], b: [94, 25, 94] },
  overlapping: { title: "A and B overlap", gloss: "They share words, and each has its own.", a: [58, 42, 38], b: [102, 42, 122] },
  disjoint: { title: "A and B are disjoint", gloss: "No word matches both.", a: [40, 35, 40], b: [120, 35, 120] },
};

const regions = { only_a: "Only in A", both: "In both", only_b: "Only in B" };

// follow is called with a word that the user picks.
export function renderRelation(reply, follow) {
  const relation = relations[reply.relation];
  const region = ([name, label]) => {
    const word = reply[name];
    const shown = word === undefined ? "no word" : wordButton(word, follow);
    return element("div", { className: name }, element("dt", {}, label), element("dd", {}, shown));
  };
  return [
    venn(relation),
    element("div", { className: "verdict" }, element("h2", {}, relation.title), element("p", {}, relation.gloss)),
    element("dl", { className: "regions" }, ...Object.entries(regions).map(region)),
  ];
}

function wordButton(word, follow) {
  const title = word === "" ? "Follow the empty word" : "Follow this word";
  return button(word === "" ? "ε" : quoted(word), () => follow(word), { title });
}

function venn(relation) {
  const picture = fromTemplate("venn-template");
  for (const letter of ["a", "b"]) {
    const [centre, radius, place] = relation[letter];
    const circle = picture.querySelector(`circle.${letter}`);
    circle.setAttribute("cx", centre);
    circle.setAttribute("r", radius);
    picture.querySelector(`text.${letter}`).setAttribute("x", place);
  }
  return picture;
}
