// A part of the page that shows the answer to one question, whatever becomes of the others.

import { errorOf } from "./text.js";

export class Panel {
  #key; // of what is shown, unless asking again might give more
  #reply;

  constructor(element) {
    this.element = element;
  }

  // Shows render(await answer(question)), and returns the reply. If that is shown
  // already it stays, and so do the reader's focus and scrolling.
  async show(question, answer, render) {
    const key = JSON.stringify(question);
    if (key !== this.#key) {
      this.element.ariaBusy = "true";
      const reply = await answer(question);
      this.element.replaceChildren(...(reply.error ? [errorOf(reply)] : render(reply)));
      this.#key = (reply.error ?? reply.refusal)?.kind === "limit" ? undefined : key;
      this.#reply = reply;
    }
    this.element.ariaBusy = "false";
    return this.#reply;
  }

  clear(...content) {
    this.#key = undefined;
    this.element.replaceChildren(...content);
    this.element.ariaBusy = "false";
  }
}
