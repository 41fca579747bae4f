// The small form beside a node: its name, its weight, and a way to delete it.
import { button, clamp, h } from "./dom.js";
import { store } from "./store.js";

export function openNodeForm(stage, u) {
  const { node, x, y, r } = stage.spots[u];
  const name = h("input", { value: node.label, required: true, autocapitalize: "off" });
  const weight = h("input", { value: node.weight, inputmode: "decimal" });
  const error = h("p", { class: "error", role: "alert" });
  const listeners = new AbortController();
  const close = () => {
    listeners.abort();
    form.remove();
    stage.element.focus({ preventScroll: true });
  };
  const submit = () => {
    const [label, value] = [name.value.trim(), Number(weight.value.replace(",", "."))];
    const taken = label !== node.label && stage.nodes.some((other) => other.label === label);
    error.textContent = (!label && "A node needs a name.") || (taken && `Another node is named ${label}.`) || (!(value > 0 && value < Infinity) && "A weight is a positive number.") || "";
    if (error.textContent) return;
    if (label !== node.label || value !== node.weight) store.push({ op: "change", node: node.label, label, weight: value });
    close();
  };
  const remove = () => {
    store.push({ op: "delete", node: node.label });
    close();
  };
  const form = h(
    "form",
    { class: "sheet nodeform", role: "dialog", "aria-label": "Edit node", onsubmit: (event) => (event.preventDefault(), submit()), onkeydown: (event) => event.key === "Escape" && close() },
    h("label", null, "Name", name),
    h("label", null, "Weight", weight),
    error,
    h("div", { class: "actions" }, h("button", { class: "primary" }, "Done"), button("Delete node", remove)),
  );
  stage.element.append(form);
  const { width, height } = stage.size;
  form.style.left = `${clamp(x + r + 12 + form.offsetWidth < width ? x + r + 12 : x - r - 12 - form.offsetWidth, 4, width)}px`;
  form.style.top = `${clamp(y - 40, 4, height - form.offsetHeight - 30)}px`;
  // The press that opened the form still has to finish, and would take the focus back.
  setTimeout(() => (name.focus(), name.select()));
  document.addEventListener("pointerdown", (event) => event.composedPath().includes(form) || submit(), { signal: listeners.signal, capture: true });
}
