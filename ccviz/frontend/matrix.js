// Paints the matrix view: a row and a column for each node, and a cell for each pair.
import { channels, colour, colourOf, font, look, tint } from "./theme.js";
import { shorten } from "./lettering.js";

const MAX_SIDE = 1000; // Past this many nodes, several share a pixel.
const LEGIBLE = 11;
const LETTERS = { friendly: "F", hostile: "H" };

export function glyphOf(kind) {
  return look.styles[kind].glyph || LETTERS[kind];
}

/** Where the matrix lies, and which node each row is. */
export function matrixFrame(nodes, order, { width, height }) {
  const n = nodes.length;
  const rows = order?.length === n ? order : nodes.map((_, u) => u);
  const rowOf = [];
  rows.forEach((u, row) => (rowOf[u] = row));
  const named = (height - 80) / n >= LEGIBLE;
  const margin = named ? Math.min(80, 10 + 7 * Math.max(...nodes.map(({ label }) => label.length))) : 0;
  const side = Math.min(Math.min(width, height) - margin - 20, 56 * n);
  const [left, top] = [(width - side + margin) / 2, (height - side + margin) / 2];
  const cell = side / n;
  const pairAt = (x, y) => {
    const pair = [rows[Math.floor((y - top) / cell)], rows[Math.floor((x - left) / cell)]];
    return pair.includes(undefined) ? null : pair;
  };
  return { n, rows, rowOf, named, side, left, top, cell, pairAt };
}

function paintCells(ctx, { n, rowOf, left, top, side }, layers) {
  const size = Math.min(n, MAX_SIDE);
  const image = new ImageData(size, size);
  const pixels = new Uint32Array(image.data.buffer);
  const at = rowOf.map((row) => Math.floor((row * size) / n));
  const marks = layers.filter(({ mark }) => look.styles[mark.kind].shape === "pair");
  // A cell has one colour, so plain edges go under everything else.
  for (const { mark, faint } of [...marks.filter((l) => l.mark.kind === "edge"), ...marks.filter((l) => l.mark.kind !== "edge")]) {
    const [r, g, b] = channels(colourOf(mark));
    const opacity = (mark.kind === "edge" ? 150 : 255) * (faint ? 0.6 : 1);
    for (let i = 0; i < mark.items.length; i += 2) {
      const [u, v] = [at[mark.items[i]], at[mark.items[i + 1]]];
      // Where many pairs share a pixel, edges add up, so that its shade tells their density.
      const pooled = mark.kind === "edge" ? (pixels[u * size + v] >>> 24) + Math.max(20, opacity * (size / n) ** 2) : opacity;
      const alpha = mark.values ? 40 + 215 * mark.values[i / 2] : Math.min(opacity, pooled);
      pixels[u * size + v] = pixels[v * size + u] = r | (g << 8) | (b << 16) | (alpha << 24);
    }
  }
  const sheet = new OffscreenCanvas(size, size);
  sheet.getContext("2d").putImageData(image, 0, 0);
  ctx.imageSmoothingEnabled = size > side;
  ctx.drawImage(sheet, left, top, side, side);
}

function paintGlyphs(ctx, { rowOf, left, top, cell }, layers) {
  ctx.font = font(Math.min(18, cell * 0.8), 700);
  ctx.fillStyle = colour("paper");
  ctx.textAlign = "center";
  const topmost = new Map();
  for (const { mark } of layers) {
    const glyph = glyphOf(mark.kind);
    if (glyph) mark.items.forEach((u, i) => topmost.set(`${u} ${mark.items[i ^ 1]}`, [glyph, rowOf[u], rowOf[mark.items[i ^ 1]]]));
  }
  for (const [glyph, column, row] of topmost.values()) ctx.fillText(glyph, left + (column + 0.5) * cell, top + (row + 0.55) * cell);
}

/** A corner of each constrained cell keeps its colour, since a mistake may have taken the rest. */
function paintFlags(ctx, { rowOf, left, top, cell }, layers) {
  for (const { mark } of layers.filter((layer) => layer.mark.kind in LETTERS)) {
    ctx.fillStyle = colour(colourOf(mark));
    mark.items.forEach((u, i) => {
      const [x, y] = [left + rowOf[u] * cell, top + rowOf[mark.items[i ^ 1]] * cell];
      ctx.fill(new Path2D(`M${x} ${y}h${0.45 * cell}L${x} ${y + 0.45 * cell}z`));
    });
  }
}

function paintNames(ctx, { rows, left, top, cell }, nodes) {
  ctx.font = font(Math.min(15, cell), 500);
  ctx.fillStyle = colour("ink");
  const upright = nodes.every(({ label }) => ctx.measureText(label).width < cell);
  rows.forEach((u, row) => {
    const text = shorten(nodes[u].label, 11);
    ctx.textAlign = "right";
    ctx.fillText(text, left - 6, top + (row + 0.5) * cell);
    ctx.save();
    ctx.translate(left + (row + 0.5) * cell, top - (upright ? 11 : 6));
    if (!upright) ctx.rotate(-Math.PI / 2);
    ctx.textAlign = upright ? "center" : "left";
    ctx.fillText(text, 0, 0);
    ctx.restore();
  });
}

export function paintMatrix(ctx, frame, nodes, layers) {
  const { rowOf, left, top, side, cell } = frame;
  if (!frame.n) return;
  ctx.textBaseline = "middle";
  ctx.fillStyle = tint("ink", 0.04);
  ctx.fillRect(left, top, side, side);
  paintCells(ctx, frame, layers);
  for (const { mark } of layers) {
    const style = look.styles[mark.kind];
    const rows = style.shape === "pair" ? [] : mark.items.map((u) => rowOf[u]).sort((a, b) => a - b);
    ctx.strokeStyle = ctx.fillStyle = colour(mark.kind === "cluster" ? "ink" : style.colour);
    if (style.shape === "group" && rows.at(-1) - rows[0] === rows.length - 1) {
      ctx.lineWidth = cell > 4 ? 1.6 : 1;
      ctx.strokeRect(left + rows[0] * cell, top + rows[0] * cell, rows.length * cell, rows.length * cell);
    } else if (style.width) {
      ctx.globalAlpha = 0.25;
      for (const row of rows) {
        ctx.fillRect(left, top + row * cell, side, Math.max(cell, 1.5));
        ctx.fillRect(left + row * cell, top, Math.max(cell, 1.5), side);
      }
      ctx.globalAlpha = 1;
    }
  }
  if (cell >= 5) paintFlags(ctx, frame, layers);
  if (frame.named) {
    paintGlyphs(ctx, frame, layers);
    paintNames(ctx, frame, nodes);
  }
}
