// Joins side by side, as they would read. Marks at its ends show the cut, which itself stays clear.
'use strict';
const percentOf = chance => (chance < 0.01 ? 'under 1%' : `${Math.min(99, Math.floor(100 * chance + 1e-6))}%`);
const nameIn = name => html('bdi', { title: name }, name);
const whereOf = (side, quarters) => ['to the right of', 'below', 'to the left of', 'above'][(side + quarters) % 4];

class Glimpses {
  #urls = [];
  #shown = [];

  // How far they have been moved along the cut, which a strip is too long to show at once.
  #along = 0;

  constructor(element) {
    this.element = element;
    element.addEventListener('wheel', event => this.move(Math.sign(event.deltaY) / 3), { passive: true });
  }

  // They are fetched and decoded before they are shown, so that none is ever seen blank. Null if one has not come.
  static async picturesOf(joins) {
    const blobs = await Promise.all(joins.map(join => server.get(`joins/${join.name}/picture`, 'blob')));
    if (blobs.includes(null)) return null;
    const urls = blobs.map(blob => URL.createObjectURL(blob));
    await Promise.all(urls.map(src => html('img', { src }).decode()));
    return urls;
  }

  get areLong() {
    return this.#shown.some(({ join }) => this.#playOf(join) > 0);
  }

  // frameOf puts a join's picture into an element.
  show(joins, urls, quarters, frameOf) {
    this.#urls.forEach(url => URL.revokeObjectURL(url));
    [this.#urls, this.#along] = [urls, 0];
    this.#shown = joins.map((join, index) => this.#drawingOf(join, urls[index], quarters));
    const [across, down] = this.#shown[0]?.room ?? [1, 2];
    this.element.classList.toggle('flat', across > 1.7 * down);
    this.element.classList.toggle('square', across > 0.75 * down && across <= 1.7 * down && joins.length > 1);
    this.element.replaceChildren(...this.#shown.map(({ join, picture }, index) => frameOf(join, picture, index)));
    this.move(0);
  }

  move(steps) {
    if (this.#shown.length === 0) return;
    const [{ join: first }] = this.#shown;
    const play = this.#playOf(first);
    this.#along = Math.max(-play, Math.min(play, this.#along + (steps * first.least[1]) / 3));
    for (const { join, paper, marks, quarters } of this.#shown) {
      const { x, y } = middleOfSeam(join.seam);
      paper.setAttribute('transform', `rotate(${90 * quarters}) translate(${-x} ${-y - this.#along})`);
      marks.replaceChildren(...this.#marksOf(join, y + this.#along));
    }
  }

  #playOf({ seam, least }) {
    const beyond = seam[3] - seam[1] - least[1];
    return beyond > 0 ? (beyond + least[0] / 2) / 2 : 0;
  }

  #drawingOf(join, href, quarters) {
    const [x, y, width, height] = join.drawn;
    const room = quarters % 2 === 0 ? join.least : join.least.toReversed();
    const marks = svg('g');
    const paper = svg('g', {}, svg('image', { href, x, y, width, height }), marks);
    const picture = svg('svg', { viewBox: `${-room[0] / 2} ${-room[1] / 2} ${room[0]} ${room[1]}` }, paper);
    return { join, picture, paper, marks, room, quarters };
  }

  #marksOf({ seam: [fromX, fromY, toX, toY], least }, middle) {
    const length = Math.min(...least) / 9;
    const reach = least[1] / 2 - length;
    const [right, down] = fromX === toX ? [0, length] : [length, 0];
    const markAt = (x, y, sign) => svg('line', { x1: x, y1: y, x2: x + sign * right, y2: y + sign * down });
    return [markAt(fromX, Math.max(fromY, middle - reach), -1), markAt(toX, Math.min(toY, middle + reach), 1)];
  }
}
