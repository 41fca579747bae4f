// Paints the node-link view, in screen pixels. A layer is a mark with its opacity.
import { clamp } from "./dom.js";
import { colour, colourOf, look, tint } from "./theme.js";
import { Lettering } from "./lettering.js";

const CROWD = 400; // Past this many pairs of a kind, lines go thin and plain: they read better and paint faster.
const MAX_GLYPHS = 24;

function disc(ctx, x, y, r) {
  ctx.moveTo(x + r, y);
  ctx.arc(x, y, r, 0, 2 * Math.PI);
}

/** The control point of the arc from a to b. */
export function bend(a, b) {
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  const aside = Math.min(0.3 * length, 70) / length;
  return { x: (a.x + b.x) / 2 + (b.y - a.y) * aside, y: (a.y + b.y) / 2 - (b.x - a.x) * aside };
}

export function along(a, b, t, arc) {
  const c = arc ? bend(a, b) : { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
  const mix = (p, q, r) => (1 - t) ** 2 * p + 2 * t * (1 - t) * q + t ** 2 * r;
  return { x: mix(a.x, c.x, b.x), y: mix(a.y, c.y, b.y) };
}

function paintGroup(ctx, spots, { mark, alpha }, zoom) {
  const style = look.styles[mark.kind];
  const thinnest = mark.items.reduce((least, u) => Math.min(least, spots[u].r), Infinity);
  const name = colourOf(mark);
  const passes = [
    [style.pad * zoom + style.width * clamp(zoom, 0.7, 1.3), tint(name, alpha * (style.width > 1 ? 0.9 : 0.55))],
    [style.pad * zoom, tint(name, alpha * style.fill)],
  ];
  for (const [pad, paint] of passes) {
    ctx.fillStyle = ctx.strokeStyle = paint;
    ctx.beginPath();
    for (const u of mark.ring) ctx.lineTo(spots[u].x, spots[u].y);
    ctx.fill();
    ctx.beginPath();
    for (let i = 0; i < mark.spine.length; i += 2) {
      ctx.moveTo(spots[mark.spine[i]].x, spots[mark.spine[i]].y);
      ctx.lineTo(spots[mark.spine[i + 1]].x, spots[mark.spine[i + 1]].y);
    }
    ctx.lineWidth = 2 * (mark.ring.length || mark.items.length < 3 ? thinnest + pad : pad + 0.15 * thinnest);
    ctx.stroke();
    for (const u of mark.items) {
      ctx.beginPath();
      disc(ctx, spots[u].x, spots[u].y, spots[u].r + pad);
      ctx.fill();
    }
  }
}

function paintPairs(ctx, spots, { mark, alpha }, pen, total) {
  const style = look.styles[mark.kind];
  const crowded = total > CROWD;
  const slim = style.width < 8 && total > 60 ? 0.7 : 1;
  const width = crowded && style.width < 8 ? 1 / devicePixelRatio : Math.max(1, style.width * pen * slim);
  ctx.globalAlpha = alpha * style.alpha * (crowded ? clamp(Math.sqrt(CROWD / total), 0.2, 1) : 1);
  ctx.strokeStyle = colour(colourOf(mark));
  ctx.lineWidth = width;
  ctx.lineCap = crowded ? "butt" : "round";
  ctx.setLineDash(crowded ? [] : style.dash.map((length) => length * pen));
  for (let i = 0; i < mark.items.length; i += 2) {
    const [a, b] = [spots[mark.items[i]], spots[mark.items[i + 1]]];
    if (mark.values) ctx.lineWidth = Math.max(0.1, width * mark.values[i / 2]);
    ctx.beginPath();
    ctx.moveTo(a.x, a.y);
    if (style.arc) {
      const c = bend(a, b);
      ctx.quadraticCurveTo(c.x, c.y, b.x, b.y);
    } else ctx.lineTo(b.x, b.y);
    ctx.stroke();
  }
  ctx.setLineDash([]);
  ctx.lineCap = "round";
  ctx.globalAlpha = 1;
}

function paintRings(ctx, spots, { mark, alpha }, pen) {
  const style = look.styles[mark.kind];
  ctx.globalAlpha = alpha;
  ctx.strokeStyle = colour(style.colour);
  ctx.lineWidth = style.width * pen;
  ctx.setLineDash(style.dash.map((length) => length * pen));
  for (const u of mark.items) {
    ctx.beginPath();
    disc(ctx, spots[u].x, spots[u].y, spots[u].r + 5 * pen);
    ctx.stroke();
  }
  ctx.setLineDash([]);
  ctx.globalAlpha = 1;
}

function paintNodes(ctx, spots, pen) {
  ctx.lineWidth = spots.length > 150 ? 1 : 1.8 * pen;
  ctx.fillStyle = colour("node");
  const [plain, dimmed] = [tint("ink", 0.85), tint("ink", 0.35)];
  for (const spot of spots) {
    ctx.strokeStyle = spot.dim ? dimmed : plain;
    ctx.beginPath();
    disc(ctx, spot.x, spot.y, spot.r);
    ctx.fill();
    ctx.stroke();
  }
}

/** `spots` are the nodes in screen pixels. `type` enlarges the lettering, for a lecture hall. */
export function paintGraph(ctx, spots, layers, zoom, type, size) {
  const pen = clamp(zoom, 0.55, 1.5);
  const shaped = (shape) => layers.filter(({ mark }) => look.styles[mark.kind].shape === shape);
  const [totals, fresh] = [{}, {}];
  for (const { mark, faint } of shaped("pair")) {
    totals[mark.kind] = (totals[mark.kind] ?? 0) + mark.items.length / 2;
    if (!faint) fresh[mark.kind] = (fresh[mark.kind] ?? 0) + mark.items.length / 2;
  }
  for (const { mark, leaving } of layers) if (mark.kind === "done" && !leaving) for (const u of mark.items) spots[u].dim = true;
  ctx.lineJoin = ctx.lineCap = "round";
  for (const layer of shaped("group")) paintGroup(ctx, spots, layer, zoom);
  for (const layer of shaped("pair")) paintPairs(ctx, spots, layer, pen, totals[layer.mark.kind]);
  for (const layer of shaped("node")) if (look.styles[layer.mark.kind].width) paintRings(ctx, spots, layer, pen);
  paintNodes(ctx, spots, pen);

  const lettering = new Lettering(ctx, spots, clamp(14 * zoom, 11.5 * type, 19 * type), size);
  const staying = layers.filter(({ leaving }) => !leaving);
  lettering.names(new Set(staying.filter(({ mark }) => look.styles[mark.kind].shape === "node" && look.styles[mark.kind].width).flatMap(({ mark }) => mark.items)));
  for (const { mark, alpha, faint } of staying.reverse()) {
    const style = look.styles[mark.kind];
    ctx.globalAlpha = faint ? 1 : alpha;
    if (style.shape === "group" && mark.texts.length) lettering.groupTag(mark, style.pad * zoom);
    if (style.shape === "node") mark.texts.forEach((text, i) => lettering.nodeTag(spots[mark.items[i]], text, style.colour));
    if (style.shape === "pair" && !faint && (mark.texts.length || style.glyph) && fresh[mark.kind] <= (mark.texts.length ? CROWD : MAX_GLYPHS)) {
      for (let i = 0; i < mark.items.length; i += 2) {
        const places = [0.5, 0.38, 0.62, 0.28, 0.72].map((t) => along(spots[mark.items[i]], spots[mark.items[i + 1]], t, style.arc));
        lettering.pairTag(places, mark.texts[i / 2] ?? style.glyph, colourOf(mark));
      }
    }
  }
  ctx.globalAlpha = 1;
}
