"use strict";
// Drawing in the house style. A puzzle's own text only ever goes into text nodes.

const run = JSON.parse(document.getElementById("run").textContent);
const [CARD, CELL, BORDER, FAINT, MUTED, INK, REMOVAL, GOOD, BLUE, PURPLE, AMBER, TEAL] =
  "card cell border faint muted ink removal good blue purple amber teal"
    .split(" ").map((name) => `var(--${name})`);
const SWATCHES = new Map(Object.entries({
  red: "#e5484d", green: "#36a857", blue: "#3f7ff0", yellow: "#e6c229",
  purple: "#9160d6", orange: "#f08a24", pink: "#ee7fb8", brown: "#9c6b45",
}));
// A puzzle with red, green and blue of its own keeps the roles off those.
const ROLES = run.values[0]?.some((value) => SWATCHES.has(value))
  ? [PURPLE, AMBER, TEAL] : [BLUE, PURPLE, AMBER];

// The step on show. A value's look is a letter: o live, L in play, C chosen, b back, l lonely,
// X removed now, x removed earlier, - passed over.
const now = { frame: run.frames[0], looks: [], relations: {}, fates: [] };

const soft = (colour, share = 15) => `color-mix(in srgb, ${colour} ${share}%, ${CARD})`;
const clamp = (value, low, high) => Math.max(low, Math.min(value, high));
const roleOf = (x, otherwise = INK) => ROLES[now.frame.roles[x]] ?? otherwise;
const isLeft = (look) => "oLCbl".includes(look);
const isEmpty = (x) => (run.values[x] ? ![...now.looks[x]].some(isLeft) : now.looks[x] === "∅");
const ruler = document.createElement("canvas").getContext("2d");

function widthOf(text, size) {
  ruler.font = `600 ${size}px Inter, sans-serif`;
  return ruler.measureText(text).width;
}

function settled(x) {
  const left = [...now.looks[x]].flatMap((look, a) => (isLeft(look) ? [a] : []));
  return left.length === 1 ? left[0] : -1;
}

function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

const labels = run.values.map((values) => {
  const initials = values?.map((value) => value[0]?.toUpperCase());
  const short = values?.every((value) => SWATCHES.has(value)) && new Set(initials).size === values.length;
  return short ? initials : values;
});

class Sheet {
  constructor(id) {
    const view = document.querySelector(`#${id} .view`);
    const unit = parseFloat(getComputedStyle(document.documentElement).fontSize) / 13;
    [this.width, this.height] = [view.clientWidth / unit, view.clientHeight / unit];
    view.replaceChildren();
    this.into = view;
    this.into = this.add("svg", { viewBox: `0 0 ${this.width} ${this.height}`, role: "img" });
    this.into.setAttribute("aria-label", view.previousElementSibling.textContent);
  }

