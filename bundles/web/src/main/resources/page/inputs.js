// The input that fits each kind of control.

import { button, element, fill } from "./dom.js";

/** @import { Control } from "./api.js" */

/**
 * @typedef {object} Input
 * @property {(HTMLInputElement | HTMLSelectElement | HTMLButtonElement)[]} fields the first is the one that the label names
 * @property {(control: Control) => void} show
 *
 * @typedef {(value: string | number | boolean) => void} Write
 */

/** @param {Control} control */
export function kindOf(control) {
  const { type, minimum = 0, maximum = 0 } = control;
  if (type === "BUTTON") return "button";
  if (control.flags.includes("read-only")) return "reading";
  if (control.dimensions) return "text";
  if (control.menu?.length) return "menu";
  if (control.flags.includes("write-only")) return type === "BOOLEAN" ? "choice" : "action";
  if (type === "BOOLEAN") return "switch";
  const exact = [minimum, maximum, maximum - minimum].every(Number.isSafeInteger);
  return type.startsWith("INTEGER") && exact && minimum < maximum ? "slider" : "text";
}

/** @type {Record<ReturnType<typeof kindOf>, (control: Control, write: Write) => Input>} */
export const INPUTS = {
  button: (_, write) => ({ fields: [button("Press", () => write(1))], show() {} }),

  reading() {
    const field = element("input", { readOnly: true, className: "reading" });
    return { fields: [field], show: (control) => Object.assign(field, { value: valueText(control) }) };
  },

  switch(_, write) {
    const field = element("input", { type: "checkbox", role: "switch" });
    field.onchange = () => write(field.checked);
    return { fields: [field], show: (control) => Object.assign(field, { checked: control.value === true }) };
  },

  menu(_, write) {
    const field = element("select");
    field.onchange = () => write(Number(field.value));
    return {
      fields: [field],
      show({ menu = [], value }) {
        fill(field, menu, () => menu.map((item) => element("option", { value: `${item.index}` }, item.label)));
        field.value = `${value}`;
      },
    };
  },

  slider({ name }, write) {
    const slider = element("input", { type: "range" });
    const number = element("input", {
      type: "number",
      ariaLabel: `${name} as a number`,
      onchange: () => write(number.value),
    });
    slider.oninput = () => {
      number.value = slider.value;
      write(slider.value);
    };
    return {
      fields: [slider, number],
      show({ minimum, maximum, step, text = "" }) {
        const range = { min: minimum, max: maximum, step: step || 1, value: text };
        Object.assign(slider, range);
        Object.assign(number, range);
        number.classList.toggle("wide", Math.max(`${minimum}`.length, `${maximum}`.length) > 6);
      },
    };
  },

  text(_, write) {
    const field = element("input", { spellcheck: false, autocapitalize: "off", onchange: () => write(field.value) });
    return { fields: [field], show: (control) => Object.assign(field, { value: valueText(control) }) };
  },

  // A switch would show a state that nobody has read.
  choice: ({ name }, write) => ({
    fields: [
      button("Off", () => write(false), { ariaLabel: `${name} off` }),
      button("On", () => write(true), { ariaLabel: `${name} on` }),
    ],
    show() {},
  }),

  // A step or a command can be sent twice, which no change event would report.
  action({ name }, write) {
    const field = element("input", { onkeydown: (event) => event.key === "Enter" && write(field.value) });
    return { fields: [field, button("Send", () => write(field.value), { ariaLabel: `Send ${name}` })], show() {} };
  },
};

/** @param {Control} control */
function valueText(control) {
  return typeof control.value === "string" ? control.value : (control.text ?? "");
}

/** Returns the default as the input would show it, or empty if the driver reports none. @param {Control} control */
export function defaultText(control) {
  const number = control.default;
  if (number === undefined || control.type === "STRING") return "";
  if (control.type === "BOOLEAN") return number ? "on" : "off";
  if (control.type === "BITMASK") return `0x${number.toString(16).padStart(8, "0")}`;
  return control.menu?.find((item) => item.index === number)?.label ?? control.defaultText ?? `${number}`;
}
