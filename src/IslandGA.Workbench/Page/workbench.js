// Follows the case as it changes, and keeps the gallery, the page in hand and the panel beside it in step.
'use strict';
const workbench = {
  PANELS: { question, details, answers, find: finder },
  tickets: new Tickets(),
  state: null,

  // The number of the page in hand, or the name of the tray.
  place: null,
  panel: question,

  // The pages that are on the screen, and so those that Finish may write.
  proofShown: 0,

  async start() {
    keys.listen();
    pointer.listen();
    overlay.nextLines(0);
    this.showPanel('question');
    while (!ending.isOver) {
      const state = await server.getQuietly(`state?after=${this.state?.revision ?? 0}`);
      if (state) this.show(state);
      else await new Promise(wake => setTimeout(wake, 1000));
    }
  },

  show(state) {
    const earlier = this.state;
    if (state.revision < earlier?.revision || ending.isOver) return;
    this.state = state;
    if (state.isClosed) return ending.show(state);
    this.showSummary();
    if (state.trouble && state.revision !== earlier?.revision) notify(state.trouble);
    if (state.proof !== earlier?.proof) {
      gallery.show(state);
      squares.forgetMissing();
      this.follow();
    } else if (this.panel === answers && state.revision !== earlier.revision) {
      answers.refresh();
    } else if (this.panel === finder && state.pagesRead !== earlier.pagesRead) {
      finder.refresh();
    }
  },

  showSummary() {
    const { pages, trays, answers: answered, isUpdating, proof } = this.state;
    const whole = pages.filter(page => !page.isFragment);
    const doubts = pages.reduce((sum, page) => sum + doubtsOf(page), 0);
    $('#summary').textContent = [
      count(whole.length, 'page'),
      ...(whole.length < pages.length ? [count(pages.length - whole.length, 'fragment')] : []),
      ...(trays.loose ? [`${trays.loose.toLocaleString('en')} loose`] : []),
      `${count(doubts, 'join')} not sure`,
      `${count(answered, 'answer')} saved`,
    ].join('  ·  ');
    $('#updating').hidden = !isUpdating && (this.proofShown === proof || this.proofShown === 0);
    $('#undo').disabled = answered === 0;
  },

  // A page is known by some of its shreds, since its number and its key change with it.
  queryOfPage() {
    const SAMPLE = 60;
    const shreds = view.page?.shreds ?? [];
    const sample = shreds.filter((_, index) => index % Math.ceil(shreds.length / SAMPLE) === 0);
    return `poses=${sample.map(shred => shred.pose)}`;
  },

  // Shows the same place in the new pages, and moves nothing that the examiner is looking at.
  async follow() {
    if (!view.page) return this.open(this.state.trays[this.place] ? this.place : 1);
    const [ticket, { proof, isUpdating }, { host }] = [this.tickets.draw(), this.state, details];
    const page = await server.get(`page-with?${host === null ? this.queryOfPage() : `poses=${host}`}`);
    if (!ticket.isLast()) return;
    if (!page) return this.open(1);
    const liesAlike = shred => shredOn(page, shred.number)?.pose === shred.pose;
    const isTurned = page.quarters !== view.page.quarters || !view.page.shreds.some(liesAlike);
    const [marked] = isTurned ? [] : (this.panel.marks().shreds ?? []);
    const anchor = view.page.shreds.find(shred => shred.pose === host)?.number ?? marked;
    const camera = () => view.cameraFor(page, anchor);
    await squares.prepare(page, view.sightOf(camera()), camera().scale);
    if (!ticket.isLast()) return;
    if (question.focus?.point && page.key !== view.page.key) question.focus = null;
    if (isTurned) question.screen = null;
    view.show(page, camera());
    this.arriveAt(page.number, proof);
    if (!isUpdating && details.host === host) details.host = null;
    this.panel.refresh();
  },

  async open(place) {
    const [ticket, { proof, pages }] = [this.tickets.draw(), this.state];
    gallery.mark(place);
    this.place &&= place;
    details.host = null;
    const found = await server.get(place in TRAYS ? `trays/${place}` : `pages/${pages[place - 1].key}`);
    if (!found || !ticket.isLast()) return;
    const isTray = place in TRAYS;
    $('#page').hidden = $('#of-page').hidden = isTray;
    $('#tray').hidden = !isTray;
    view.page = null;
    tray.show(isTray ? found : []);
    if (!isTray) view.show(found);
    this.arriveAt(place, proof);
    if (carry.load && !isTray) carry.moveTo(view.goal);
    [question.focus, question.screen] = [null, null];
    await (this.panel === details ? null : this.panel.refresh());
  },

  arriveAt(place, proof) {
    const page = this.state.pages[place - 1];
    [this.place, this.proofShown] = [place, proof];
    $('#title').textContent = page ? titleOf(page) : TRAYS[place];
    carry.showHint();
    gallery.mark(place);
    gallery.fetchPictures();
    this.showSummary();
  },

  // isFresh if the panel has just been filled.
  showPanel(name, { isFresh = false } = {}) {
    const earlier = this.panel;
    this.panel = this.PANELS[name];
    for (const tab of document.querySelectorAll('#tabs button')) {
      tab.setAttribute('aria-pressed', tab.dataset.tab === name);
      $(`#${tab.dataset.tab}`).hidden = tab.dataset.tab !== name;
    }
    if (this.panel !== details) details.tickets.draw();
    view.drawSoon();
    if (earlier === this.panel || isFresh) return null;
    return this.panel === question ? question.next() : this.panel.refresh();
  },

  // What a click or Enter does at a point of the page.
  choose(point) {
    if (carry.load) {
      carry.point = point;
      return carry.putDown();
    }
    const [join, shred] = [overlay.joinAt(view.page, point, view.goal.scale), overlay.shredAt(view.page, point)];
    notify();
    if (join) return details.showJoin(join.name);
    return shred ? details.showShred(shred.number) : question.askAbout({ point });
  },

  // From a tray, it is carried to the first page. Any other can be opened on the way.
  async pickUp(pose, whole) {
    document.activeElement.blur();
    if (!view.page) await this.open(1);
    await carry.pickUp(pose, whole);
  },

  async showJoin(name) {
    await details.showJoin(name);
    const number = details.join?.pages.find(page => page);
    if (number && number !== this.place) await this.open(number);
    const shred = details.join?.shreds.map(one => shredOn(view.page, one)).find(one => one);
    if (shred) view.reveal(middleOf(shred.box));
  },
};

workbench.start();
