// The answers about one operand.

import { ask } from "./api.js";
import { button, element, fromTemplate } from "./dom.js";
import { save } from "./file.js";
import { Panel } from "./panel.js";
import { markPath, renderPicture } from "./picture.js";
import { renderSteps } from "./steps.js";
import { engines, syntaxes } from "./syntaxes.js";
import { counted, errorOf, notesOf } from "./text.js";
import { markTrace, renderTrace } from "./trace.js";

// The label and the extension of each format.
const formats = {
  svg: ["SVG", "svg"],
  tikz: ["TikZ", "tex"],
  dot: ["DOT", "dot"],
  mermaid: ["Mermaid", "mmd"],
  jflap: ["JFLAP", "jff"],
  table: ["Table", "txt"],
  json: ["JSON", "json"],
  att: ["AT&T", "att"],
  syms: ["AT&T symbols", "syms"],
  mata: ["Mata", "mata"],
  grammar: ["Grammar", "grammar"],
};

// What a conversion is proved to keep, by the field "keeps".
const kept = { groups: "Keeps the match and its groups.", spans: "Keeps the match, but not its groups.", texts: "Keeps only which texts have a match." };

export class Side {
  #letter;
  #panels = new Map();
  #operand; // as the fields of a request
  #readingNotes = [];
  #path = []; // the states of the minimal DFA along the word
  #position = 0;

  // refresh is called when there is more to ask.
  constructor(letter, refresh) {
    this.#letter = letter;
    this.element = fromTemplate("side-template");
    this.element.id = `side-${letter}`;
    this.element.classList.add(letter);
    this.#part(".badge").textContent = letter.toUpperCase();
    for (const panel of this.#parts(".panel")) this.#panels.set(panel, new Panel(panel));
    for (const details of this.#parts("details")) details.ontoggle = refresh;
    const target = this.#part(".target");
    target.ariaLabel = `Convert ${letter.toUpperCase()} to`;
    target.append(...engines.filter((name) => name !== "ext").map((name) => new Option(`For ${name}`, name)));
    target.onchange = refresh;

    const downloads = this.#part(".downloads");
    downloads.ariaLabel = `Download the minimal DFA of ${letter.toUpperCase()}`;
    for (const [format, [label, extension]] of Object.entries(formats)) {
      const download = () => this.#download({ ...this.#operand, op: "minimize", format }, "automaton", `${letter}.${extension}`);
      downloads.append(button(label, download, { value: format }));
    }
  }

  #part(selector) {
    return this.element.querySelector(selector);
  }

  #parts(selector) {
    return [...this.element.querySelectorAll(selector)];
  }

