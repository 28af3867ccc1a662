// Asks the server. Every failure comes back as a reply with an error, except that
// a cancelled request throws.

async function post(route, question, signal) {
  try {
    const response = await fetch(route, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(question),
      signal,
    });
    return await response.json();
  } catch {
    signal?.throwIfAborted();
    return { error: { kind: "limit", message: "the server does not answer; is rxalg-web still running?" } };
  }
}

export const ask = (question, signal) => post("api/ask", question, signal);
export const read = (question, signal) => post("api/read", question, signal);
