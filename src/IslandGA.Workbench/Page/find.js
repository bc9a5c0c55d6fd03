// Searches the text of the pages that have been read.
'use strict';
const finder = {
  input: $('#find input'),
  tickets: new Tickets(),
  hits: [],
  current: -1,

  marks() {
    return { boxes: this.hits.filter(hit => hit.page === view.page?.number).flatMap(hit => hit.boxes) };
  },

  // At once, or the first letters that are typed would act as keys.
  takeFocus() {
    this.input.focus();
  },

  async refresh() {
    const { pagesRead, pages } = workbench.state;
    this.input.disabled = pagesRead === null;
    if (pagesRead === null) {
      $('#find p').textContent = 'The pages have no text. That takes Tesseract, and no --ocr off.';
      return;
    }
    const [ticket, hits] = [this.tickets.draw(), await server.get(`find?text=${encodeURIComponent(this.input.value)}`)];
    if (!hits || !ticket.isLast()) return;
    const found = this.input.value.trim() === '' ? '' : `Found in ${count(hits.length, 'line')}. `;
    const unread = pagesRead < pages.length ? `${pagesRead} of ${count(pages.length, 'page')} read so far.` : '';
    $('#find p').textContent = found + unread;
    if (JSON.stringify(hits) === JSON.stringify(this.hits)) return;
    [this.hits, this.current] = [hits, -1];
    $('#find ol').replaceChildren(...hits.map((hit, index) => this.rowOf(hit, index)));
    view.drawSoon();
  },

  rowOf({ page, line }, index) {
    const words = [html('bdi', {}, line), html('small', {}, `Page ${page}`)];
    return html('li', {}, html('button', { class: 'row', onclick: () => this.show(index) }, ...words));
  },

  async show(index) {
    const hit = this.hits[(this.current = index)];
    if (!hit) return;
    if (hit.page !== view.page?.number) await workbench.open(hit.page);
    view.reveal(middleOf(hit.boxes[0]), 16 / hit.boxes[0][3]);
  },
};

finder.input.oninput = () => finder.refresh();
finder.input.onkeydown = ({ key }) => {
  if (key === 'Enter') finder.show((finder.current + 1) % finder.hits.length);
};