  add(tag, attributes, fill = "none", stroke = "none", width = 1, dashed = false) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const name in attributes) made.setAttribute(name, attributes[name]);
    Object.assign(made.style, { fill, stroke, strokeWidth: width });
    if (dashed) made.style.strokeDasharray = `${2.2 * width} ${2.4 * width}`;
    return this.into.appendChild(made);
  }

  within(x, y, scale, draw) {
    const outer = this.into;
    this.into = this.add("g", { transform: `translate(${x} ${y}) scale(${scale})` });
    draw();
    this.into = outer;
  }

  // Draws something of this size in the middle, as large as fits.
  fitted(width, height, largest, draw) {
    const scale = Math.min(this.width / width, this.height / height, largest);
    this.within((this.width - width * scale) / 2, (this.height - height * scale) / 2, scale, draw);
  }

  box(x, y, width, height, fill, stroke, rx = 0, line = 1, dashed = false) {
    return this.add("rect", { x, y, width, height, rx }, fill, stroke, line, dashed);
  }

  dot(cx, cy, r, fill, stroke, line) {
    return this.add("circle", { cx, cy, r }, fill, stroke, line);
  }

  line(x1, y1, x2, y2, colour, line = 1, dashed = false) {
    return this.add("line", { x1, y1, x2, y2 }, "none", colour, line, dashed);
  }

  cross(x, y, arm, colour, line = 1.5) {
    this.line(x - arm, y - arm, x + arm, y + arm, colour, line);
    this.line(x - arm, y + arm, x + arm, y - arm, colour, line);
  }

  text(x, y, text, size = 12, colour = INK, weight = 400, anchor = "middle", most = Infinity) {
    let letters = [...text].slice(0, 120);
    const fits = () => most === Infinity || widthOf(letters.join(""), size) <= most + 1;
    while (letters.length > 2 && !fits()) letters = [...letters.slice(0, -2), "…"];
    const place = { x, y: y + size * 0.364, "text-anchor": anchor };
    const made = this.add("text", { ...place, "font-size": size, "font-weight": weight }, colour);
    made.textContent = letters.join("");
    return made;
  }

  pill(x, y, text, colour, stroke) {
    const width = clamp(widthOf(text, 11) + 12, 19, 170);
    this.box(x - width / 2, y - 9.5, width, 19, CARD, stroke, 9.5, 1.2);
    this.text(x, y, text, 11, colour, 600, "middle", width - 8);
  }

  chip(left, top, width, x, a) {
    const look = now.looks[x][a], swatch = SWATCHES.get(run.values[x][a]);
    const [fill, stroke, ink] = {
      L: [swatch ?? roleOf(x), roleOf(x), swatch ? "#fff" : CARD],
      C: [swatch ?? INK, INK, swatch ? "#fff" : CARD],
      X: [soft(REMOVAL), REMOVAL, REMOVAL],
      x: [CELL, "none", FAINT],
      "-": [CELL, "none", FAINT],
      b: [soft(GOOD), GOOD, GOOD],
      l: [CARD, REMOVAL, MUTED],
    }[look] ?? (swatch ? [swatch, "none", "#fff"] : [CARD, BORDER, INK]);
    this.box(left, top, width, 22, fill, stroke, 5, look === "o" ? 1 : 1.4, look === "l");
    this.text(left + width / 2, top + 11, labels[x][a], 12, ink, 600, "middle", width - 4);
    if (look === "X" || look === "x") {
      this.line(left + 4, top + 18, left + width - 4, top + 4, look === "X" ? REMOVAL : MUTED, 1.5);
    }
  }

  // The cells of a relation: o allowed, X removed now, x earlier, . never allowed, - value gone.
  matrix(left, top, side, cells, across) {
    [...cells].forEach((cell, i) => {
      const x = left + (i % across) * side, y = top + Math.floor(i / across) * side;
      const fill = cell === "X" ? soft(REMOVAL, 22) : cell === "-" ? CARD : CELL;
      this.box(x, y, side, side, fill, BORDER, 0, 0.8);
      if (cell === "o") this.dot(x + side / 2, y + side / 2, side * 0.19, soft(INK, 80));
      if (cell === "X") this.cross(x + side / 2, y + side / 2, side * 0.25, REMOVAL, side / 10);
      if (cell === "x") this.cross(x + side / 2, y + side / 2, side * 0.17, soft(REMOVAL, 60), side / 18);
    });
  }

  // The pairs that can't stand together, and what blocks each value of the third variable.
  cause(where, gap) {
    const [clashes, blocked] = now.frame.cause;
    for (const ends of [...blocked, ...clashes]) {
      const [[x1, y1], [x2, y2]] = ends.map(([x, a]) => where(x, a));
      const trim = Math.min(0.4, gap / Math.max(Math.hypot(x2 - x1, y2 - y1), 1));
      const dx = (x2 - x1) * trim, dy = (y2 - y1) * trim, clash = clashes.includes(ends);
      const colour = clash ? REMOVAL : roleOf(ends[0][0]);
      this.line(x1 + dx, y1 + dy, x2 - dx, y2 - dy, colour, clash ? 2.6 : 1.8, clash);
    }
  }
}

const chipWidth = (x) => clamp(Math.max(0, ...labels[x].map((text) => widthOf(text, 12))) + 9, 22, 76);
