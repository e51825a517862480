// The graph, this step, all pairs and the search tree.

const tally = (cells, kinds) => [...cells].filter((cell) => kinds.includes(cell)).length;

function shapeOf(x) {
  const values = run.values[x], pitch = values ? chipWidth(x) + 2 : 0;
  const length = values?.length ?? 1, across = Math.ceil(length / Math.ceil(length / (length > 20 ? 8 : 5))) || 1;
  const width = Math.max(values ? across * pitch + 12 : 150, Math.min(widthOf(run.names[x], 13) + 20, 150));
  return { pitch, across, width, height: 31 + 24 * Math.max(1, Math.ceil(length / across)) };
}

function drawCard(sheet, x, { pitch, across, width, height }) {
  const colour = isEmpty(x) ? REMOVAL : roleOf(x, null), top = -height / 2;
  sheet.box(-width / 2, top, width, height, colour ? soft(colour) : CARD, colour ?? FAINT, 9, colour ? 2 : 1);
  sheet.text(0, top + 14, run.names[x], 13, colour ?? INK, 600, "middle", width - 12);
  if (!run.values[x]) sheet.text(0, top + 37, now.looks[x], 12, INK, 400, "middle", width - 10);
  run.values[x]?.forEach((_, a) => {
    sheet.chip(((a % across) - across / 2) * pitch + 1, top + 26 + Math.floor(a / across) * 24, pitch - 2, x, a);
  });
}

// The places of the nodes, and the largest scale at which their cards don't touch.
function spread(sheet, shapes) {
  const [xs, ys] = [0, 1].map((axis) => run.positions.map((point) => point[axis]));
  const extent = (list) => [Math.min(...list), Math.max(...list)];
  const [[left, right], [top, bottom]] = [extent(xs), extent(ys)];
  const [width, height] = ["width", "height"].map((side) => Math.max(...shapes.map((shape) => shape[side])));
  for (let scale = 1.3; ; scale -= 0.05) {
    const dx = Math.max(1, sheet.width - width * scale - 4) / Math.max(right - left, 1);
    const dy = Math.max(1, sheet.height - height * scale - 4) / Math.max(bottom - top, 1);
    const points = run.positions.map(([x, y]) => [
      sheet.width / 2 + (x - (left + right) / 2) * Math.min(dx, dy * 2.6),
      sheet.height / 2 + (y - (top + bottom) / 2) * Math.min(dy, dx * 1.5),
    ]);
    const room = scale * (scale > 1.01 ? 1.5 : 1);
    const touching = points.some(([x, y], i) => points.slice(0, i).some(([p, q]) =>
      Math.abs(x - p) < (width + 16) * room && Math.abs(y - q) < (height + 14) * room));
    if (!touching || scale < 0.3) return [points, scale];
  }
}

function edgesNow() {
  const { focus, relations } = now.frame, [u, v, w] = focus?.variables ?? [];
  const edges = new Map(run.edges.map(([scope, text]) => [`${scope}`, { scope, text }]));
  for (const [key, [cells, inferred]] of relations ? Object.entries(now.relations) : []) {
    if (inferred) edges.set(key, { scope: key.split(",").map(Number), dashed: true });
    const left = tally(cells, "o"), total = tally(cells, "oxX");
    if (edges.has(key)) edges.get(key).text = left < total ? `${total} → ${left}` : `${left}`;
  }
  const light = (variables, colour) => {
    const scope = [...variables].sort((one, other) => one - other);
    edges.set(`${scope}`, { scope, dashed: run.edges.length > 0, ...edges.get(`${scope}`), colour });
    if (run.edges.some(([written]) => `${written}` === `${scope}`)) edges.get(`${scope}`).dashed = false;
  };
  const main = now.frame.tone === "plain" ? INK : REMOVAL;
  if (focus?.matrices?.length === 3) {
    light([u, w], ROLES[0]), light([v, w], ROLES[1]), light([u, v], main);
  } else if (focus?.constraint !== undefined && focus.variables.length > 1) light(focus.variables, main);
  return [...edges.values()].sort((one, other) => !!one.colour - !!other.colour);
}

