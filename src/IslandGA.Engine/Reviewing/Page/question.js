// One open edge, with its candidates side by side as they would read.
'use strict';
const question = {
  candidates: [],
  screen: 0,

  // How far the views have been moved along the join, which a strip is too long to show at once.
  along: 0,

  show({ screen, candidates }) {
    if (screen === this.screen) return;
    Object.assign(this, { screen, candidates, along: 0 });
    const isOpen = candidates.length > 0;
    $('#done').hidden = isOpen;
    $('#candidates').hidden = $('#question > h2').hidden = $('#reject').disabled = $('#skip').disabled = !isOpen;
    $('#candidates').replaceChildren(...candidates.map((candidate, index) => this.panelOf(candidate, index)));
  },

  panelOf({ other, chance }, index) {
    const name = tiles.shreds.names[other];
    const percent = chance < 0.01 ? 'under 1%' : `${Math.min(99, Math.round(100 * chance))}%`;
    return html(
      'button',
      { title: name, onclick: () => review.say('accept', { candidate: index }) },
      html('canvas'),
      html('span', {}, html('kbd', {}, index + 1), html('bdi', {}, name), percent),
    );
  },

  draw() {
    if (this.candidates.length === 0) return;
    const [{ pose, side }] = this.candidates;
    const sideOnScreen = (side + tiles.quarters) % 4;
    const where = ['to the right of', 'below', 'to the left of', 'above'][sideOnScreen];
    const [width, height] = tiles.shreds.sizes[pose];
    const isLong = height > 12 * width && side % 2 === 0;
    $('#question > h2').replaceChildren(
      `Which belongs ${where} `,
      html('bdi', {}, tiles.shreds.names[pose]),
      '? The marks show the cut.',
      isLong ? ' The arrow keys move along it.' : '',
    );
    $('#candidates').classList.toggle('wide', height < 2.5 * width || tiles.quarters % 2 === 1);
    document
      .querySelectorAll('#candidates canvas')
      .forEach((canvas, index) => this.drawOne(canvas, this.candidates[index]));
  },

  drawOne(canvas, candidate) {
    const [own, other] = [candidate.pose, candidate.other].map(pose => candidate.tiles.find(tile => tile[0] === pose));
    const seam = tiles.seamOf(own, other);
    const view = this.viewOf(canvas, own, ...seam);
    const reach = (tiles.roomOf(canvas)[1] / 2 - 14) / view.scale;
    const [from, to] = seam.map(([x, y]) => [x, Math.max(view.y - reach, Math.min(view.y + reach, y))]);
    const context = tiles.begin(canvas, view);
    candidate.tiles.forEach(tile => tiles.draw(context, tile));

    // The cut itself stays clear, so that nothing hides the strokes that cross it.
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]) || 1;
    const beyond = ([x, y], pixels) => [
      x + (pixels * (to[0] - from[0])) / length,
      y + (pixels * (to[1] - from[1])) / length,
    ];
    for (const [end, pixels] of [
      [from, -14],
      [to, 14],
    ])
      tiles.line(context, [end, beyond(end, pixels / view.scale)], ACCENT, 4 / view.scale);
  },

  // A few letters to either side of the cut, and the whole length of a chip.
  viewOf(canvas, [pose], from, to) {
    const [[width, height], [roomAcross, roomDown]] = [tiles.shreds.sizes[pose], tiles.roomOf(canvas)];
    const [across, down] =
      height < 2.5 * width ? [2.8 * width, 1.7 * height] : [4.5 * width, Math.min(1.15 * height, 12 * width)];
    const scale = Math.min(2, roomAcross / across, roomDown / down);
    const play = Math.max(0, (to[1] - from[1] - roomDown / scale) / 2 + width);
    this.along = play > 0 ? Math.max(-play, Math.min(play, this.along)) : 0;
    return { x: (from[0] + to[0]) / 2, y: (from[1] + to[1]) / 2 + this.along, scale };
  },

  move(steps) {
    if (this.candidates.length > 0) this.along += steps * 3 * tiles.shreds.sizes[this.candidates[0].pose][0];
    this.draw();
  },
};

$('#candidates').addEventListener('wheel', event => question.move(Math.sign(event.deltaY) / 3), { passive: true });
