// Ties the page together: which camera is chosen, its status, the buttons and the keys.

import { address, repeat, request, streamPath } from "./api.js";
import { Cameras } from "./cameras.js";
import { Controls } from "./controls.js";
import { Plots } from "./plots.js";
import { Stage } from "./stage.js";

const ERROR_SHOWN_MS = 5000;

const element = (id) => document.getElementById(id);
const stage = new Stage();
const plots = new Plots();
const controls = new Controls(showError);
const cameras = new Cameras((name) => setView({ camera: name, grid: false }));

let streams = [];
let stream = null;
let telemetry = null;
let requestError = { text: "", until: 0 };

// The view is kept in the address, so a reload or a bookmark brings it back.
function view() {
  const saved = new URLSearchParams(location.hash.slice(1));
  return { camera: saved.get("camera") ?? "", grid: saved.get("grid") === "true", wipe: saved.get("wipe") !== "false" };
}

function setView(change) {
  location.replace(`#${new URLSearchParams({ ...view(), ...change })}`);
}

function showError(error) {
  requestError = { text: `Not done: ${error.message}`, until: performance.now() + ERROR_SHOWN_MS };
  render();
}

function render() {
  const { camera, grid, wipe } = view();
  const chosen = streams.find(({ name }) => name === camera) ?? streams[0];
  if (!chosen) return;
  if (chosen.name !== stream?.name) plots.clear();
  stream = chosen;
  document.body.classList.toggle("grid", grid);
  document.body.classList.toggle("single", streams.length === 1);
  stage.show(grid ? null : stream.name, wipe);
  cameras.show(streams, grid ? null : stream.name);
  controls.show(stream);
  for (const [id, on] of Object.entries({ grid, wipe, record: stream.recording.on })) element(id).setAttribute("aria-pressed", on);
  renderStatus();
}

const EASED = {
  analysis: "The computer is busy. To keep up, the scene is analysed less often",
  encoder: "The computer is busy. To keep up, the scene is analysed less often and encoded with less effort",
};

function renderStatus() {
  const { name, state, error, fps, latencyMs, dropped, faults, eased, settings, recording, pushes, rtspScheme, rtspPort } = stream;
  const behind = stage.player.behindMs;
  const text = {
    name,
    fps: fps.toFixed(0),
    delay: behind === null || state !== "live" ? "–" : Math.max(0, latencyMs + behind).toFixed(0),
    dropped,
    record: recording.on ? "Recording" : "Record",
    chosen: telemetry?.scene && state === "live" ? `scene: ${telemetry.scene}` : "",
    problems: [
      state === "live" ? "" : `${name} is ${state === "failed" ? "unusable" : state}${error ? `: ${error}` : ""}`,
      recording.error ? `Not recording: ${recording.error}` : "",
      faults > 0 ? `${faults} frames could not be enhanced, and were shown as they came` : "",
      state === "live" ? EASED[eased] : "",
      ...pushes.map((push) => push.error),
      performance.now() < requestError.until ? requestError.text : "",
    ].filter(Boolean).join("\n"),
  };
  for (const [id, value] of Object.entries(text)) {
    if (element(id).textContent !== String(value)) element(id).textContent = value;
  }
  element("problems").hidden = !text.problems;
  element("retry").hidden = state !== "failed" && !pushes.some((push) => push.error);
  element("view").dataset.state = state;
  const rtsp = `${rtspScheme}://${location.hostname}:${rtspPort}/${encodeURIComponent(name)}`;
  if (element("rtsp").value !== rtsp) element("rtsp").value = rtsp;
}

async function refresh() {
  const fresh = await controls.build().then(() => request("streams")).catch(() => null);
  document.body.classList.toggle("offline", !fresh);
  const live = fresh?.filter(({ state }) => state === "live").length;
  element("summary").textContent = fresh ? `${live} of ${fresh.length} live` : "No connection to Secchi. Trying again";
  streams = fresh ?? streams;
  render();
}

function saveSnapshot() {
  const link = document.createElement("a");
  link.href = address(streamPath(stream.name, "snapshot.jpg"));
  link.download = `${stream.name}-${new Date().toISOString().replace(/[-:]|\.\d+/g, "")}.jpg`;
  link.click();
}

// The Clipboard API is not available to pages that are served over plain HTTP.
function copyAddress() {
  element("rtsp").select();
  if (!document.execCommand("copy")) return;
  element("rtsp").blur();
  element("copy").textContent = "Copied";
  setTimeout(() => (element("copy").textContent = "Copy"), 1500);
}

const buttons = {
  grid: () => setView({ grid: !view().grid }),
  wipe: () => setView({ wipe: !view().wipe }),
  record: () => request(streamPath(stream.name, "recording"), "PUT", { on: !stream.recording.on }).then(refresh, showError),
  reconnect: () => request(streamPath(stream.name, "reconnect"), "POST").then(refresh, showError),
  snapshot: saveSnapshot,
  fullscreen: () => stage.toggleFullScreen(),
  copy: copyAddress,
  help: () => element("keys").open || element("keys").showModal(),
};
for (const [id, action] of Object.entries(buttons)) element(id).onclick = action;

const keys = {
  m: () => controls.nextMethod(),
  "+": () => controls.changeStrength(0.1),
  "=": () => controls.changeStrength(0.1),
  "-": () => controls.changeStrength(-0.1),
  arrowleft: () => stage.moveWipe(-0.05),
  arrowright: () => stage.moveWipe(0.05),
};

addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  const forControl = event.target.matches("select") || (key.startsWith("arrow") && event.target.matches("input"));
  const toggles = document.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (!stream || forControl || event.ctrlKey || event.metaKey || event.altKey || (event.repeat && toggles)) return;
  // Looked up for each key, since the settings' buttons are only made once the service has described them.
  const action = keys[key] ?? (toggles && (() => toggles.click()));
  const numbered = /^[1-9]$/.test(key) && streams[key - 1];
  if (numbered) setView({ camera: numbered.name, grid: false });
  // In the grid no camera is selected, so keys that would change one do nothing.
  else if (action && (!view().grid || "g?".includes(key))) action();
  else return;
  event.preventDefault();
});

addEventListener("hashchange", render);
stage.onShown = (record) => controls.follow(record);
stage.player.onTelemetry = (record) => {
  telemetry = record;
  plots.add(record);
};
repeat(500, refresh);
repeat(250, async () => stream && !view().grid && plots.draw(await request(streamPath(stream.name, "levels"))));
