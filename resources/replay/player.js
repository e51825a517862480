// Moves along the frames, and fills in the page.

const byId = (id) => document.getElementById(id);
const last = run.frames.length - 1;
const UNEVENTFUL = ["KEPT", "SEED", "BEGIN"], MILESTONES = ["VERDICT", "SOLUTION", "END"];
const FATES = { REJECT: "failed", WIPEOUT: "failed", PRUNED: "failed", SOLUTION: "solved" };
const TONES = { plain: INK, good: GOOD };
let index = -1, timer = null;

function seek(wanted) {
  wanted = clamp(wanted, 0, last);
  if (wanted < index) [index, now.fates, now.relations] = [-1, [], {}];
  while (index < wanted) {
    const frame = (now.frame = run.frames[++index]);
    Object.assign(now.looks, frame.looks);
    Object.assign(now.relations, frame.relations);
    if (frame.event in FATES) now.fates[frame.node] = FATES[frame.event];
  }
  show();
}

function arrange() {
  const searching = now.frame.level === "backtracking", graph = byId("graph");
  const board = run.board && run.values.every(Boolean) && BOARDS[run.board.kind];
  byId("board").hidden = !board;
  byId("tree").hidden = !searching;
  byId("pairs").hidden = searching || !now.frame.relations || run.names.length < 2;
  byId(board ? "middle" : "left").prepend(graph);
  byId("middle").hidden = !board && byId("tree").hidden && byId("pairs").hidden;
  return board;
}

function showAlgorithm({ code: [number, lit], queue, waiting, tone }) {
  const lines = run.codes[number], code = byId("code"), column = byId("queue");
  code.style.setProperty("--widest", Math.max(...lines.map((line) => line.length)) + 1);
  code.style.setProperty("--tone", tone === "plain" ? MUTED : TONES[tone] ?? REMOVAL);
  code.replaceChildren(...lines.map((line, i) => element("div", line, lit.includes(i) ? "lit" : "")));
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const slots = clamp(Math.floor((column.clientHeight / rem - 1.5) / 1.8), 2, queue.length + 1);
  const shown = queue.slice(0, waiting > Math.min(slots, queue.length) ? slots - 1 : slots);
  const rest = waiting > shown.length ? `${(waiting - shown.length).toLocaleString("en")} more` : "";
  column.replaceChildren(
    element("b", `Queue · ${waiting.toLocaleString("en")}`),
    ...shown.map(([text, isNew]) => element("div", (isNew ? "+ " : "") + text, isNew ? "new" : "")),
    element("div", waiting ? rest : index ? "empty" : "not started", "more"),
  );
}

function showFooter({ headline, words, tone, counters, level }) {
  const sentence = element("span");
  for (const [text, role] of words) {
    sentence.append(role === null ? text : element("b", text));
    if (role !== null) sentence.lastChild.style.color = ROLES[role];
  }
  byId("sentence").style.setProperty("--tone", TONES[tone] ?? REMOVAL);
  byId("sentence").replaceChildren(element("b", headline), sentence);
  byId("counters").replaceChildren(...Object.entries(counters).map(([name, number]) => {
    const counter = element("div", name);
    counter.prepend(element("b", number));
    if (number !== "0" && /(gone|ends)$/.test(name)) counter.firstChild.style.color = REMOVAL;
    return counter;
  }));
  byId("slider").value = index;
  byId("place").textContent = `${level[0].toUpperCase()}${level.slice(1)} · ${index + 1} of ${last + 1}`;
  for (const id of ["start", "back"]) byId(id).setAttribute("aria-disabled", index === 0);
  for (const id of ["forward", "end"]) byId(id).setAttribute("aria-disabled", index === last);
}

function show() {
  const frame = now.frame, board = arrange();
  const cells = Object.values(now.relations).map(([each]) => each).join("");
  const hints = {
    graph: frame.relations ? "edges count the pairs left" : "",
    pairs: `${tally(cells, "o")} of ${tally(cells, "oxX")} pairs left`,
    step: frame.focus?.label ?? "",
    algorithm: frame.level,
  };
  for (const id in hints) document.querySelector(`#${id} h2 span`).textContent = hints[id];
  showFooter(frame);
  showAlgorithm(frame);
  if (board) board(new Sheet("board"), run.board);
  const panels = { graph: drawGraph, step: drawStep, pairs: drawPairs, tree: drawTree };
  for (const id in panels) {
    const sheet = new Sheet(id);
    if (!byId(id).hidden) panels[id](sheet);
  }
}

function step(by) {
  let next = index + by;
  while (byId("size").value === "removal" && UNEVENTFUL.includes(run.frames[next]?.event)) next += by;
  seek(next);
}

function pause() {
  timer = clearTimeout(timer);
  byId("play").setAttribute("aria-pressed", false);
}

function play() {
  step(1);
  if (index === last || MILESTONES.includes(now.frame.event)) return pause();
  byId("play").setAttribute("aria-pressed", true);
  timer = setTimeout(play, 1200 / byId("speed").value);
}

const moves = { start: () => seek(0), back: () => step(-1), forward: () => step(1), end: () => seek(last) };
for (const id in moves) byId(id).onclick = () => (pause(), moves[id]());
byId("play").onclick = () => (timer ? pause() : (index === last && seek(0), play()));
byId("slider").max = last;
byId("slider").oninput = (event) => (pause(), seek(Number(event.target.value)));

const KEYS = {
  ArrowRight: "forward", PageDown: "forward", ArrowLeft: "back", PageUp: "back",
  Home: "start", End: "end", " ": "play",
};
addEventListener("keydown", (event) => {
  const own = event.target.closest?.(event.key === " " ? "select, summary, button:focus-visible" : "select");
  if (!(event.key in KEYS) || own || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  byId(KEYS[event.key]).click();
});
// A click leaves the keys to the run.
byId("controls").addEventListener("click", (event) => event.detail && event.target.closest("button")?.blur());
byId("controls").addEventListener("change", (event) => event.target.matches(":hover") && event.target.blur());

for (const [name, text] of run.facts) byId("facts").append(element("dt", name), element("dd", text));
run.frames.forEach(({ event }, i) => {
  if (!["UNARY", "VALUES", "PAIRS", "TUPLES", "SOLUTION"].includes(event)) return;
  byId("marks").appendChild(element("i", "", event.toLowerCase())).style.left = `${(100 * i) / last}%`;
});
addEventListener("resize", show);
seek(0);
document.fonts.ready.then(show);
