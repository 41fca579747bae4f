// Puts views into Streamlit components. A view is built once, and updated in place on every rerun.
import { Bar } from "./bar.js";
import { h } from "./dom.js";
import { Editor } from "./editor.js";
import { Player } from "./player.js";
import { store } from "./store.js";
import { look, readTheme, setVocabulary } from "./theme.js";

class HostedPlayer extends Player {
  constructor(parent) {
    super(parent, {
      send: (event) => store.push({ op: "event", view: this.data.key, ...event }),
      link: (place) => store.link({ ...this.data.parameters, ...place }),
    });
  }

  update(data) {
    if (!store.current(data)) return;
    const before = this.data;
    this.data = data;
    readTheme(this.element);
    const options = JSON.stringify(data.options);
    if (data.scene !== before?.scene || options !== JSON.stringify(before.options)) {
      this.load(JSON.parse(data.scene), { ...data.options, ...(before ? {} : data.opening) });
    } else if (this.dark !== look.dark) this.refresh();
    this.dark = look.dark;
  }
}

const VIEWS = { bar: Bar, editor: Editor, player: HostedPlayer };
const mounted = new Map();
const sheet = new CSSStyleSheet();

/** Streamlit's clean-up callback also runs between updates, so look at what has really left the page. */
export function sweep() {
  for (const [root, view] of mounted) {
    if (!root.host.isConnected) {
      mounted.delete(root);
      view.destroy();
    }
  }
}

/** Back changes the page, never the work: an address stops naming any as Streamlit leaves it. */
function forgetWorkInOldAddresses() {
  const push = history.pushState.bind(history);
  history.pushState = (...next) => {
    const address = new URL(location.href);
    for (const name of ["sample", "instance", "threshold"]) address.searchParams.delete(name);
    history.replaceState(history.state, "", address);
    push(...next);
  };
}

export function start(vocabulary, css, pageCss) {
  document.head.append(h("style", null, pageCss));
  setVocabulary(vocabulary);
  sheet.replaceSync(css);
  // Plain HTML reaches a page's handler too: a click inside an element with data-event sends its data-value.
  document.addEventListener("click", ({ target }) => {
    const sender = target.closest?.("[data-event]");
    if (sender) store.push({ op: "event", view: sender.dataset.event, value: sender.dataset.value });
  });
  forgetWorkInOldAddresses();
  document.fonts.addEventListener("loadingdone", () => mounted.forEach((view) => view.stage?.redraw()));
}

export function mount(component) {
  const { parentElement: root, data: [data] } = component;
  sweep();
  if (!mounted.has(root)) {
    root.adoptedStyleSheets = [sheet];
    mounted.set(root, new VIEWS[data.view](root));
  }
  const view = mounted.get(root);
  view.update(data, component);
  // Components start in no fixed order: one that came before the bar was not yet known to be current.
  if (data.view === "bar") for (const other of mounted.values()) if (other.waiting) other.update(other.waiting);
  if (data.view === "player") view.waiting = store.current(data) ? null : data;
}
