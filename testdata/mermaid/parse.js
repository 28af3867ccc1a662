// Parses the flowchart on stdin with Mermaid, and prints its number of edges.
import { readFileSync } from "node:fs";
import { JSDOM } from "jsdom";

// Mermaid needs a page even to parse, and needs it before it loads.
globalThis.window = new JSDOM("").window;
globalThis.document = window.document;
const { default: mermaid } = await import("mermaid");

const text = readFileSync(0, "utf8");
await mermaid.parse(text);
const diagram = await mermaid.mermaidAPI.getDiagramFromText(text);
console.log(diagram.db.getEdges().length);