function drawGraph(sheet) {
  if (!run.names.length) return;
  const shapes = run.names.map((_, x) => shapeOf(x)), [points, scale] = spread(sheet, shapes);
  const edges = edgesNow(), taken = [];
  const crowding = ([x, y]) => taken.filter(([p, q]) => Math.abs(x - p) < 52 && Math.abs(y - q) < 21).length
    + points.filter(([p, q], i) => Math.abs(x - p) < shapes[i].width * scale / 2 + 16
      && Math.abs(y - q) < shapes[i].height * scale / 2 + 8).length;
  for (const edge of edges) {
    const ends = edge.scope.map((x) => points[x]);
    const hub = [0, 1].map((axis) => ends.reduce((sum, end) => sum + end[axis], 0) / ends.length);
    const places = ends.length === 2
      ? [0.5, 0.36, 0.64, 0.28].map((t) => ends[0].map((from, axis) => from + (ends[1][axis] - from) * t))
      : [0, 40, -40, 80, -80].map((down) => [hub[0], hub[1] + down]);
    taken.push(edge.at = places.reduce((best, at) => (crowding(at) < crowding(best) ? at : best)));
    const style = [edge.colour ?? (edges.length > 60 ? BORDER : FAINT), edge.colour ? 2.4 : 1, edge.dashed];
    for (const end of ends.length === 2 ? [ends[0]] : ends) sheet.line(...end, ...(ends.length === 2 ? ends[1] : edge.at), ...style);
  }
  points.forEach((point, x) => sheet.within(...point, scale, () => {
    if (scale > 0.3) return drawCard(sheet, x, shapes[x]);
    const colour = isEmpty(x) ? REMOVAL : roleOf(x, null), only = run.values[x] ? settled(x) : -1;
    const r = clamp(Math.sqrt(sheet.width * sheet.height / points.length) / 3.2, 3, 13) / scale;
    sheet.dot(0, 0, r, colour ?? (only < 0 ? CARD : BORDER), colour ?? FAINT, 1 / scale);
    if (only >= 0) sheet.text(0, 0, labels[x][only], r * 1.1, colour ? CARD : INK, 600, "middle", 2 * r);
  }));
  for (const { at, text, colour, scope } of edges) {
    const named = edges.length <= 15 && (scope.length > 2 || widthOf(text, 11) < 80);
    if (text && (colour || named)) {
      sheet.within(...at, clamp(scale * 1.15, 0.75, 1.15), () => sheet.pill(0, 0, text, colour ?? MUTED, colour ?? BORDER));
    } else if (scope.length > 2) sheet.box(at[0] - 4, at[1] - 4, 8, 8, colour ?? FAINT, "none", 2);
  }
}

function drawMatrices(sheet, matrices) {
  const side = 24, margin = ([u]) => Math.min(chipWidth(u), 50), length = (x) => run.values[x].length;
  const widths = matrices.map((matrix) => Math.max(margin(matrix) + length(matrix[1]) * side, 90) + 8);
  const height = 44 + side * Math.max(...matrices.map(([u]) => length(u)));
  const lit = (x) => now.looks[x].indexOf("L"), w = matrices[2]?.[1];
  const rows = matrices.slice(1).filter(([u]) => lit(u) >= 0);
  const width = widths.reduce((sum, each) => sum + each);
  sheet.fitted(width, height + 6 + (rows.length && rows.length * 26 + 10), 1.5, () => {
    let start = 0;
    matrices.forEach((matrix, i) => {
      const [u, v, cells] = matrix, left = start + margin(matrix), across = length(v) * side;
      sheet.text(left + across / 2, 8, `R(${run.names[u]}, ${run.names[v]})`, 12, MUTED, 400, "middle", widths[i]);
      labels[v].forEach((text, b) => sheet.text(left + (b + 0.5) * side, 30, text, 11, roleOf(v), 400, "middle", side));
      labels[u].forEach((text, a) => sheet.text(left - 6, 40 + (a + 0.5) * side, text, 11, roleOf(u), a === lit(u) ? 600 : 400, "end", margin(matrix) - 6));
      sheet.matrix(left, 40, side, cells, length(v));
      if (i && lit(u) >= 0) sheet.box(left, 40 + lit(u) * side, across, side, roleOf(u), roleOf(u), 3, 2).style.fillOpacity = 0.12;
      start += widths[i];
    });
    rows.forEach(([u, , cells], i) => {
      const y = height + 16 + i * 26, pitch = Math.min(chipWidth(w) + 2, width * 0.45 / length(w));
      const words = `${run.names[u]} = ${run.values[u][lit(u)]} allows ${run.names[w]} in`;
      sheet.text(width * 0.54 - 8, y + 11, words, 12, roleOf(u), 600, "end", width * 0.52);
      labels[w].forEach((text, c) => {
        const allowed = cells[lit(u) * length(w) + c] === "o", left = width * 0.54 + c * pitch;
        sheet.box(left, y, pitch - 2, 22, allowed ? roleOf(u) : CELL, "none", 5);
        sheet.text(left + pitch / 2 - 1, y + 11, text, 12, allowed ? CARD : FAINT, 600, "middle", pitch);
      });
    });
  });
}

