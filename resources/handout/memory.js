// @ts-check
// What a reader has answered, and where they were. It is kept in the browser, and goes nowhere else.
"use strict";

/** @typedef {{choice?: number, sketched?: boolean, number?: string, setting?: string, solved?: boolean}} Answers */

/** Each step has an entry of its own, so that two tabs never overwrite each other's steps. */
const memory = {
  /** @param {string[]} keys @returns {string} */
  entry: (keys) => `sarahlab-handout ${JSON.stringify(keys)}`,

  /** @param {string[]} keys @returns {any} Empty if there is nothing, or if the browser stores nothing. */
  read(keys) {
    try {
      return Object(JSON.parse(localStorage.getItem(this.entry(keys)) ?? "{}"));
    } catch {
      return {};
    }
  },

  /** @param {string[]} keys @param {object} news @returns {boolean} Whether it has been stored. */
  add(keys, news) {
    try {
      localStorage.setItem(this.entry(keys), JSON.stringify({ ...this.read(keys), ...news }));
      return true;
    } catch {
      return false;
    }
  },

  /** @param {string} lesson @returns {void} */
  forget(lesson) {
    const start = this.entry([lesson]).slice(0, -1);
    for (const key of Object.keys(localStorage)) if (key.startsWith(start)) localStorage.removeItem(key);
  },
};

/** On the page of all lessons. @returns {void} */
function offerToGoOn() {
  const { latest } = memory.read([]);
  const tile = Array.from(document.querySelectorAll(".lessons a")).find((link) => link.getAttribute("href") === `${latest}.html`);
  const offer = /** @type {HTMLElement} */ (document.getElementById("go-on"));
  if (!tile) return;
  offer.append(Object.assign(document.createElement("a"), { href: `${latest}.html`, textContent: `Go on with lesson ${tile.firstChild?.textContent}` }));
  offer.hidden = false;
}
