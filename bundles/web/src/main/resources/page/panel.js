// The controls of the device that is shown, under their classes.

import { call } from "./api.js";
import { byId, element, inputById } from "./dom.js";
import { kindOf } from "./inputs.js";
import { Row } from "./row.js";

/** @import { Change, Device } from "./api.js" */

const RELOAD_DELAY_MS = 300;

export class Panel {
  /** @type {Device | undefined} */
  device;
  /** @type {Row[]} */
  #rows = [];
  #node = "";
  #layout = "";
  #writable = false;
  #loading = Promise.resolve();
  #queued = false;
  #timer = 0;

  /** @param {() => void} onLoad */
  constructor(onLoad) {
    this.onLoad = onLoad;
    byId("filter").oninput = () => this.#filter();
  }

  /**
   * @param {string} node the device to show, or empty
   * @param {boolean} writable
   */
  show(node, writable) {
    if (node !== this.#node) {
      this.device = undefined;
      this.#rows = [];
      this.#layout = "";
      // The former device may hang, and must not hold up this one.
      this.#loading = Promise.resolve();
      this.#queued = false;
      byId("controls").replaceChildren(element("p", { className: "muted" }, "Reading the controls…"));
    }
    this.#node = node;
    this.#writable = writable;
    this.#render();
  }

  /** Reads the device. The promise ends with a read that began after this call. */
  reload() {
    const node = this.#node;
    if (!this.#queued && node) {
      this.#queued = true;
      this.#loading = this.#loading.then(async () => {
        this.#queued = false;
        const device = await call("GET", ["devices", node]).catch((failure) => {
          if (node === this.#node && !this.device)
            byId("controls").replaceChildren(element("p", { className: "notice" }, failure.message));
        });
        if (device && node === this.#node) {
          this.device = device;
          this.#render();
          this.onLoad();
        }
      });
    }
    return this.#loading;
  }

  /** @param {Change} change */
  changed(change) {
    const known = this.device?.node === change.node ? this.device.controls[change.key] : undefined;
    const flagsChanged = `${known?.flags}` !== `${change.flags}`;
    if (known) Object.assign(known, change, { error: undefined });
    this.#render();
    // Drift and locks come only with the whole device. A reading that changes by itself affects neither.
    if ((flagsChanged || !change.flags.includes("volatile")) && !this.#timer) {
      this.#timer = window.setTimeout(() => {
        this.#timer = 0;
        this.reload();
      }, RELOAD_DELAY_MS);
    }
  }

  #render() {
    const device = this.device;
    if (!device) return;
    const layout = JSON.stringify(Object.entries(device.controls).map(([key, control]) => [key, kindOf(control)]));
    if (layout !== this.#layout) {
      this.#layout = layout;
      this.#build(device);
    }
    for (const row of this.#rows) row.update(device, this.#writable);
  }

  /** @param {Device} device */
  #build(device) {
    /** @type {Map<string, HTMLElement>} */
    const sections = new Map();
    this.#rows = Object.entries(device.controls).map(([key, control]) => {
      const section =
        sections.get(control.class) ?? element("section", { className: "card" }, element("h2", {}, control.class));
      const row = new Row(device, key, () => this.reload());
      sections.set(control.class, section);
      section.append(row.element);
      return row;
    });
    byId("controls").replaceChildren(...sections.values());
    this.#filter();
  }

  #filter() {
    const words = inputById("filter").value.toLowerCase().split(/\s+/);
    for (const row of this.#rows) {
      const text = `${row.key} ${row.device.controls[row.key].name}`.toLowerCase();
      row.element.hidden = !words.every((word) => text.includes(word));
    }
    for (const section of byId("controls").querySelectorAll("section"))
      section.hidden = !section.querySelector(".row:not([hidden])");
    byId("no-match").hidden = !this.#rows.length || this.#rows.some((row) => !row.element.hidden);
  }
}
