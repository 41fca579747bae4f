// The vocabulary that Python supplies (scenes/palette.py), in the colours of the current theme.

export const look = { dark: false };

export function setVocabulary(vocabulary) {
  Object.assign(look, vocabulary);
}

/** Take the theme from the text colour that `element` inherits, and mark the element with it. */
export function readTheme(element) {
  const [r, g, b] = getComputedStyle(element.parentElement ?? element.parentNode.host).color.match(/[\d.]+/g) ?? [0, 0, 0];
  look.dark = Number(r) + Number(g) + Number(b) > 384;
  element.classList.toggle("dark", look.dark);
}

export function colour(name) {
  return look.colours[name][look.dark ? 1 : 0];
}

export function colourOf(mark) {
  const hues = look.clusterColours;
  return mark.hue === null || mark.hue === undefined ? look.styles[mark.kind].colour : hues[mark.hue % hues.length];
}

export function channels(name) {
  return [1, 3, 5].map((at) => parseInt(colour(name).slice(at, at + 2), 16));
}

/** An opaque tint: `amount` of the colour over the page. */
export function tint(name, amount) {
  const paper = channels("paper");
  return `rgb(${channels(name).map((c, i) => Math.round(paper[i] + (c - paper[i]) * amount))})`;
}

export function font(size, weight = 600) {
  return `${weight} ${size}px "Source Sans", "Source Sans Pro", system-ui, sans-serif`;
}
