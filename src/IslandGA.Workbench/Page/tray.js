// The shreds that lie on no page, a batch at a time.
'use strict';
const tray = {
  BATCH: 100,
  numbers: [],

  show(numbers) {
    this.numbers = numbers;
    $('#tray').replaceChildren();
    this.showMore();
  },

  showMore() {
    $('#tray .more')?.remove();
    const shown = $('#tray').childElementCount;
    const left = this.numbers.length - shown - this.BATCH;
    const buttons = this.numbers.slice(shown, shown + this.BATCH).map(number => this.buttonOf(number));
    const more = html('button', { class: 'more', onclick: () => this.showMore() }, `${left.toLocaleString('en')} more`);
    $('#tray').append(...buttons, ...(left > 0 ? [more] : []));
    if (shown > 0) buttons[0].focus();
  },

  buttonOf(number) {
    const choose = ({ currentTarget }) => {
      $('#tray [aria-current]')?.removeAttribute('aria-current');
      currentTarget.setAttribute('aria-current', true);
      details.showShred(number);
    };
    const picture = html('img', { loading: 'lazy', src: `shreds/${number}/picture`, alt: `Shred ${number + 1}` });
    return html('button', { onclick: choose }, picture);
  },
};