function drawSupports(sheet, { variables: [x, y], supports, constraint }) {
  const pitch = Math.max(chipWidth(x), chipWidth(y)) + 12;
  const width = Math.max(pitch * Math.max(run.values[x].length, run.values[y].length), 240);
  const middle = (z, a) => width / 2 + (a - (run.values[z].length - 1) / 2) * pitch;
  sheet.fitted(width, 176, 1.4, () => {
    for (const [a, b] of supports) sheet.line(middle(x, a), 44, middle(y, b), 110, soft(roleOf(x), 55), 1.3);
    for (const [z, top, name] of [[x, 22, 8], [y, 110, 146]]) {
      sheet.text(width / 2, name, run.names[z], 13, roleOf(z), 600, "middle", width);
      run.values[z].forEach((_, a) => sheet.chip(middle(z, a) - pitch / 2 + 6, top, pitch - 12, z, a));
    }
    sheet.text(width / 2, 168, `Lines join the values that ${constraint || "the relation"} allows.`, 10, MUTED, 400, "middle", width * 1.25);
  });
}

function drawDomains(sheet, variables) {
  const shown = variables.slice(0, 10), more = variables.length - shown.length;
  const margin = clamp(Math.max(0, ...shown.map((x) => widthOf(run.names[x], 13))), 20, 130) + 12;
  const across = Math.max(60, ...shown.map((x) => (run.values[x] ? run.values[x].length * (chipWidth(x) + 3) : 200)));
  sheet.fitted(margin + across, 27 * shown.length + (more ? 16 : 1), 1.3, () => {
    shown.forEach((x, i) => {
      const pitch = run.values[x] && chipWidth(x) + 3;
      sheet.text(margin - 12, i * 27 + 11, run.names[x], 13, roleOf(x), 600, "end", margin - 12);
      if (!pitch) sheet.text(margin, i * 27 + 11, now.looks[x], 13, INK, 400, "start", across);
      run.values[x]?.forEach((_, a) => sheet.chip(margin + a * pitch, i * 27, pitch - 3, x, a));
    });
    if (more) sheet.text(margin, shown.length * 27 + 8, `and ${more} more variables`, 11, MUTED, 400, "start");
  });
}

function drawStep(sheet) {
  const { focus, roles } = now.frame, everyone = [...run.names.keys()];
  if (focus?.matrices) drawMatrices(sheet, focus.matrices);
  else if (focus?.supports) drawSupports(sheet, focus);
  else if (focus?.label) drawDomains(sheet, [...new Set(focus.variables)]);
  else drawDomains(sheet, everyone.length > 10 ? everyone.sort((x, y) => (y in roles) - (x in roles)) : everyone);
}

