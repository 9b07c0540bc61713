// The service's routes. Addresses are built without the login that the page's own address may hold, since fetch refuses one.

const TIMEOUT_MS = 3000;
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
  const timer = setTimeout(() => cancel.abort(), TIMEOUT_MS);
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

/** Repeats the step while the page is visible. Each run ends before the next starts. */
export async function repeat(pauseMs, step) {
  for (;;) {
    if (!document.hidden) await step().catch(console.debug);
    await new Promise((resume) => setTimeout(resume, pauseMs));
  }
}
