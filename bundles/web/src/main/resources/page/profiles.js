// The list of profiles, and saving, applying and deleting them.

import { call } from "./api.js";
import { badge, button, byId, element, fill, inputById } from "./dom.js";

/** @import { Device, Profiles } from "./api.js" */

/**
 * @param {Profiles?} profiles
 * @param {Device | undefined} device
 * @param {boolean} writable
 * @param {() => void} reload
 */
export function showProfiles(profiles, device, writable, reload) {
  byId("profiles").hidden = !profiles;
  byId("save").hidden = !writable || !device;
  const names = profiles?.profiles.map((profile) => profile.name) ?? [];
  const target = { device: device?.node };

  /**
   * @param {string} done
   * @param {Promise<{problems?: string[]}>} request
   */
  async function report(done, request) {
    const result = await request.then(
      ({ problems = [] }) => [element("p", {}, done), ...(problems.length ? [details(problems)] : [])],
      (failure) => [element("p", { className: "error" }, failure.message)],
    );
    byId("profile-result").replaceChildren(...result);
    reload();
  }

  /** @param {string} name */
  const save = (name) => report(`Saved ${name}.`, call("PUT", ["profiles", name], target));

  /** @param {string} name */
  function actions(name) {
    /** @type {[string, () => void][]} */
    const all = [
      ["Apply", () => report(`Applied ${name}.`, call("POST", ["profiles", name, "apply"], target))],
      ["Save", () => confirm(`Replace ${name} with the present settings?`) && save(name)],
      ["Delete", () => confirm(`Delete ${name}?`) && report(`Deleted ${name}.`, call("DELETE", ["profiles", name]))],
    ];
    return all.map(([text, action]) =>
      button(text, action, {
        id: `${text}-${encodeURIComponent(name)}`,
        ariaLabel: `${text} ${name}`,
        className: "link",
      }),
    );
  }

  /** @param {string} name */
  function item(name) {
    const drifted = device?.drift.length ? [badge(`${device.drift.length} drifted`, "warn")] : [];
    const marks = device?.profile === name ? [badge("Active", "good"), ...drifted] : [];
    return element(
      "li",
      {},
      element("span", { className: "title" }, element("strong", {}, name), ...marks),
      element("span", {}, ...(writable && device ? actions(name) : [])),
    );
  }

  fill(byId("profile-list"), [names, device?.node, device?.profile, device?.drift.length, writable], () =>
    names.length
      ? names.map(item)
      : [element("li", { className: "muted" }, "A saved profile is restored whenever the camera appears.")],
  );
  byId("save").onsubmit = (event) => {
    event.preventDefault();
    const name = inputById("save-name").value.trim();
    if (!names.includes(name) || confirm(`Replace ${name} with the present settings?`)) {
      inputById("save-name").value = "";
      save(name);
    }
  };
}

/** @param {string[]} lines */
function details(lines) {
  const summary = element("summary", {}, lines.length === 1 ? "1 remark" : `${lines.length} remarks`);
  return element("details", {}, summary, ...lines.map((line) => element("p", {}, line)));
}
