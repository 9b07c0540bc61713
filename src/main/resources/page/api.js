// The service's routes. Addresses are built without any login that the page's own may hold, which fetch would refuse.

const PATIENCE_MS = 3000;
const root = new URL(".", location.origin + location.pathname);

export function address(path) {
  return new URL(`api/${path}`, root);
}

export function streamPath(name, rest) {
  return `streams/${encodeURIComponent(name)}/${rest}`;
}

/** Resolves to the answer's JSON, and rejects with the service's reason. */
export async function request(path, method = "GET", body = undefined) {
  const cancel = new AbortController();
  const timer = setTimeout(() => cancel.abort(), PATIENCE_MS);
  try {
    const headers = body ? { "Content-Type": "application/json" } : {};
    const response = await fetch(address(path), { method, headers, body: JSON.stringify(body), signal: cancel.signal });
    const answer = await response.json();
    if (!response.ok) throw new Error(answer.error);
    return answer;
  } finally {
    clearTimeout(timer);
  }
}

/** Runs the step again and again, and never two at once. */
export async function repeat(pauseMs, step) {
  for (;;) {
    if (!document.hidden) await step().catch(console.debug);
    await new Promise((resume) => setTimeout(resume, pauseMs));
  }
}
