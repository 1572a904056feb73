// Builds elements from properties and text nodes, never from HTML, so that a camera's names stay text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<NoInfer<HTMLElementTagNameMap[Tag]>>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));

/**
 * @param {string} text
 * @param {() => void} onclick
 * @param {Partial<HTMLButtonElement>} properties
 */
export const button = (text, onclick, properties = {}) =>
  element("button", { type: "button", onclick, ...properties }, text);

/**
 * @param {string} text
 * @param {string} tone
 */
export const badge = (text, tone = "") => element("span", { className: `badge ${tone}` }, text);

/** @type {WeakMap<HTMLElement, string>} */
const shown = new WeakMap();

/**
 * Fills an element anew if its data has changed. The keyboard's focus returns to the child with the same id.
 * @param {HTMLElement} parent
 * @param {unknown} data
 * @param {() => (Node | string)[]} build
 */
export function fill(parent, data, build) {
  const text = JSON.stringify(data);
  if (shown.get(parent) !== text) {
    shown.set(parent, text);
    const focused = parent.contains(document.activeElement) && document.activeElement?.id;
    parent.replaceChildren(...build());
    if (focused) document.getElementById(focused)?.focus();
  }
}
