// Reads the files that the user gives, and saves those that the user asks for.

import { element } from "./dom.js";

// A file travels in the address and in each request, and must fit both.
const maxKiB = 256;

// Returns the text of a file, or throws an error for the user.
export async function textOf(file) {
  if (file.size > maxKiB * 1024) throw new Error(`it is larger than ${maxKiB} KiB; the command rxalg reads it with -f`);
  if (file.size === 0) throw new Error("it is empty");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`it is not text in ${encoding}`);
  }
}

function encodingOf(bytes) {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "UTF-16LE";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "UTF-16BE";
  const opening = String.fromCharCode(...bytes.subarray(0, 200));
  return /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(opening)?.[1] ?? "UTF-8";
}

export function save(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000); // a browser may fetch it well after the click
}
