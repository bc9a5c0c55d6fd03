// The user's pins. They start as those that the job was solved with, so a saved file always holds all of them.
const pins = {
  all: new Map(),
  middles: new Map(),
  skips: job.verdicts.filter(verdict => verdict.ruling === 'skip'),
  isSaved: true,

  // Turning a page over or upside down spells a join differently, so it is known by the two edges of paper that meet.
  // On a chip's long edge it takes up a stretch, which is measured from the middle of the chip as it was scanned.
  edgesOf([scan, rotation, side, neighbour, neighbourRotation, offset]) {
    const isBack = face => result.settings['two-sided'] && face % 2 === 1;
    const edge = (face, degrees, at) =>
      `${face - isBack(face)}:${at ^ (degrees >= 180 ? 2 : 0) ^ (isBack(face) && at % 2 === 0 ? 2 : 0)}`;
    const stretch = (degrees, drop, other) =>
      offset === null || side % 2 === 1
        ? { middle: 0, length: Infinity }
        : { middle: degrees >= 180 ? -drop : drop, length: other.height };
    return [
      { name: edge(scan, rotation, side), ...stretch(rotation, offset, sizeOf(neighbour, neighbourRotation)) },
      {
        name: edge(neighbour, neighbourRotation, side ^ 2),
        ...stretch(neighbourRotation, -offset, sizeOf(scan, rotation)),
      },
    ];
  },

  // The same two edges may meet at quite another offset. Two thirds of a chip's width is still the same join.
  keyOf(pair) {
    const [one, other] = this.edgesOf(pair).sort((first, second) => (first.name < second.name ? -1 : 1));
    const edges = [one.name, other.name, result.settings['two-sided'] && pair[0] % 2 === pair[3] % 2].join();
    const play = (sizeOf(pair[0], pair[1]).width * 2) / 3;
    if (!this.middles.has(edges)) this.middles.set(edges, []);
    const known = this.middles.get(edges);
    if (!known.some(middle => Math.abs(middle - one.middle) <= play)) known.push(one.middle);
    return `${edges},${known.findIndex(middle => Math.abs(middle - one.middle) <= play)}`;
  },

  areRivals(pair, otherPair) {
    const play = sizeOf(pair[0], pair[1]).width / 3;
    const collide = (one, other) =>
      one.name === other.name && Math.abs(one.middle - other.middle) < (one.length + other.length) / 2 - play;
    return this.edgesOf(pair).some(one => this.edgesOf(otherPair).some(other => collide(one, other)));
  },

  stateOf(pair) {
    const pin = this.all.get(this.keyOf(pair));
    return pin && (pin.keep ? 'kept' : 'forbidden');
  },

  // Saying the same again takes it back. A stretch of an edge has one neighbour, so keeping a join drops the rivals
  // that were kept.
  toggle(pair, keep) {
    const key = this.keyOf(pair);
    if (this.all.get(key)?.keep === keep) {
      this.all.delete(key);
    } else {
      for (const [other, pin] of this.all) {
        if (keep && pin.keep && this.areRivals(pair, pin.pair)) this.all.delete(other);
      }
      this.all.set(key, { pair, keep, time: new Date().toISOString() });
    }
    this.isSaved = false;
    this.show();
    viewer.drawJoins();
    joinList.refresh();
  },

  show() {
    $('#pinned').hidden = this.all.size === 0;
    $('#pinned summary').textContent = count(this.all.size, 'pin') + (this.isSaved ? '' : ', not saved');
    $('#pinned ul').replaceChildren(
      ...[...this.all.values()].map(({ pair, keep, time }) =>
        html(
          'li',
          {},
          html(
            'span',
            {},
            keep ? 'Keep ' : 'Forbid ',
            nameOf(pair[3]),
            ` ${['right of', 'below', 'left of', 'above'][pair[2]]} `,
            nameOf(pair[0]),
            time ? `, at ${time}` : '',
          ),
          html('button', { onclick: () => this.toggle(pair, keep) }, 'Remove'),
        ),
      ),
    );
  },

  save() {
    // As in layout.csv, an apostrophe keeps a spreadsheet from running a name as a formula.
    const field = scan => `"${job.scans[scan].name.replace(/^(?=\s*[=+\-@]|['\t\r\n])/, "'").replaceAll('"', '""')}"`;
    const said = [...this.all.values()].map(pin => ({ ...pin, ruling: pin.keep ? 'keep' : 'forbid' }));
    const lines = [...said, ...this.skips].map(
      ({ pair: [scan, rotation, side, neighbour, neighbourRotation, offset], ruling, time }) =>
        [ruling, field(scan), SIDES[side], field(neighbour), rotation, neighbourRotation, offset, time]
          .concat(job.scans[scan].pixels, job.scans[neighbour].pixels)
          .join(),
    );
    const header = 'pin,shred,side,neighbour,rotation,neighbour_rotation,offset,time,pixels,neighbour_pixels';
    const file = new Blob(['\ufeff', [header, ...lines, ''].join('\n')], { type: 'text/csv' });
    html('a', { href: URL.createObjectURL(file), download: 'pins.csv' }).click();
    this.isSaved = true;
    this.show();
  },
};

for (const { pair, ruling, time } of job.verdicts) {
  if (ruling !== 'skip') pins.all.set(pins.keyOf(pair), { pair, keep: ruling === 'keep', time });
}
pins.show();
$('#save').onclick = () => pins.save();
addEventListener('beforeunload', event => pins.isSaved || event.preventDefault());
