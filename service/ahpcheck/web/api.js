// Calls to the public API. A call resolves to {answer} or to {problem}.

const STORAGE_KEY = "ahpcheck.key";
let key = "";
try {
  key = sessionStorage.getItem(STORAGE_KEY) ?? "";
} catch {
  // The page works without storage.
}

export const hasKey = () => key !== "";

export function setKey(value) {
  key = value.replace(/[^!-~]/g, "");
  try {
    sessionStorage.setItem(STORAGE_KEY, key);
  } catch {
    // The key then lasts until the next reload.
  }
}

export async function post(route, body, signal) {
  const isFile = body instanceof Blob;
  const headers = { "Content-Type": isFile ? "application/octet-stream" : "application/json" };
  if (key) headers["X-API-Key"] = key;
  try {
    const options = { method: "POST", headers, body: isFile ? body : JSON.stringify(body), signal };
    const response = await fetch(`v1/${route}`, options);
    const content = await response.json();
    return response.ok ? { answer: content } : { problem: content };
  } catch {
    return { problem: { code: "unreachable", detail: "The server does not answer.", retry_after: 3 } };
  }
}

/** Each call of the result cancels the round before it, and returns the signal of a new one. */
export function rounds() {
  let current = new AbortController();
  return () => {
    current.abort();
    current = new AbortController();
    return current.signal;
  };
}