  #panel(selector) {
    return this.#panels.get(this.#part(selector));
  }

  // While an operand cannot be read, its last answers stay in place, greyed.
  suspend() {
    this.element.inert = true;
  }

  // operand has the fields of a request, and alphabet is the one that they come to.
  // readingNotes are those that the operand's editor shows.
  update({ operand, alphabet, readingNotes, word }, signal) {
    this.element.inert = false;
    this.#operand = operand;
    this.#readingNotes = readingNotes;
    this.#part("footer .remarks").replaceChildren();
    const answer = (question) => ask(question, signal);
    // Left unsaid, a textbook alphabet would grow by the symbols of the word.
    const derive = { ...operand, op: "derive", alphabet, text: word };
    this.#path = [];
    return Promise.all([
      this.#showPicture(answer).then((isDrawn) => isDrawn && this.#showPath(derive, answer)),
      this.#showTrace(derive, answer),
      this.#showOriginal(answer),
      ...this.#showExpressions(answer),
      ...this.#parts("details[open]").map((details) => {
        const { op } = details.dataset;
        return this.#showSteps(details, op === "derive" ? derive : { ...operand, op }, answer);
      }),
    ]);
  }

  // Marks how far the word has been read.
  moveTo(position) {
    this.#position = position;
    markPath(this.#part(".picture"), this.#path.slice(0, position + 1));
    const drawn = new Set(this.#parts(".picture .node").map((node) => node.dataset.name));
    markTrace(this.#part(".derivatives"), this.#path.map((state) => (drawn.has(state) ? state : "dead")), position);
  }

  #ownNotes(reply) {
    // The notes of minimize on a file's states are told by its steps.
    return notesOf({ notes: reply.notes?.filter((note) => !this.#readingNotes.includes(note) && !/^(merged|dropped) /.test(note)) });
  }

  async #showPicture(answer) {
    const question = { ...this.#operand, op: "minimize" };
    // The count is asked for first, so that it is known of a DFA too large to draw.
    const countThenDraw = async () => {
      this.#part(".count").textContent = "";
      const minimal = await answer(question);
      if (minimal.error) return minimal;
      this.#part(".count").textContent = counted(minimal.states, "state");
      return answer({ ...question, format: "svg" });
    };
    const reply = await this.#panel(".picture").show(question, countThenDraw, ({ automaton }) => [
      renderPicture(automaton, `The minimal DFA of ${this.#letter.toUpperCase()}. The steps of minimisation have it as a table.`),
    ]);
    const drawn = this.#parts(".picture .node").length - 1; // one is the tail of the arrow to the start
    if (!reply.error) this.#part(".count").textContent = counted(reply.states, "state") + (drawn < reply.states ? ", the dead one not drawn" : "");
    return !reply.error;
  }

  // For an automaton, derive gives the states along a word.
  async #showPath({ alphabet, text }, answer) {
    const minimal = await answer({ ...this.#operand, op: "minimize", format: "json" });
    if (minimal.error) return;
    const walk = await answer({ op: "derive", automaton_a: minimal.automaton, alphabet, text });
    if (walk.error) return;
    this.#path = ["q0", ...walk.derivatives.map(({ state }) => state)];
    this.moveTo(this.#position);
  }

  async #showTrace(question, answer) {
    await this.#panel(".derivatives").show(question, answer, (reply) => renderTrace(question, reply));
    this.moveTo(this.#position);
  }

  #showOriginal(answer) {
    const panel = this.#panel(".original");
    this.#part("figure").hidden = this.#operand.automaton_a === undefined;
    if (this.#part("figure").hidden) return panel.clear();
    const description = `The automaton ${this.#letter.toUpperCase()} as it was opened.`;
    const question = { ...this.#operand, op: "tonfa", search: false, format: "svg" };
    return panel.show(question, answer, ({ automaton }) => [renderPicture(automaton, description)]);
  }

  #showExpressions(answer) {
    const { a: pattern, syntax_a: syntax } = this.#operand;
    const hasEngine = pattern !== undefined && syntaxes[syntax]?.hasEngine;
    const to = this.#part(".target").value;
    const questions = {
      simplify: { op: "simplify" },
      refactor: hasEngine && { op: "simplify", search: true, groups: true, all: true },
      toregex: { op: "toregex" },
      convert: hasEngine && to && { op: "convert", search: false, to },
    };
    for (const part of this.#parts(".for-engines")) part.hidden = !hasEngine;
    // A pattern that no engine runs, such as one with &, has no groups to keep, and that is no fault.
    const answerOrSayWhy = async (question) => {
      const reply = await answer(question);
      return question.groups && reply.error?.kind === "unsupported" ? { notes: [reply.error.message.split("\n")[0]] } : reply;
    };
    const render = (reply) => [
      ...(reply.regex === undefined ? [] : [element("code", { className: "scroller" }, reply.regex)]),
      ...(reply.keeps ? [element("div", { className: "note" }, kept[reply.keeps])] : []),
      ...this.#ownNotes(reply),
    ];
    return Object.entries(questions).map(([row, fields]) => {
      const panel = this.#panel(`dd[data-op=${row}]`);
      return fields ? panel.show({ ...this.#operand, ...fields }, answerOrSayWhy, render) : panel.clear();
    });
  }

  #showSteps(details, question, answer) {
    const download = () => this.#download({ ...question, latex: true }, "latex", `${this.#letter}-${question.op}.tex`);
    const render = ({ steps }) => [renderSteps(steps), button("Download as LaTeX", download, { className: "link" })];
    return this.#panels.get(details.querySelector(".panel")).show({ ...question, steps: true }, answer, render);
  }

  async #download(question, field, name) {
    const reply = await ask(question);
    this.#part("footer .remarks").replaceChildren(...(reply.error ? [errorOf(reply)] : this.#ownNotes(reply)));
    if (!reply.error) save(name, reply[field] ?? "");
  }
}
