// Talks to islandga, and shows when that takes a while.
'use strict';
const server = {
  PATIENCE: 400,
  overdue: 0,
  isSaying: false,

  // Null if there is no answer to show. What belonged to pages that have changed since is not found, and no fault.
  async get(path, read = 'json') {
    return this.awaited(this.read(path, {}, read));
  },

  // For what nobody is waiting for.
  async getQuietly(path, read = 'json') {
    return this.read(path, {}, read);
  },

  // True once it is on disk. One thing is said at a time, so that no key falls on what has not been seen.
  async say(path, said = null) {
    if (this.isSaying) return false;
    this.isSaying = true;
    notify();
    const state = await this.awaited(this.read(path, { method: 'POST', body: JSON.stringify(said) }, 'json'));
    this.isSaying = false;
    if (state) workbench.show(state);
    return state !== null;
  },

  async read(path, options, read) {
    try {
      const response = await fetch(path, options);
      if (response.ok) return await response[read]();
      if (response.status === 403) ending.showStopped();
      else if (response.status !== 404 || options.method) notify(await response.text());
    } catch {
      ending.showStopped();
    }
    return null;
  },

  async awaited(promise) {
    let isOverdue = false;
    const note = change => ($('#waiting').hidden = (this.overdue += change) === 0);
    const timer = setTimeout(() => {
      isOverdue = true;
      note(1);
    }, this.PATIENCE);
    const result = await promise;
    clearTimeout(timer);
    if (isOverdue) note(-1);
    return result;
  },
};

// Without a message, it takes the last one away.
function notify(message = '') {
  Object.assign($('#notice'), { textContent: message, hidden: message === '' });
}

// Answers may come in any order. A ticket tells whether it is still the last that was drawn.
class Tickets {
  #last = 0;

  draw() {
    const number = ++this.#last;
    return { isLast: () => number === this.#last };
  }
}
