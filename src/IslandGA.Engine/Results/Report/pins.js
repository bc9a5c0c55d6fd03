// The user's pins. They start as those that the job was solved with, so a saved file always holds all of them. The
// browser remembers any changes, as the report itself cannot.
const pins = {
  ofJob: job.verdicts
    .filter(verdict => verdict.ruling !== 'skip')
    .map(({ pair, ruling, time }) => ({ pair, keep: ruling === 'keep', time })),
  skips: job.verdicts.filter(verdict => verdict.ruling === 'skip'),
  storageKey: `IslandGA pins ${job.seed} ${result.cost} ${result.seconds}`,
  all: [],
  isSaved: true,
  isRemembered: true,

  start() {
    try {
      Object.assign(this, JSON.parse(localStorage.getItem(this.storageKey)) ?? { all: this.ofJob });
    } catch {
      this.all = this.ofJob;
    }
    if (this.all !== this.ofJob) notify('Your changes to the pins are back. These pages were made before them.');
    this.show();
  },

  find(pair) {
    const shredsOf = ([, , , , , , ...poses]) => poses.slice(0, 2).map(Lattice.shredOf);
    const shreds = shredsOf(pair);
    const isOfThem = pin => shredsOf(pin.pair).every(shred => shreds.includes(shred));
    return this.all.find(pin => isOfThem(pin) && Lattice.covers(pin, pair));
  },

  stateOf(pair) {
    const pin = this.find(pair);
    return pin && (pin.keep ? 'kept' : 'forbidden');
  },

  // Saying the same again takes it back.
  toggle(pair, keep) {
    const earlier = this.find(pair);
    const others = this.all.filter(pin => pin !== earlier);
    const pin = { pair, keep, time: new Date().toISOString() };
    if (earlier?.keep === keep) this.replace(others);
    else if (Lattice.canHold([...others, pin])) this.replace([...others, pin]);
    else this.refuse(pin, others);
  },

  // Names the pins that could not be spared from the conflict.
  refuse(pin, others) {
    const MOST_NAMED = 3;
    let culprits = others;
    for (const spared of others) {
      const rest = culprits.filter(other => other !== spared);
      if (!Lattice.canHold([...rest, pin])) culprits = rest;
    }
    const named = culprits.slice(0, MOST_NAMED).flatMap(culprit => [' ', ...this.wordsOf(culprit), '.']);
    notify(`That is not pinned: it cannot hold together with ${count(culprits.length, 'other pin')}.`, ...named);
    $('#pinned').open = true;
  },

  replace(all, isSaved = false) {
    Object.assign(this, { all, isSaved });
    try {
      if (all === this.ofJob) localStorage.removeItem(this.storageKey);
      else localStorage.setItem(this.storageKey, JSON.stringify({ all, isSaved }));
    } catch {
      this.isRemembered = false;
    }
    notify(...(this.isRemembered ? [] : ['This browser will forget your changes when the report is closed.']));
    this.show();
    viewer.drawJoins();
    joinList.refresh();
  },

  wordsOf: ({ pair, keep }) => [
    keep ? 'Keep ' : 'Forbid ',
    nameOf(pair[3]),
    ` ${['right of', 'below', 'left of', 'above'][pair[2]]} `,
    nameOf(pair[0]),
  ],

  show() {
    const isChanged = this.all !== this.ofJob;
    $('#pinned').hidden = this.all.length === 0 && !isChanged;
    $('#discard').hidden = !isChanged;
    $('#pinned summary').textContent = count(this.all.length, 'pin') + (this.isSaved ? '' : ', not saved');
    $('#pinned ul').replaceChildren(
      ...this.all.map(pin =>
        html(
          'li',
          {},
          html('span', {}, ...this.wordsOf(pin), pin.time ? `, at ${pin.time}` : ''),
          html('button', { onclick: () => this.replace(this.all.filter(other => other !== pin)) }, 'Remove'),
        ),
      ),
    );
  },

  save() {
    // As in layout.csv, an apostrophe keeps a spreadsheet from running a name as a formula.
    const field = scan => `"${job.scans[scan].name.replace(/^(?=\s*[=+\-@]|['\t\r\n])/, "'").replaceAll('"', '""')}"`;
    const said = this.all.map(pin => ({ ...pin, ruling: pin.keep ? 'keep' : 'forbid' }));
    const lines = [...said, ...this.skips].map(
      ({ pair: [scan, rotation, side, neighbour, neighbourRotation, offset], ruling, time }) =>
        [ruling, field(scan), SIDES[side], field(neighbour), rotation, neighbourRotation, offset, time]
          .concat(job.scans[scan].pixels, job.scans[neighbour].pixels)
          .join(),
    );
    const header = 'pin,shred,side,neighbour,rotation,neighbour_rotation,offset,time,pixels,neighbour_pixels';
    const file = new Blob(['\ufeff', [header, ...lines, ''].join('\n')], { type: 'text/csv' });
    html('a', { href: URL.createObjectURL(file), download: 'pins.csv' }).click();
    this.replace(this.all, true);
    $('#saved').showModal();
  },
};

pins.start();
$('#folder').textContent = job.folder;
$('#command').textContent = job.command;
$('#save').onclick = () => pins.save();
$('#discard').onclick = () => pins.replace(pins.ofJob, true);
$('#close').onclick = () => $('#saved').close();
$('#copy').onclick = () => {
  getSelection().selectAllChildren($('#command'));
  navigator.clipboard?.writeText(job.command).catch(() => {});
};
addEventListener('beforeunload', event => (pins.isSaved && pins.isRemembered) || event.preventDefault());