function drawPairs(sheet) {
  const side = 14, starts = [0], last = run.names.length - 1;
  run.values.forEach((values) => starts.push(starts.at(-1) + values.length * side + 5));
  const left = (v) => 36 + starts[v] - starts[1], top = (u) => 18 + starts[u];
  const extent = (x) => run.values[x].length * side;
  sheet.fitted(left(last + 1) + 20, top(last), 1.8, () => {
    for (const [key, [cells]] of Object.entries(now.relations)) {
      const [u, v] = key.split(",").map(Number);
      sheet.matrix(left(v), top(u), side, cells, run.values[v].length);
      if (cells.includes("X")) sheet.box(left(v), top(u), extent(v), extent(u), "none", REMOVAL, 2, 2);
      if (!u) sheet.text(left(v) + extent(v) / 2, 8, run.names[v], 11, roleOf(v, MUTED), 600, "middle", extent(v) + 4);
      if (v === u + 1) sheet.text(left(v) - 5, top(u) + extent(u) / 2, run.names[u], 11, roleOf(u, MUTED), 600, "end", 34);
    }
  });
}

function drawTree(sheet) {
  const nodes = run.nodes.slice(0, now.frame.nodes).map((node) => ({ ...node, children: [] }));
  const root = { depth: 0, children: [] }, path = new Set([root]);
  if (!nodes.length) return void sheet.text(sheet.width / 2, sheet.height / 2, "The tree grows here as search tries values.", 13, MUTED, 400, "middle", sheet.width);
  for (const node of nodes) {
    node.above = nodes[node.parent] ?? root;
    node.depth = node.above.depth + 1;
    node.above.children.push(node);
  }
  let leaves = 0;
  for (const node of nodes) if (!node.children.length) node.across = leaves++;
  for (const node of [root, ...nodes].reverse()) node.across ??= (node.children[0].across + node.children.at(-1).across) / 2;
  const current = nodes[now.frame.node] ?? root;
  for (let node = current; node !== root; node = node.above) path.add(node);
  // Where the tree doesn't fit, it slides to keep the current node in sight.
  const room = sheet.width - 44, dx = clamp(room / leaves, 15, 52), spare = room - dx * leaves;
  const dy = clamp((sheet.height - 30) / Math.max(...nodes.map((node) => node.depth)), 23, 58);
  const left = 44 + dx / 2 + (spare >= 0 ? spare / 2 : clamp(room * 0.6 - current.across * dx, spare, 0));
  const top = 12 + Math.min(0, sheet.height - 30 - current.depth * dy), r = Math.min(dx * 0.44, dy * 0.38, 12);
  const at = (node) => [left + node.across * dx, top + node.depth * dy];
  const seen = (node) => Math.abs(at(node)[0] - sheet.width / 2) < sheet.width;
  for (const node of nodes.filter((each) => seen(each) || seen(each.above))) {
    sheet.line(...at(node.above), ...at(node), ...(path.has(node) ? [INK, 2] : [FAINT, 1]));
  }
  sheet.dot(...at(current), r + 4, soft(AMBER, 30), AMBER, 1.5);
  sheet.dot(...at(root), r * 0.55, INK);
  nodes.forEach((node, i) => {
    if (!seen(node)) return;
    const [x, y] = at(node), far = r * 1.3, fate = now.fates[i];
    if (fate === "failed") sheet.box(x - r * 0.9, y - r * 0.9, r * 1.8, r * 1.8, REMOVAL, "none", 2);
    else if (fate) sheet.add("path", { d: `M${x} ${y - far}l${far} ${far}l${-far} ${far}l${-far} ${-far}Z` }, GOOD);
    else sheet.dot(x, y, r, BLUE);
    const label = SWATCHES.has(node.value) ? node.value[0].toUpperCase() : node.value;
    if (widthOf(label, r * 1.2) <= r * 2) sheet.text(x, y, label, r * 1.2, CARD, 600);
  });
  sheet.box(0, 0, 40, sheet.height, CARD);
  const named = new Map([...nodes, ...path].filter((node) => node !== root).map((node) => [node.depth, node]));
  for (const node of named.values()) sheet.text(0, at(node)[1], run.names[node.x], 11, roleOf(node.x, MUTED), 400, "start", 38);
}
