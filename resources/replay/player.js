// Steps along the frames. It draws nothing: each is made of markup that the window's pictures drew.

const byId = (id) => document.getElementById(id);
const chosen = new Map(); // the tab on show, for each set of tabs
let frames = [], entries = [], index = 0, last = 0, timer = null, arrangement = "";
const aside = document.querySelector("aside"); // a lesson's note

function element(tag, className = "", ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function markup(number) {
  const entry = entries[number];
  return typeof entry === "string" ? entry : entry.map(markup).join("");
}

function put(place, number) {
  if (place.shown !== number) place.innerHTML = markup((place.shown = number));
}

function card(titles) {
  const tabs = titles.map((title, i) => {
    if (titles.length === 1) return title;
    const tab = element("button", "", title);
    tab.onclick = () => (chosen.set(String(titles), i), seek(index));
    return tab;
  });
  return element("section", "card", element("h2", "", ...tabs, element("span")), element("div", "view"));
}

function arrange(columns) {
  const titles = columns.map((column) => column.map((tabs) => tabs.map(([title]) => title)));
  if (arrangement === JSON.stringify(titles)) return;
  arrangement = JSON.stringify(titles);
  const made = titles.map((column) => element("div", "column", ...column.map(card)));
  document.querySelector("main").replaceChildren(aside, ...made);
}

function seek(wanted) {
  index = Math.max(0, Math.min(wanted, last));
  const { phase, sentence, counters, columns, note } = frames[index];
  aside.hidden = note === null;
  if (note !== null) put(aside, note);
  arrange(columns);
  document.querySelectorAll("section").forEach((section, i) => {
    const tabs = columns.flat()[i], shown = chosen.get(String(tabs.map(([title]) => title))) ?? 0;
    const [, hint, drawing] = tabs[shown];
    section.querySelectorAll("button").forEach((tab, j) => tab.setAttribute("aria-pressed", j === shown));
    put(section.firstChild.lastChild, hint);
    put(section.lastChild, drawing);
    section.parentNode.style.flexGrow = section.querySelector("svg").viewBox.baseVal.width;
  });
  put(byId("sentence"), sentence);
  put(byId("counters"), counters);
  byId("slider").value = index;
  byId("place").textContent = `${phase} · ${index + 1} of ${last + 1}`;
  for (const id of ["start", "back"]) byId(id).setAttribute("aria-disabled", index === 0);
  for (const id of ["forward", "end"]) byId(id).setAttribute("aria-disabled", index === last);
}

function step(by) {
  let next = index + by;
  while (byId("size").value === "removal" && frames[next]?.kind === "quiet") next += by;
  seek(next);
}

function answer(option) {
  pause();
  seek(index + 1);
  aside.querySelector(`[data-option="${option}"]:not(.right)`)?.classList.add("wrong");
  aside.querySelector(".question").scrollIntoView({ block: "nearest" });
}

function pause() {
  timer = clearTimeout(timer);
  byId("play").setAttribute("aria-pressed", false);
}

function play() {
  step(1);
  const { kind, phase, note } = frames[index], turning = note !== null && frames[index + 1]?.phase !== phase;
  if (index === last || turning || ["milestone", "solution", "question"].includes(kind)) return pause();
  byId("play").setAttribute("aria-pressed", true);
  timer = setTimeout(play, 1200 / byId("speed").value);
}

const KEYS = {
  ArrowRight: "forward", PageDown: "forward", ArrowLeft: "back", PageUp: "back",
  Home: "start", End: "end", " ": "play",
};

function listen() {
  const moves = { start: () => seek(0), back: () => step(-1), forward: () => step(1), end: () => seek(last) };
  for (const id in moves) byId(id).onclick = () => (pause(), moves[id]());
  byId("play").onclick = () => (timer ? pause() : (index === last && seek(0), play()));
  aside.onclick = ({ target }) => target.dataset.option && answer(target.dataset.option);
  byId("slider").oninput = (event) => (pause(), seek(Number(event.target.value)));
  addEventListener("keydown", (event) => {
    const own = event.target.closest?.(event.key === " " ? "select, summary, button:focus-visible" : "select");
    if (!(event.key in KEYS) || own || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    byId(KEYS[event.key]).click();
  });
  // A click leaves the keys to the run.
  addEventListener("click", (event) => event.detail && event.target.closest("button")?.blur());
  addEventListener("change", (event) => event.target.matches(":hover") && event.target.blur());
}

async function load() {
  const bytes = Uint8Array.from(atob(byId("run").textContent), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const run = await new Response(stream).json();
  frames = run[0].map(([kind, phase, sentence, counters, columns, note]) => ({ kind, phase, sentence, counters, columns, note }));
  document.body.classList.toggle("lesson", frames[0].note !== null);
  entries = run[1];
  byId("slider").max = last = frames.length - 1;
  frames.forEach(({ kind }, i) => {
    if (kind !== "removal" && kind !== "solution") return;
    byId("marks").appendChild(element("i", kind)).style.left = `${(100 * i) / last}%`;
  });
  listen();
  seek(0);
}

byId("sentence").hidden = "DecompressionStream" in window;
const loaded = load().then(() => (byId("sentence").hidden = false));
