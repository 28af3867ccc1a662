// The editor of one operand: a pattern with its syntax, or an automaton file.

import { element, fromTemplate, ignoreEnter, setValue } from "./dom.js";
import { textOf } from "./file.js";
import { syntaxes } from "./syntaxes.js";
import { notesOf, remark, sliceOfBytes, withoutUnderlining } from "./text.js";

export class Operand {
  #letter;
  #change;
  #fileName = "";

  // change is called with the fields of the question that the user has changed.
  constructor(letter, change) {
    this.#letter = letter;
    this.#change = change;
    this.element = fromTemplate("operand-template");
    this.element.id = `operand-${letter}`;
    this.element.classList.add(letter);

    const name = letter.toUpperCase();
    const [pattern, syntax, chooser] = ["textarea", ".syntax", "[type=file]"].map((selector) => this.#part(selector));
    this.#part(".badge").textContent = name;
    this.#part(".remarks").id = `remarks-${letter}`;
    pattern.setAttribute("aria-describedby", `remarks-${letter}`);
    pattern.ariaLabel = `Pattern ${name}`;
    syntax.append(...Object.entries(syntaxes).map(([value, { label }]) => new Option(label, value)));
    syntax.ariaLabel = `Syntax of ${name}`;

    ignoreEnter(pattern);
    pattern.oninput = () => change({ [letter]: pattern.value });
    syntax.onchange = () => this.#choose("syntax", syntax.value);
    this.#part(".choose").onclick = () => chooser.click();
    chooser.onchange = async () => {
      await this.open(chooser.files[0]);
      chooser.value = ""; // or the same file could not be chosen again
    };
    this.#part(".file button").onclick = () => {
      change({ [`automaton_${letter}`]: "", [`file_${letter}`]: "" });
      pattern.focus();
    };
  }

  #part(selector) {
    return this.element.querySelector(selector);
  }

  #choose = (flag, value) => this.#change({ [flag === "syntax" ? `syntax_${this.#letter}` : flag]: value });

  async open(file) {
    if (!file) return;
    try {
      this.#change({ [`automaton_${this.#letter}`]: await textOf(file), [`file_${this.#letter}`]: file.name });
    } catch (error) {
      this.#part(".remarks").replaceChildren(remark("error", `cannot open ${file.name}: ${error.message}`));
    }
  }

  // Returns this operand of a question as the fields of a request, in place a or b.
  fields(question, place) {
    const automaton = question[`automaton_${this.#letter}`];
    return {
      [`syntax_${place}`]: question[`syntax_${this.#letter}`],
      ...(automaton ? { [`automaton_${place}`]: automaton } : { [place]: question[this.#letter] }),
    };
  }

  display(question) {
    const isFile = question[`automaton_${this.#letter}`] !== "";
    const pattern = question[this.#letter];
    this.#fileName = question[`file_${this.#letter}`] || "an automaton";
    this.#part(".editor").hidden = isFile;
    this.#part(".file").hidden = !isFile;
    this.#part(".file .name").textContent = this.#fileName;
    setValue(this.#part(".syntax"), question[`syntax_${this.#letter}`]);
    const legend = isFile ? [] : (syntaxes[question[`syntax_${this.#letter}`]]?.legend ?? []);
    this.#part(".legend").replaceChildren(...legend.map(([signs, meaning]) => element("li", {}, element("code", {}, signs), ` ${meaning}`)));
    setValue(this.#part("textarea"), pattern);
    if (this.#part(".mirror").textContent !== pattern) this.#part(".mirror").textContent = pattern;
  }

  // Shows what came of reading this operand alone.
  report(reply) {
    // An error with no operand is about the alphabet, and is shown once, elsewhere.
    const error = reply.error?.operand ? reply.error : undefined;
    const named = (message) => message.replace(/^automaton_a:/, () => `${this.#fileName}:`);
    const remarks = notesOf({ notes: reply.notes?.map(named) }, this.#choose);
    if (error) remarks.unshift(remark("error", named(withoutUnderlining(error.message)), this.#choose));
    this.#part(".remarks").replaceChildren(...remarks);
    this.#part("textarea").ariaInvalid = String(Boolean(error));
    this.#underline(error?.span);
  }

  // The mirror lies under the text area, with the same text unseen.
  #underline(span) {
    const mirror = this.#part(".mirror");
    const pattern = mirror.textContent;
    if (!span) return mirror.replaceChildren(pattern);
    const text = (from, to) => sliceOfBytes(pattern, from, to);
    mirror.replaceChildren(text(0, span[0]), element("mark", {}, text(...span)), text(span[1]));
  }
}
