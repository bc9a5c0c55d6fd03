// One open edge at a time, of the page in hand or of the gap or the shred that was pointed at.
'use strict';
const question = {
  // In milliseconds. No eye has seen a question that is younger, so a second tap or click does not answer it.
  GLANCE: 250,
  glimpses: new Glimpses($('#candidates')),
  tickets: new Tickets(),

  // Null for the whole page; or a point of it; or a shred's pose and number.
  focus: null,
  screen: null,
  shownAt: Infinity,

  // Each screen that was answered here, by the numbers of its verdicts.
  answered: new Map(),

  get isReady() {
    return this.screen !== null && performance.now() > this.shownAt + this.GLANCE;
  },

  marks() {
    return { shreds: this.screen?.candidates[0].shreds.slice(0, 1), point: this.focus?.point };
  },

  askAbout(focus) {
    this.focus = focus;
    workbench.showPanel('question');
    return this.next();
  },

  // A question stays until it is answered.
  refresh() {
    return this.next({ stays: this.screen !== null });
  },

  async next({ stays = false, reveals = false } = {}) {
    if (!stays) [this.screen, this.shownAt] = [null, Infinity];
    const ticket = this.tickets.draw();
    const asked = view.page || this.focus || workbench.place === 'loose' ? await this.ask() : { candidates: [] };
    if (!asked || !ticket.isLast()) return;
    this.showLeft(asked.left);
    if (!stays) await this.show(asked, ticket, reveals);
  },

  ask() {
    const { point, pose } = this.focus ?? {};
    const narrowed = point ? `&x=${point.x}&y=${point.y}` : pose === undefined ? '' : `&pose=${pose}`;
    return server.get(`question?${workbench.queryOfPage()}${narrowed}`);
  },

  showLeft(left = 0) {
    const where = this.focus?.point
      ? 'at this gap'
      : this.focus
        ? 'on this shred'
        : view.page
          ? 'on this page'
          : 'here';
    $('#left').textContent = `${count(left, 'question')} left ${where}`;
    $('#widen').hidden = !this.focus;
    $('#nothing h2').textContent = left > 0 ? 'The next question is on its way' : `Nothing is left to ask ${where}`;
    $('#nothing p').textContent =
      left > 0 ? '' : 'Click a gap, a shred or a join to look closer. D goes to the next page with a doubt.';
  },

  async show(screen, ticket, reveals) {
    const urls = await Glimpses.picturesOf(screen.candidates);
    if (!urls || !ticket.isLast()) return;
    const [first] = screen.candidates;
    [this.screen, this.shownAt] = [first ? screen : null, performance.now()];
    this.glimpses.show(screen.candidates, urls, screen.quarters, (...frame) => this.buttonOf(...frame));
    $('#nothing').hidden = Boolean(first);
    $('#candidates').hidden = $('#question > h2').hidden = $('#reject').disabled = $('#skip').disabled = !first;
    view.drawSoon();
    if (!first) return;
    $('#question > h2').replaceChildren(
      `Which belongs ${whereOf(first.side, screen.quarters)} `,
      nameIn(first.names[0]),
      this.glimpses.areLong ? '? Comma and full stop move along it.' : '? Marks show the cut.',
    );
    const shred = shredOn(view.page, first.shreds[0]);
    if (reveals && shred) view.reveal(middleOf(shred.box));
  },

  buttonOf(join, picture, index) {
    const caption = [html('kbd', {}, index + 1), percentOf(join.chance), join.confidence === null ? '' : ', as now'];
    return html(
      'button',
      { onclick: event => event.detail > 1 || this.keep(index) },
      picture,
      html('span', { class: 'caption' }, ...caption, nameIn(join.names[1])),
    );
  },

  keep(index) {
    this.answer('keep', candidates => candidates.slice(index, index + 1));
  },

  async answer(ruling, among = candidates => candidates) {
    const screen = this.screen;
    const joins = this.isReady ? among(screen.candidates).map(join => join.name) : [];
    if (joins.length === 0 || !(await server.say(ruling, joins))) return;
    this.answered.set(`${workbench.state.lastAnswer}`, screen);
    await this.next({ reveals: true });
  },

  async showAgain(numbers) {
    const screen = this.answered.get(`${numbers}`);
    if (!screen) return;
    workbench.showPanel('question');
    [this.screen, this.shownAt] = [screen, Infinity];
    this.showLeft(screen.left);
    await this.show(screen, { isLast: () => this.screen === screen }, true);
  },
};
