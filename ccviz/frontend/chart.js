// The small chart that moves with the player's step.
import { h, svg } from "./dom.js";
import { colour } from "./theme.js";

const BOX = { width: 460, height: 150, left: 46, right: 12, top: 8, bottom: 22 };

function ticks(low, high) {
  const rough = (high - low) / 3;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map((m) => m * power).find((s) => s >= rough);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

const short = (value) => new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 }).format(value);

export function drawChart({ series, x_title: title, log_x: log }, at) {
  const points = series.flatMap((line) => line.points);
  const warp = (x) => (log ? Math.log10(x + 1) : x);
  const last = Math.max(1, ...points.map(([x]) => x));
  const high = Math.max(...points.map(([, y]) => y)) * 1.05 || 1;
  const px = (x) => BOX.left + (warp(x) / warp(last)) * (BOX.width - BOX.left - BOX.right);
  const py = (y) => BOX.height - BOX.bottom - (y / high) * (BOX.height - BOX.top - BOX.bottom);
  const powers = Array.from({ length: Math.floor(Math.log10(last)) + 1 }, (_, i) => 10 ** i);
  const path = (list) => list.map(([x, y], i) => `${i ? "L" : "M"}${px(x).toFixed(1)} ${py(y).toFixed(1)}`).join("");
  const lines = series.map(({ points: all, colour: name, dashed }) => {
    const seen = dashed ? all : all.filter(([x]) => x <= at);
    const line = { fill: "none", stroke: colour(name), "stroke-width": dashed ? 1.5 : 2.4, "stroke-dasharray": dashed && "5 4" };
    return [
      !dashed && svg("path", { ...line, d: path(all), opacity: 0.18 }),
      svg("path", { ...line, d: path(seen) }),
      !dashed && seen.length > 0 && svg("circle", { cx: px(seen.at(-1)[0]), cy: py(seen.at(-1)[1]), r: 4, fill: colour(name) }),
    ];
  });
  const key = series.map(({ name, colour: hue, dashed }) => h("span", { class: "entry" }, h("i", { style: `border-top: 3px ${dashed ? "dotted" : "solid"} ${colour(hue)}` }), name));
  const plot = svg(
    "svg",
    { viewBox: `0 0 ${BOX.width} ${BOX.height}`, role: "img", "aria-label": `${series.map(({ name }) => name).join(", ")} by ${title}` },
    ticks(0, high).map((y) => [svg("path", { class: "grid", d: `M${BOX.left} ${py(y)}H${BOX.width - BOX.right}` }), svg("text", { x: BOX.left - 6, y: py(y) + 4, "text-anchor": "end" }, short(y))]),
    (log ? powers : ticks(0, last)).map((x) => svg("text", { x: px(x), y: BOX.height - 6, "text-anchor": "middle" }, short(x))),
    lines,
  );
  return h("div", { class: "chart" }, h("div", { class: "legend" }, key, h("span", { class: "axis" }, `by ${title}`)), plot);
}
