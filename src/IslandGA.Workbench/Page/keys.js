// Every key, with its help. A button with a data-key does what that key does.
'use strict';
const keys = {
  // Those that may be held down. Any other would then answer what nobody has seen.
  REPEATING: /^(Arrow.*|Page.*|[-+=,.[\]])$/,

  TABLE: [
    [[...'123456789'], '1 to 9', 'Choose that candidate, join or alternative', key => keys.choose(Number(key) - 1)],
    [['n'], 'N', 'None of these', () => keys.inPanel(question, () => question.answer('forbid'))],
    [['s'], 'S', 'Cannot tell', () => keys.inPanel(question, () => question.answer('skip'))],
    [['u'], 'U', 'Take the last answer back', () => answers.undo()],
    [[',', '.'], ', .', 'Move along a strip', key => workbench.panel.glimpses?.move(key === ',' ? -1 : 1)],
    [['PageUp', '['], 'PgUp [', 'The page before', () => gallery.step(-1)],
    [['PageDown', ']'], 'PgDn ]', 'The next page, and then the trays', () => gallery.step(1)],
    [['d'], 'D', 'The next page with a doubt', () => gallery.openNextInDoubt()],
    [
      ['ArrowLeft', 'ArrowUp', 'ArrowRight', 'ArrowDown'],
      'Arrows',
      'Move; finely with Shift',
      (...key) => keys.move(...key),
    ],
    [['+', '=', '-'], '+ −', 'Zoom', key => view.page && view.zoom(key === '-' ? 1 / 1.5 : 1.5)],
    [['0'], '0', 'Fit the page', () => view.page && view.glide(view.fitted(view.page))],
    [['Enter'], 'Enter', 'Choose what is in the middle', () => view.page && workbench.choose(carry.point ?? view.goal)],
    [
      ['j'],
      'J',
      'The next join; with Shift the last',
      (_, isShifted) => view.page && details.stepThroughJoins(isShifted ? -1 : 1),
    ],
    [['k'], 'K', 'Keep the join', () => keys.inPanel(details, () => details.rule('keep'))],
    [['b'], 'B', 'Break the join', () => keys.inPanel(details, () => details.rule('forbid'))],
    [['g'], 'G', 'Ask about the shred', () => keys.withShred(shred => question.askAbout(shred))],
    [['m'], 'M', 'Move the shred', () => keys.withShred(shred => workbench.pickUp(shred.pose, false))],
    [['w'], 'W', 'Move its whole fragment', () => keys.withShred(shred => workbench.pickUp(shred.pose, true))],
    [['r'], 'R', 'Turn what is being moved', () => carry.load && carry.turn()],
    [
      ['t'],
      'T',
      'Turn the page by a quarter',
      () => view.page?.shreds[0] && server.say(`turn/${view.page.shreds[0].pose}`),
    ],
    [['l'], 'L', 'Show more or fewer lines', () => overlay.nextLines()],
    [['q', 'i', 'a', '/'], 'Q I A /', 'Questions, details, answers, find', key => keys.openPanel(key)],
    [['Escape'], 'Esc', 'Put back, or ask about the whole page', () => keys.escape()],
    [['f'], 'F', 'Finish, and write the results', () => server.say(`finish/${workbench.proofShown}`)],
    [['?'], '?', 'This list', () => $('#help').showModal()],
  ],

  listen() {
    const rows = this.TABLE.flatMap(([, label, help]) => [
      html('dt', {}, html('kbd', {}, label)),
      html('dd', {}, help),
    ]);
    $('#help dl').append(...rows);
    addEventListener('keydown', event => this.press(event));
    addEventListener('click', event => {
      const button = event.target.closest('button');
      const isSecondClick = event.detail > 1 && !this.REPEATING.test(button?.dataset.key);
      // After a click, Enter and the arrows are the page's again.
      if (button && event.detail > 0 && document.activeElement === button) button.blur();
      if (button?.dataset.key && !isSecondClick) this.act(button.dataset.key, false);
    });
  },

  press(event) {
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const isTyped = event.target === finder.input && !['Escape', 'ArrowDown'].includes(key);
    const isOfButton = key === 'Enter' && event.target.matches('button, a');
    const isOfBrowser = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
    if (event.repeat && isOfButton) event.preventDefault();
    if (isTyped || isOfButton || isOfBrowser || $('#help').open || $('main').hidden) return;
    if ((event.repeat && !this.REPEATING.test(key)) || this.act(key, event.shiftKey)) event.preventDefault();
  },

  // False for a key that means nothing.
  act(key, isShifted) {
    const [, , , deed] = this.TABLE.find(([names]) => names.includes(key)) ?? [];
    deed?.(key, isShifted);
    return Boolean(deed);
  },

  inPanel: (panel, deed) => workbench.panel === panel && deed(),

  withShred(deed) {
    if (workbench.panel === details && details.shred && details.shred.pose !== null) deed(details.shred);
    else notify('Choose a shred with ink first.');
  },

  choose(index) {
    this.inPanel(question, () => question.keep(index));
    this.inPanel(details, () => details.choices[index]?.());
  },

  openPanel(key) {
    workbench.showPanel($(`#tabs [data-key="${key}"]`).dataset.tab);
    workbench.panel.takeFocus?.();
  },

  escape() {
    notify();
    if (carry.load) carry.putBack();
    else if (document.activeElement !== document.body) document.activeElement.blur();
    else if (question.focus || workbench.panel !== question) question.askAbout(null);
  },

  // In a list they go from row to row. On the page they move it under the cross, or under what is carried.
  move(key, isFine) {
    const [right, down] = { ArrowLeft: [-1, 0], ArrowUp: [0, -1], ArrowRight: [1, 0], ArrowDown: [0, 1] }[key];
    const list = document.activeElement.closest('#find, .list') ?? (view.page ? null : $('#tray'));
    if (list) {
      const stops = [...list.querySelectorAll(right || list.id ? 'input, button' : '.change, .row')];
      stops[Math.max(0, stops.indexOf(document.activeElement) + right + down)]?.focus();
      return;
    }
    const pixels = isFine ? 3 : 24;
    overlay.hasCross = true;
    view.glide(view.panned(pixels * right, pixels * down));
    carry.moveTo(view.goal);
  },
};
