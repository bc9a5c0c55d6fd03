// Talks to the server, and listens to the keys. The screen moves on only when the server says that a verdict is on
// disk.
'use strict';
const review = {
  state: null,
  ownQuarters: 0,
  isWaiting: false,
  hasEnded: false,

  async start() {
    tiles.shreds = await (await fetch('shreds')).json();
    tiles.onLoad = () => this.drawSoon();
    $('#flip').hidden = tiles.shreds.signs.length === 1;
    await this.refresh();
    table.listen();
    new ResizeObserver(() => this.show(this.state)).observe($('main'));
    addEventListener('keydown', event => this.press(event));
    for (const action of ['reject', 'skip', 'undo', 'finish']) $(`#${action}`).onclick = () => this.say(action);
    $('#turn').onclick = () => {
      this.ownQuarters++;
      this.show(this.state);
    };
    while (!this.hasEnded) {
      await new Promise(wake => setTimeout(wake, 500));
      await this.refresh();
    }
  },

  async refresh() {
    const state = await this.ask(`state/${this.state?.revision ?? 0}`);
    // While a verdict is on its way no key is taken, so the next question must not show before its answer.
    if (state && !this.isWaiting) this.show(state);
  },

  async say(action, details = {}) {
    if (this.isWaiting || this.hasEnded) return;
    this.isWaiting = true;
    $('#notice').hidden = true;
    const state = await this.ask(action, {
      method: 'POST',
      body: JSON.stringify({ screen: question.screen, ...details }),
    });
    this.isWaiting = false;
    if (state && action === 'finish') {
      this.end('The review is finished', 'The pages and the report are being written. You can close this tab.');
    } else if (state) {
      this.show(state);
    }
  },

  // Null if there is no answer to show.
  async ask(path, options) {
    try {
      const response = await fetch(path, options);
      if (response.ok) return await response.json();
      if (response.status !== 403) return this.warn(await response.text());
    } catch {
      // The server has gone.
    }
    return this.end(
      'The review has stopped',
      'Every verdict that was taken is on disk. Run the same command again to go on, and open its new address.',
    );
  },

  warn(message) {
    Object.assign($('#notice'), { textContent: message, hidden: false });
    return null;
  },

  end(title, advice) {
    if (this.hasEnded) return null;
    this.hasEnded = $('main').hidden = $('#notice').hidden = $('#finish').hidden = $('#searching').hidden = true;
    $('#ended').hidden = false;
    $('#ended h2').textContent = title;
    $('#ended p').textContent = advice;
    return null;
  },

  show(state) {
    if (this.hasEnded || state.revision < this.state?.revision) return;
    this.state = state;
    tiles.quarters = (state.quarters + this.ownQuarters) % 4;
    const shreds = state.fragments.reduce((sum, fragment) => sum + fragment.length, 0);
    $('#summary').textContent = [
      `${count(shreds, 'shred')} in ${count(state.fragments.length, 'fragment')}`,
      `the largest has ${state.fragments[0].length.toLocaleString('en')}`,
      `${count(state.verdicts, 'verdict')} saved`,
    ].join('  ·  ');
    $('#searching').hidden = !state.isSearching;
    $('#undo').disabled = !state.canUndo;
    if (state.trouble) this.warn(state.trouble);
    question.show(state);
    table.show(state);
    this.draw();
  },

  draw() {
    if (this.hasEnded) return;
    question.draw();
    table.draw();
  },

  // Pictures arrive by the hundred.
  drawSoon() {
    this.timer ??= setTimeout(() => {
      this.timer = null;
      this.draw();
    }, 40);
  },

  // A key that is held down must not answer questions that nobody has seen.
  press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const steps = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[event.key];
    if (steps) question.move(steps);
    if (event.repeat) return;
    const key = event.key.toLowerCase();
    const button = { n: '#reject', s: '#skip', u: '#undo', f: '#finish', t: '#turn' }[key];
    if (key === 'r') table.turnHeld();
    if (button) $(button).click();
    if (/^[1-9]$/.test(key)) $(`#candidates button:nth-child(${key})`)?.click();
  },
};

review.start();
