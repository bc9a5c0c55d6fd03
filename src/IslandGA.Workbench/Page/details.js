// The shred or the join that was chosen, and what can be done about it.
'use strict';
const details = {
  glimpses: new Glimpses(html('div', { class: 'glimpses' })),
  tickets: new Tickets(),

  // One of the two, as the server has described it.
  shred: null,
  join: null,

  // Shows what was chosen last, even if that is still on its way. Else a refresh would bring back what was there
  // before.
  showChosen: null,

  // What the digits stand for: the joins of a shred, or the alternatives to a join.
  choices: [],

  // The first pose of a join that is being made by hand. It is followed to whatever page it comes to lie on.
  host: null,

  marks() {
    return { shreds: this.shred ? [this.shred.number] : this.join?.shreds };
  },

  refresh() {
    if (this.showChosen) return this.showChosen();
    const hint =
      'Click a shred or a join. By keys, the arrows move the page, Enter chooses, and J goes from join to join.';
    $('#details').replaceChildren(html('div', { class: 'message' }, html('p', {}, hint)));
  },

  async showShred(number) {
    this.showChosen = () => this.showShred(number);
    const [ticket, shred] = [this.tickets.draw(), await server.get(`shreds/${number}`)];
    if (!shred || !ticket.isLast()) return;
    const joins = view.page?.joins.filter(join => join.shreds.includes(number)) ?? [];
    Object.assign(this, { shred, join: null, choices: joins.map(join => () => this.showJoin(join.name)) });
    const facts = Object.entries(this.factsOf(shred)).filter(([, value]) => value);
    const actions = [
      keyButton('g', 'Ask about it'),
      keyButton('m', 'Move it'),
      ...(shred.ofFragment > 1 ? [keyButton('w', `Move its ${shred.ofFragment.toLocaleString('en')} shreds`)] : []),
    ];
    this.fill(
      html('h2', {}, nameIn(shred.name)),
      html(
        'div',
        { class: 'shred' },
        html('img', { src: `shreds/${number}/picture`, alt: 'As it was scanned' }),
        html(
          'div',
          {},
          html('dl', {}, ...facts.flatMap(([name, value]) => [html('dt', {}, name), html('dd', {}, value)])),
          html('h3', {}, joins.length > 0 ? 'Joins' : ''),
          html('ol', { class: 'list' }, ...joins.map((join, index) => this.rowOf(join, number, index))),
        ),
      ),
      html('div', { class: 'tools' }, ...(shred.pose === null ? [] : actions)),
    );
  },

  factsOf({ sheet, page, place, pose, isPlacedByLayout, setAside, treatment, sha256 }) {
    const onPage = place && `Page ${page}, column ${place.column}, row ${place.row}`;
    return {
      Sheet: sheet ? nameIn(sheet.sheet) : 'Not known: the file does not come from extract',
      'On the sheet': sheet && `Piece ${sheet.number}, ${sheet.width}×${sheet.height} pixels at ${sheet.x}, ${sheet.y}`,
      Lies: onPage ?? (setAside ? 'Set aside' : pose === null ? 'On no page: it is blank' : 'Loose'),
      'Placed by': isPlacedByLayout && 'Layout alone: no join holds its fragment to the page',
      Why: setAside && nameIn(setAside),
      Treatment: treatment,
      'SHA-256': html('code', {}, sha256),
    };
  },

  rowOf(join, number, index) {
    const [own, seam] = [shredOn(view.page, number).box, middleOfSeam(join.seam)];
    const [right, down] = [(seam.x - middleOf(own).x) / own[2], (seam.y - middleOf(own).y) / own[3]];
    const isBeside = Math.abs(join.seam[0] - join.seam[2]) < Math.abs(join.seam[1] - join.seam[3]);
    const where = isBeside ? (right > 0 ? 'Right' : 'Left') : down > 0 ? 'Below' : 'Above';
    const grade = html('span', { class: `grade ${gradeOf(join)}` }, join.isKept ? 'kept' : percentOf(join.confidence));
    const row = html(
      'button',
      { class: 'row', onclick: this.choices[index] },
      html('kbd', {}, index + 1),
      ` ${where}: `,
    );
    row.append(grade);
    return html('li', {}, row);
  },

  async showJoin(name) {
    this.showChosen = () => this.showJoin(name);
    const [ticket, found] = [this.tickets.draw(), await server.get(`joins/${name}`)];
    const urls = found && (await Glimpses.picturesOf([found.join, ...found.alternatives]));
    if (!urls || !ticket.isLast()) return;
    const { join, alternatives, quarters } = found;
    Object.assign(this, { shred: null, join, choices: alternatives.map(other => () => this.use(other)) });
    this.glimpses.show([join, ...alternatives], urls, quarters, (...frame) => this.frameOf(...frame));
    const [keep, forbid] = [keyButton('k', 'Keep'), keyButton('b', 'Break')];
    [keep.disabled, forbid.disabled] = [join.ruling === 'keep', join.ruling === 'forbid'];
    this.fill(
      html('h2', {}, nameIn(join.names[1]), ` ${whereOf(join.side, quarters)} `, nameIn(join.names[0])),
      this.glimpses.element,
      html(
        'div',
        { class: 'tools' },
        keep,
        forbid,
        html(
          'span',
          {},
          alternatives.length > 0 ? 'Or keep an alternative in its place.' : 'No other shred fits here.',
        ),
      ),
    );
  },

  frameOf(join, picture, index) {
    const standing =
      { keep: 'Kept', forbid: 'Broken' }[join.ruling] ??
      (join.confidence === null ? 'Not made' : `${percentOf(join.confidence)} sure`);
    if (index === 0)
      return html(
        'figure',
        {},
        picture,
        html('span', { class: 'caption' }, html('b', {}, standing), nameIn('This join')),
      );
    const stranger = join.names.find(name => !this.join.names.includes(name)) ?? 'At another height';
    return html(
      'button',
      { onclick: event => event.detail > 1 || this.use(join) },
      picture,
      html('span', { class: 'caption' }, html('kbd', {}, index), join.ruling ? standing : 'Use this', nameIn(stranger)),
    );
  },

  fill(...children) {
    $('#details').replaceChildren(...children);
    workbench.showPanel('details', { isFresh: true });
  },

  async use(alternative) {
    this.choices = [];
    if (!(await this.make(alternative.name))) await this.showJoin(this.join.name);
  },

  // The new page may come before the reply does.
  async make(name) {
    this.host = Number(name.split('_')[0]);
    const isMade = await server.say('keep', [name]);
    if (isMade) await this.showJoin(name);
    else this.host = null;
    return isMade;
  },

  async rule(ruling) {
    if (this.join && (await server.say(ruling, [this.join.name]))) await this.showJoin(this.join.name);
  },

  // The most doubtful first.
  async stepThroughJoins(steps) {
    const joins = view.page.joins.toSorted((one, other) => one.confidence - other.confidence);
    const isChosen = join => join.shreds.every(number => this.join?.shreds.includes(number));
    const next = joins[Math.max(0, joins.findIndex(isChosen) + steps)];
    if (!next) return;
    view.reveal(middleOfSeam(next.seam));
    await this.showJoin(next.name);
  },
};

const keyButton = (key, label) => html('button', { 'data-key': key }, `${label} `, html('kbd', {}, key.toUpperCase()));
