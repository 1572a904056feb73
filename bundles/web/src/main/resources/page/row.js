// One control: its input, its default, why it is locked, and why a write was refused.

import { call } from "./api.js";
import { badge, button, element, fill } from "./dom.js";
import { defaultText, INPUTS, kindOf } from "./inputs.js";

/** @import { Device } from "./api.js" */

export class Row {
  /** The request to send when the one under way has ended. A newer one replaces it. @type {(() => Promise<unknown>) | undefined} */
  #next;
  #sending = false;
  #editing = false;
  #refusal = "";
  #writable = false;

  /**
   * @param {Device} device
   * @param {string} key
   * @param {() => Promise<void>} reload reads the device again, and updates every row
   */
  constructor(device, key, reload) {
    const control = device.controls[key];
    this.device = device;
    this.key = key;
    this.reload = reload;
    this.input = INPUTS[kindOf(control)](control, (value) => this.#write(key, value));
    this.input.fields[0].id = `control-${key}`;
    this.drift = badge("Drifted", "warn");
    this.reset = button(
      "",
      () => this.#send(() => call("POST", ["devices", device.node, "reset"], { controls: [key] })),
      { className: "reset" },
    );
    this.note = element("div", { id: `note-${key}`, className: "note", ariaLive: "polite" });
    this.input.fields[0].setAttribute("aria-describedby", this.note.id);
    const label = element("label", { htmlFor: `control-${key}`, title: key }, control.name);
    const fields = element("div", { className: "fields" }, ...this.input.fields);
    this.element = element(
      "div",
      { className: `row ${kindOf(control)}` },
      element("div", { className: "title" }, label, this.drift),
      fields,
      this.reset,
      this.note,
    );
    this.#followEditing(fields);
  }

  /**
   * @param {Device} device
   * @param {boolean} writable
   */
  update(device, writable) {
    this.device = device;
    this.#writable = writable;
    this.#show();
  }

  /** A value from the device must not replace what the user is typing or dragging. @param {HTMLElement} fields */
  #followEditing(fields) {
    const end = () => {
      this.#editing = false;
      this.#show();
    };
    fields.addEventListener("input", () => {
      this.#editing = true;
    });
    for (const type of ["change", "focusout", "pointercancel"]) fields.addEventListener(type, end);
    // A slider that is dragged back to where it began reports no change.
    fields.querySelector("[type=range]")?.addEventListener("pointerup", end);
  }

  #show() {
    const control = this.device.controls[this.key];
    if (!control) return;
    const inactive = control.flags.includes("inactive");
    if (!this.#sending && !this.#editing) this.input.show(control);
    for (const field of this.input.fields)
      field.disabled = kindOf(control) !== "reading" && (inactive || !this.#writable);
    this.element.classList.toggle("inactive", inactive);
    this.drift.hidden = !this.device.drift.includes(this.key);
    this.drift.title = `Differs from the profile ${this.device.profile}`;
    const standard = defaultText(control) || "default";
    Object.assign(this.reset, {
      hidden: !control.setting,
      disabled: inactive || !this.#writable,
      textContent: `↺ ${standard}`,
      title: `Reset to ${standard}`,
      ariaLabel: `Reset ${control.name} to ${standard}`,
    });
    const mode = control.lockedBy && this.device.controls[control.lockedBy.key];
    const error = this.#refusal || control.error?.message;
    fill(this.note, [inactive, mode?.text, error, this.#writable], () => [
      ...(inactive ? this.#explainLock() : []),
      ...(error
        ? [element("span", { className: "error" }, error.replace(`${this.device.node} ${this.key}: `, ""))]
        : []),
    ]);
  }

  #explainLock() {
    const lock = this.device.controls[this.key].lockedBy;
    if (!lock) return ["Inactive in the camera's present mode."];
    const mode = this.device.controls[lock.key];
    const manual = mode.menu?.find((item) => item.index === lock.manualValue)?.label;
    const free = async () => {
      await this.#write(lock.key, lock.manualValue);
      this.input.fields[0].focus();
    };
    return [
      `Locked while ${mode.name} is ${mode.value === true ? "on" : mode.text}.`,
      ...(this.#writable
        ? [button(manual ? `Switch to ${manual}` : "Switch it off", free, { className: "link" })]
        : []),
    ];
  }

  /**
   * @param {string} key
   * @param {unknown} value
   */
  #write(key, value) {
    return this.#send(() => call("PATCH", ["devices", this.device.node, "controls"], { [key]: value }));
  }

  /** Sends one request at a time, so that a slow camera builds no queue. @param {() => Promise<unknown>} request */
  async #send(request) {
    this.#next = request;
    if (this.#sending) return;
    this.#sending = true;
    while (this.#next) {
      const current = this.#next;
      this.#next = undefined;
      this.#refusal = await current().then(
        () => "",
        (failure) => failure.message,
      );
      if (!this.#next) await this.reload();
    }
    this.#sending = false;
    this.#show();
  }
}
