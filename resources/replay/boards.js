// The board of each kind of puzzle.

const QUEEN = "M-.28 .25L-.44 -.22L-.22 .04L-.23 -.36L-.08 -.01L0 -.42L.08 -.01L.23 -.36L.22 .04"
  + "L.44 -.22L.28 .25ZM-.28 .29h.56v.07h-.56ZM-.34 .4h.68v.09h-.68Z";
const TIPS = [[-0.44, -0.22], [-0.23, -0.36], [0, -0.42], [0.23, -0.36], [0.44, -0.22]];
const SIDE = 400;

function drawQueens(sheet, { size, columns }) {
  const cell = SIDE / size, middle = (i) => 22 + (i + 0.5) * cell;
  const where = (x, a) => [middle(columns.indexOf(x)), middle(a)];
  sheet.fitted(SIDE + 26, SIDE + 26, 3, () => {
    columns.forEach((x, i) => {
      const role = roleOf(x, null), type = Math.min(12, cell / 2.2);
      for (let a = 0; a < size; a++) {
        sheet.box(22 + i * cell, 22 + a * cell, cell, cell, (i + a) % 2 ? BORDER : soft(CELL, 50));
      }
      sheet.text(middle(i), 10, run.names[x], type, role ?? MUTED, role ? 600 : 400);
      sheet.text(14, middle(i), `${i + 1}`, type, MUTED, 400, "end");
    });
    sheet.box(22, 22, SIDE, SIDE, "none", FAINT);
    columns.forEach((x, i) => {
      const colour = isEmpty(x) ? REMOVAL : now.looks[x].includes("L") ? null : roleOf(x, null);
      if (colour) sheet.box(22 + i * cell, 22, cell, SIDE, colour, colour, 3, 2).style.fillOpacity = 0.14;
    });
    sheet.cause(where, cell * 0.17);
    for (const [[x], end] of now.frame.cause[1]) {
      sheet.dot(...where(...end), cell * 0.15, CARD, roleOf(x), 1.6);
      sheet.cross(...where(...end), cell * 0.06, roleOf(x));
    }
    columns.forEach((x) => [...now.looks[x]].forEach((look, a) => {
      const at = where(x, a);
      if (look === "X") sheet.cross(...at, cell * 0.22, REMOVAL, Math.max(1.5, cell / 16));
      else if (look === "x") sheet.cross(...at, cell * 0.13, FAINT, Math.max(1, cell / 36));
      else if (look === "L" || settled(x) === a) {
        const colour = look === "L" ? roleOf(x) : look === "C" ? INK : MUTED;
        if (look === "L") sheet.dot(...at, cell * 0.4, CARD, colour, 2.2);
        sheet.within(...at, cell * 0.54, () => {
          sheet.add("path", { d: QUEEN }, colour);
          for (const tip of TIPS) sheet.dot(...tip, 0.065, colour);
        });
      } else if (look === "b") sheet.dot(...at, cell * 0.08, GOOD);
    }));
  });
}

function drawSudoku(sheet, { size, box_rows: rows, box_columns: columns, cells }) {
  const cell = SIDE / size, across = Math.max(rows, columns), small = (cell - 3) / across;
  const corner = (i) => [16 + (i % size) * cell, 16 + Math.floor(i / size) * cell];
  const large = (x) => (now.looks[x].includes("X") ? -1 : settled(x));
  const where = (x, a) => {
    const [left, top] = corner(cells.indexOf(x)), step = large(x) < 0 ? small : 0;
    return [
      left + cell / 2 + ((a % across) - (across - 1) / 2) * step,
      top + cell / 2 + (Math.floor(a / across) - (size / across - 1) / 2) * step,
    ];
  };
  const outline = (x) => (isEmpty(x) ? REMOVAL : roleOf(x, null));
  sheet.fitted(SIDE + 18, SIDE + 18, 3, () => {
    cells.forEach((x, i) => {
      const plain = run.frames[0].looks[x].includes("C") ? CELL : CARD;
      sheet.box(...corner(i), cell, cell, outline(x) ? soft(outline(x)) : plain, BORDER);
    });
    for (let i = 0; i <= size; i++) {
      const at = 16 + i * cell;
      if (i % columns === 0) sheet.line(at, 16, at, 16 + SIDE, MUTED, 1.6);
      if (i % rows === 0) sheet.line(16, at, 16 + SIDE, at, MUTED, 1.6);
      if (i) sheet.text(at - cell / 2, 6, `${i}`, 10, MUTED);
      if (i) sheet.text(11, at - cell / 2, `${i}`, 10, MUTED, 400, "end");
    }
    cells.forEach((x, i) => outline(x) && sheet.box(...corner(i), cell, cell, "none", outline(x), 2, 2));
    sheet.cause(where, small * 0.7);
    cells.forEach((x) => {
      const only = large(x);
      [...now.looks[x]].forEach((look, a) => {
        if (only >= 0 ? a !== only : !isLeft(look) && look !== "X") return;
        const [px, py] = where(x, a), text = run.values[x][a], arm = small * 0.4;
        if (only >= 0) return void sheet.text(px, py, text, cell * 0.52, roleOf(x), look === "C" ? 600 : 400);
        const colour = { X: REMOVAL, L: roleOf(x), b: GOOD }[look];
        sheet.text(px, py, text, small * 0.8, colour ?? MUTED, colour ? 600 : 400);
        if (look === "X") sheet.line(px - arm, py + arm, px + arm, py - arm, REMOVAL, 1.3);
      });
    });
  });
}

function drawMap(sheet, { width, height, regions }) {
  const scale = Math.min(sheet.width / width, sheet.height / height);
  const place = ([x, y]) => [
    (sheet.width - width * scale) / 2 + x * scale, (sheet.height - height * scale) / 2 + y * scale,
  ];
  const path = (region) => ({
    d: region.rings.map((ring) => `M${ring.map(place).join("L")}Z`).join(""), "fill-rule": "evenodd",
  });
  for (const region of regions) {
    const x = region.variable, a = settled(x);
    const colour = SWATCHES.get(run.values[x][a]) ?? `hsl(${a * 137.5} 60% 55%)`;
    const fill = a < 0 ? CELL : soft(colour, now.looks[x][a] === "o" ? 25 : 55);
    sheet.add("path", path(region), isEmpty(x) ? soft(REMOVAL) : fill, FAINT);
  }
  for (const region of regions) {
    const colour = isEmpty(region.variable) ? REMOVAL : roleOf(region.variable, null);
    if (colour) sheet.add("path", path(region), "none", colour, 2.4);
  }
  // The regions in play come last and are never too small to read.
  const inPlay = (region) => region.variable in now.frame.roles;
  for (const region of [...regions].sort((one, other) => inPlay(one) - inPlay(other))) {
    const x = region.variable, pitch = chipWidth(x) + 2, row = pitch * run.values[x].length;
    const least = regions.length <= 20 || inPlay(region) ? 0.62 : 0.22;
    sheet.within(...place(region.anchor), clamp((region.room * scale * 2) / row, least, 0.95), () => {
      sheet.text(0, -12, run.names[x], 14, roleOf(x), 600, "middle", 130);
      run.values[x].forEach((_, a) => sheet.chip(a * pitch - row / 2, 0, pitch - 2, x, a));
    });
  }
}

const BOARDS = { QueensBoard: drawQueens, SudokuBoard: drawSudoku, MapBoard: drawMap };
