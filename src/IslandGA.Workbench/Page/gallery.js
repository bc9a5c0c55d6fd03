// Every page and fragment with its state, and the trays of shreds that lie on none.
'use strict';
const TRAYS = { loose: 'Loose', blank: 'Blank', aside: 'Set aside' };
const titleOf = page => `${page.isFragment ? 'Fragment' : 'Page'} ${page.number}`;
const doubtsOf = page => page.joins - page.sureJoins;

const gallery = {
  // By the key of its page. Each is fetched when it first comes into sight, and one at a time, as that draws the page.
  pictures: new Map(),
  inSight: new Set(),
  isFetching: false,
  watcher: new IntersectionObserver(entries => {
    entries.forEach(({ target, isIntersecting }) => gallery.inSight[isIntersecting ? 'add' : 'delete'](target));
    gallery.fetchPictures();
  }),

  show({ pages, trays }) {
    const earlier = this.pictures;
    this.pictures = new Map(pages.map(({ key }) => [key, earlier.get(key) ?? this.newPicture(key)]));
    for (const [key, picture] of earlier) if (!this.pictures.has(key)) this.drop(picture);
    $('#pages').replaceChildren(...pages.map(page => this.entryOf(page)));
    $('#trays').replaceChildren(
      ...this.traysIn(trays).map(name =>
        html(
          'button',
          { 'data-place': name, onclick: () => workbench.open(name) },
          `${TRAYS[name]}: ${trays[name].toLocaleString('en')}`,
        ),
      ),
    );
  },

  traysIn: trays => Object.keys(TRAYS).filter(name => trays[name]),

  entryOf(page) {
    const doubts = doubtsOf(page);
    const grade = page.isDoubtful ? 'doubtful' : doubts > 0 ? 'likely' : 'sure';
    const state = page.isDoubtful ? 'Doubtful' : doubts > 0 ? `${count(doubts, 'join')} not sure` : 'All joins sure';
    return html(
      'button',
      {
        'data-place': page.number,
        onclick: () => workbench.open(page.number),
        onpointerdown: event => pointer.offer(event, page.pose),
      },
      this.pictures.get(page.key),
      titleOf(page),
      html('small', {}, count(page.shreds, 'shred')),
      html('small', { class: grade }, page.joins > 0 ? state : ''),
    );
  },

  // A place is the number of a page, or the name of a tray.
  mark(place) {
    for (const entry of document.querySelectorAll('#gallery button')) {
      const isCurrent = entry.dataset.place === `${place}`;
      entry.setAttribute('aria-current', isCurrent);
      if (isCurrent) entry.scrollIntoView({ block: 'nearest' });
    }
  },

  step(steps) {
    const { pages, trays } = workbench.state;
    const places = [...pages.map(page => page.number), ...this.traysIn(trays)];
    const next = places[places.indexOf(workbench.place) + steps];
    if (next) workbench.open(next);
  },

  openNextInDoubt() {
    const { pages } = workbench.state;
    const start = view.page?.number ?? 0;
    const others = [...pages.slice(start), ...pages.slice(0, Math.max(0, start - 1))];
    const next = others.find(page => page.isFragment || doubtsOf(page) > 0);
    if (next) workbench.open(next.number);
    else notify('No other page has a doubt.');
  },

  newPicture(key) {
    const picture = html('div', { class: 'picture', 'data-of': key });
    this.watcher.observe(picture);
    return picture;
  },

  drop(picture) {
    this.watcher.unobserve(picture);
    this.inSight.delete(picture);
    if (picture.firstChild) URL.revokeObjectURL(picture.firstChild.src);
  },

  // The page in hand goes first.
  async fetchPictures() {
    const picture = [...this.inSight].find(one => !one.firstChild);
    if (this.isFetching || !picture || !workbench.place) return;
    this.isFetching = true;
    while (view.frame || squares.coming.size > 0) await new Promise(wake => setTimeout(wake, 100));
    const blob = await server.getQuietly(`pages/${picture.dataset.of}/thumbnail`, 'blob');
    if (blob) picture.append(html('img', { src: URL.createObjectURL(blob), alt: '', draggable: false }));
    else this.inSight.delete(picture);
    this.isFetching = false;
    this.fetchPictures();
  },
};
