// Names and tags on the node-link view. Each takes the first free place, so that none overlap.
import { colour, colourOf, font, tint } from "./theme.js";

const MAX_NAME = 22;
const MAX_NAMED = 400;

export function shorten(text, most = MAX_NAME) {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

export class Lettering {
  constructor(ctx, spots, size, bounds) {
    Object.assign(this, { ctx, size, bounds, spots });
    this.visible = spots.filter(({ x, y }) => x > -50 && y > -50 && x < bounds.width + 50 && y < bounds.height + 50);
    this.taken = this.visible.length > MAX_NAMED ? [] : this.visible.map(({ x, y, r }) => ({ x, y, w: 1.8 * r, h: 1.8 * r }));
    ctx.textAlign = "center";
    ctx.textBaseline = "middle";
  }

  /** Claim the first of these centres where a box fits; if none does, the first one when `force`d. */
  claim(centres, w, h, force) {
    const { width, height } = this.bounds;
    const inside = ({ x, y }) => x > w / 2 && y > h / 2 && x < width - w / 2 && y < height - h / 2;
    const clear = ({ x, y }) => !this.taken.some((box) => 2 * Math.abs(box.x - x) < box.w + w && 2 * Math.abs(box.y - y) < box.h + h);
    const centre = centres.find((c) => inside(c) && clear(c)) ?? (force ? centres[0] : null);
    if (centre) this.taken.push({ ...centre, w, h });
    return centre;
  }

  around({ x, y, r }, w, h, first) {
    const [dx, dy] = [r + w / 2 + 3, r + h / 2 + 3];
    const corners = [1, -1].flatMap((sy) => [1, -1].map((sx) => ({ x: x + sx * (dx - 0.3 * r), y: y + sy * first * (dy - 0.3 * r) })));
    return [{ x, y: y + first * dy }, { x, y: y - first * dy }, { x: x + dx, y }, { x: x - dx, y }, ...corners];
  }

  /** A short name goes inside its disc and a long one beside it. `stressed` nodes are named first. */
  names(stressed) {
    const { ctx, size } = this;
    const first = [...stressed].map((u) => this.spots[u]);
    for (const spot of new Set(this.visible.length > MAX_NAMED ? first.slice(0, 20) : [...first, ...this.visible])) {
      const text = shorten(spot.node.label);
      const within = Math.min(size * 1.15, spot.r * 1.15);
      ctx.font = font(within);
      ctx.fillStyle = tint("ink", spot.dim ? 0.68 : 1);
      if ([...text].length <= 3 && within >= 8 && ctx.measureText(text).width < 1.9 * spot.r) {
        ctx.fillText(text, spot.x, spot.y + 0.06 * within);
        continue;
      }
      if (spot.r < 5 && !first.includes(spot)) continue;
      ctx.font = font(size, 500);
      const w = ctx.measureText(text).width;
      const centre = this.claim(this.around({ ...spot, r: spot.r + (first.includes(spot) ? 7 : 0) }, w, size, 1), w + 2, size, this.spots.length <= 12);
      if (!centre) continue;
      ctx.strokeStyle = colour("paper");
      ctx.lineWidth = 3;
      ctx.strokeText(text, centre.x, centre.y);
      ctx.fillText(text, centre.x, centre.y);
    }
  }

  pill(places, text, name, { solid = false, force = false, scale = 0.9 }) {
    const { ctx } = this;
    const size = this.size * scale;
    ctx.font = font(size, solid ? 700 : 600);
    const h = size * 1.35;
    const w = Math.max(h, ctx.measureText(text).width + 0.7 * size);
    const centre = this.claim(places(w, h), w, h, force);
    if (!centre) return;
    ctx.beginPath();
    ctx.roundRect(centre.x - w / 2, centre.y - h / 2, w, h, h / 2);
    ctx.fillStyle = solid ? colour(name) : colour("paper");
    ctx.strokeStyle = tint(name, name === "ink" && !solid ? 0.4 : 1);
    ctx.lineWidth = 1.3;
    ctx.fill();
    ctx.stroke();
    ctx.fillStyle = colour(solid ? "paper" : "ink");
    ctx.fillText(text, centre.x, centre.y + 0.05 * size);
  }

  nodeTag(spot, text, name) {
    if (spot.r >= 5) this.pill((w, h) => this.around({ ...spot, r: spot.r + 3 }, w, h, -1), text, name, {});
  }

  pairTag(centres, text, name) {
    if (text) this.pill(() => centres, text, name, { solid: [...text].length === 1 && Number.isNaN(Number(text)), scale: 0.85 });
  }

  /** On the outline's rim, by its top or bottom node. */
  groupTag(mark, pad) {
    const members = mark.items.map((u) => this.spots[u]).sort((a, b) => a.y - b.y || a.x - b.x);
    const rim = (spot, dx, dy) => ({ x: spot.x + dx * (spot.r + pad + 4), y: spot.y + dy * (spot.r + pad + 4) });
    const [top, bottom] = [members[0], members.at(-1)];
    const places = () => [rim(top, -0.8, -0.8), rim(top, 0.8, -0.8), rim(top, 0, -1.1), rim(bottom, -0.8, 0.8), rim(bottom, 0.8, 0.8)];
    if (top.r >= 4) this.pill(places, mark.texts[0], colourOf(mark), { solid: true, force: this.spots.length <= 40, scale: 1 });
  }
}
