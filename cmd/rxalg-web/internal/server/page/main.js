// Holds the question, and asks it again whenever it changes.

import { completed, fromAddress, toAddress } from "./address.js";
import { ask, read } from "./api.js";
import { element, ignoreEnter, setValue } from "./dom.js";
import { acceptDrops } from "./drop.js";
import { examples } from "./examples.js";
import { compareMatches, haveEngines, renderMatches } from "./matches.js";
import { Operand } from "./operand.js";
import { Panel } from "./panel.js";
import { renderRelation } from "./relation.js";
import { Side } from "./side.js";
import { errorOf } from "./text.js";

// In milliseconds: long enough to pass over the keys of a quick typist.
const typingPause = 120;

const byId = (id) => document.getElementById(id);
const operands = ["a", "b"].map((letter) => new Operand(letter, change));
const sides = ["a", "b"].map((letter) => new Side(letter, refresh));
const relation = new Panel(byId("relation"));
const matches = new Panel(byId("matches"));

let question;
let round = new AbortController();

// The page writes the empty word as ε, so it reads ε so too. In quotes it is the symbol.
const typedWords = new Map([["ε", ""], ['"ε"', "ε"]]);
const word = () => typedWords.get(question.word) ?? question.word;

function change(fields) {
  question = { ...question, ...fields };
  for (const operand of operands) operand.display(question);
  setValue(byId("alphabet"), question.alphabet);
  setValue(byId("word"), question.word);
  byId("word-note").hidden = question.word !== "ε";
  setValue(byId("labels"), question.labels);
  byId("labels-option").hidden = !question.automaton_a && !question.automaton_b;
  byId("search").checked = question.search;
  byId("dead").checked = question.show_dead;
  if ("word" in fields) {
    byId("position").max = [...word()].length;
    byId("position").value = byId("position").max;
    showPosition();
  }
  refresh();
}

function showPosition() {
  const { valueAsNumber, max } = byId("position");
  byId("progress").value = `${valueAsNumber} of ${max} read`;
  for (const side of sides) side.moveTo(valueAsNumber);
}

// Cancels every request under way, and after a pause asks what is not yet answered.
async function refresh() {
  round.abort();
  round = new AbortController();
  const { signal } = round;
  document.body.dataset.state = "asking";
  await new Promise((resolve) => setTimeout(resolve, typingPause));
  try {
    signal.throwIfAborted();
    toAddress(question);
    await answer(signal);
    signal.throwIfAborted();
    document.body.dataset.state = "answered";
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}

async function answer(signal) {
  const common = { alphabet: question.alphabet || undefined, labels: question.labels || undefined, search: question.search };
  const alone = operands.map((operand) => ({ ...common, ...operand.fields(question, "a") }));
  const pair = { ...alone[0], ...operands[1].fields(question, "b") };
  // Each is read alone too, so that a fault in one hides nothing of the other.
  const [together, ...readings] = await Promise.all([pair, ...alone].map((fields) => read(fields, signal)));

  const answers = readings.map((own, i) => {
    operands[i].report(own);
    if (own.error) return sides[i].suspend();
    // Two operands settle their alphabet together, and each is shown over that one.
    const { alphabet, tokens } = together.error ? own : together;
    const operand = { ...alone[i], tokens, show_dead: question.show_dead, ...(alphabet !== own.alphabet && { alphabet }) };
    return sides[i].update({ operand, alphabet, readingNotes: own.notes ?? [], word: word() }, signal);
  });
  await Promise.all([...answers, showRelation(pair, together, readings, signal), showMatches(pair, together, signal)]);
}

function showRelation(pair, together, readings, signal) {
  if (!together.error) {
    const render = (reply) => renderRelation(reply, (picked) => change({ word: picked === "ε" ? '"ε"' : picked }));
    return relation.show({ ...pair, op: "compare" }, (compare) => ask(compare, signal), render);
  }
  const faulty = ["A", "B"].filter((_, i) => readings[i].error?.operand);
  const waiting = element("p", { className: "waiting" }, `There is no comparison until ${faulty.join(" and ")} can be read.`);
  relation.clear(faulty.length > 0 ? waiting : errorOf(together));
}

function showMatches(pair, together, signal) {
  if (together.error || !haveEngines(pair)) return matches.clear();
  return matches.show({ ...pair, search: true }, (asked) => compareMatches(asked, (equiv) => ask(equiv, signal)), renderMatches);
}

function load() {
  change(fromAddress() ?? completed(Object.values(examples)[0]));
}

byId("operands").append(...operands.map((operand) => operand.element));
byId("sides").append(...sides.map((side) => side.element));
byId("examples").append(...Object.keys(examples).map((name) => new Option(name)));
byId("examples").onchange = ({ target }) => target.value && change(completed(examples[target.value]));
byId("theme").onchange = ({ target }) => (document.documentElement.dataset.theme = target.value);
byId("alphabet").oninput = ({ target }) => change({ alphabet: target.value });
byId("labels").onchange = ({ target }) => change({ labels: target.value });
byId("search").onchange = ({ target }) => change({ search: target.checked });
byId("dead").onchange = ({ target }) => change({ show_dead: target.checked });
byId("word").oninput = ({ target }) => change({ word: target.value });
byId("position").oninput = showPosition;
// Once an example is edited it is no longer that example, and can be chosen again.
document.querySelector("main").addEventListener("input", () => (byId("examples").value = ""));
ignoreEnter(byId("word"));
acceptDrops(...operands);
addEventListener("hashchange", load);
load();
