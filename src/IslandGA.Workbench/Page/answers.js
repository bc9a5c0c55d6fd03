// Every answer of the case, the latest first. Any can be taken back, and restored.
'use strict';
const answers = {
  tickets: new Tickets(),

  // The focus goes to the first button with whichever list comes next, since one may overtake another.
  isFocusDue: false,

  marks: () => ({}),

  takeFocus() {
    this.isFocusDue = true;
    this.refresh();
  },

  async refresh() {
    const [ticket, all] = [this.tickets.draw(), await server.get('answers')];
    if (!all || !ticket.isLast()) return;
    const buttons = () => [...document.querySelectorAll('#answers button')];
    const focused = this.isFocusDue ? 0 : buttons().indexOf(document.activeElement);
    this.isFocusDue = false;
    const rows = all.map(answer => this.rowOf(answer));
    $('#answers ol').replaceChildren(...(rows.length > 0 ? rows : [html('li', {}, 'Nothing has been answered yet.')]));
    buttons()[focused]?.focus();
  },

  rowOf({ numbers, ruling, shred, neighbours, time, source, isInForce, join }) {
    const verb = { keep: 'Kept', forbid: 'Ruled out', skip: 'Could not tell' }[ruling];
    const names = neighbours.flatMap((name, index) => [index > 0 ? ', ' : '', nameIn(name)]);
    const facts = [
      numbers.length > 1 ? `${numbers[0]} to ${numbers.at(-1)}` : numbers[0],
      time && new Date(time).toLocaleString(),
      source && `from ${source}`,
      !join && 'not applied to these shreds',
    ];
    const change = event => event.detail > 1 || server.say(isInForce ? 'take-back' : 'restore', numbers);
    const show = html('button', { onclick: () => workbench.showJoin(join) }, 'Show');
    show.disabled = !join;
    return html(
      'li',
      { class: isInForce ? '' : 'taken-back' },
      html(
        'div',
        {},
        html('span', { class: 'said' }, `${verb} `, ...names, ' next to ', nameIn(shred)),
        html('small', {}, facts.filter(fact => fact).join(' · ')),
      ),
      html('button', { class: 'change', onclick: change }, isInForce ? 'Take back' : 'Restore'),
      show,
    );
  },

  async undo() {
    const numbers = workbench.state.lastAnswer;
    if (numbers && (await server.say('take-back', numbers))) await question.showAgain(numbers);
  },
};
