// One page at a time, with its joins drawn over it.
const viewer = {
  canvas: $('#canvas'),
  lines: svg('g'),
  tints: svg('g', { class: 'unjoined' }),
  marks: svg('g'),
  page: 0,
  view: null,

  // The join's two shreds as this page shows them: a back page has their other sides. Null if they lie elsewhere.
  spotsOf({ pair }) {
    const sides = result.settings['two-sided'] ? [0, 1] : [0];
    return sides
      .map(side => [spotOf(pair[0] ^ side), spotOf(pair[3] ^ side)])
      .find(([spot]) => spot.page === this.page);
  },

  show(page) {
    if (page === this.page) return;
    const [[width, height], verdict] = [job.sizes[page - 1], result.pages[page - 1]];
    this.page = $('#page').value = page;
    $('#warning').textContent = this.warningOn(verdict);
    $('#warning').hidden = !this.warningOn(verdict);
    $('#warning').className = verdict?.doubtful ? '' : 'mild';
    this.marks.replaceChildren();
    const unjoined = job.scans.map(scan => scan.spot).filter(spot => spot?.page === page && spot.byLayout);
    this.tints.replaceChildren(...unjoined.map(spot => this.boxOf(spot)));
    const picture = svg('image', { href: imageOf(page).src, width, height });
    this.canvas.replaceChildren(picture, this.tints, this.lines, this.marks);
    this.drawJoins();
    this.fit();
  },

  warningOn(verdict) {
    if (!verdict) return 'These chips carry ink, but no neighbour was found for them.';
    const fragment = verdict.fragment ? 'This is a fragment. Where it belongs on a page is not known. ' : '';
    const doubt =
      `${verdict.fragment ? 'It' : 'This page'} is doubtful: only ${verdict.sureJoins} of its ` +
      `${count(verdict.joins, 'join')} are sure. Text that runs across the others may never have been written.`;
    const layout = ' No join holds the blue parts to the rest. They are placed by layout alone.';
    return (fragment + (verdict.doubtful ? doubt : '') + (verdict.placedByLayout ? layout : '')).trim();
  },

  boxOf(spot) {
    const { x, y, width, height } = spot;
    return svg('rect', { x, y, width, height, transform: slantOf(spot) });
  },

  // The line along which two shreds touch. Their boxes overlap along it, and hardly at all across it.
  seamOf([one, slanted]) {
    const middle = slantOf(one).inverse().transformPoint(middleOf(slanted));
    const other = { ...slanted, x: middle.x - slanted.width / 2, y: middle.y - slanted.height / 2 };
    const [left, right] = [Math.max(one.x, other.x), Math.min(one.x + one.width, other.x + other.width)];
    const [top, bottom] = [Math.max(one.y, other.y), Math.min(one.y + one.height, other.y + other.height)];
    const end = right - left < bottom - top ? { x2: left, y2: bottom } : { x2: right, y2: top };
    return { x1: left, y1: top, ...end, transform: slantOf(one) };
  },

  drawJoins() {
    this.lines.replaceChildren(
      ...job.joins
        .filter(join => this.spotsOf(join))
        .map(join => {
          const ends = this.seamOf(this.spotsOf(join));
          const target = svg('line', { ...ends, class: 'target' }, svg('title', {}, join.confidence.toFixed(3)));
          target.join = join;
          return svg('g', { class: pins.stateOf(join.pair) ?? gradeOf(join) }, svg('line', ends), target);
        }),
    );
  },

  mark(join, bringIntoView) {
    if (!this.spotsOf(join)) this.show(spotOf(join.pair[0]).page);
    const spots = this.spotsOf(join);
    this.marks.replaceChildren(...spots.map(spot => this.boxOf(spot)));
    const { x, y, width, height } = spots[1];
    const scale = Math.min(
      1.5,
      this.canvas.clientWidth / Math.min(7 * width, job.sizes[this.page - 1][0]),
      this.canvas.clientHeight / Math.min(4 * height, job.sizes[this.page - 1][1]),
    );
    if (bringIntoView) this.look({ x: x + width / 2, y: y + height / 2, scale });
  },

  look(view) {
    this.view = view;
    const [width, height] = [this.canvas.clientWidth / view.scale, this.canvas.clientHeight / view.scale];
    this.canvas.setAttribute('viewBox', `${view.x - width / 2} ${view.y - height / 2} ${width} ${height}`);
  },

  fit() {
    const [width, height] = job.sizes[this.page - 1];
    this.look({
      isFit: true,
      x: width / 2,
      y: height / 2,
      scale: 0.96 * Math.min(this.canvas.clientWidth / width, this.canvas.clientHeight / height),
    });
  },

  // The point that lies so many screen pixels from the middle stays where it is.
  zoom(factor, right = 0, down = 0) {
    const { x, y, scale } = this.view;
    const next = Math.min(20, Math.max(0.02, scale * factor));
    this.look({ x: x + right / scale - right / next, y: y + down / scale - down / next, scale: next });
  },

  listen() {
    let dragged = 0;
    this.canvas.onpointerdown = () => (dragged = 0);
    this.canvas.onpointermove = ({ buttons, movementX, movementY }) => {
      if (!buttons) return;
      const { x, y, scale } = this.view;
      dragged += Math.hypot(movementX, movementY);
      this.look({ x: x - movementX / scale, y: y - movementY / scale, scale });
    };
    this.canvas.onclick = ({ target }) => dragged < 5 && target.join && joinList.open(target.join, false);
    this.canvas.addEventListener(
      'wheel',
      event => {
        const { left, top, width, height } = this.canvas.getBoundingClientRect();
        event.preventDefault();
        this.zoom(
          Math.exp(-event.deltaY / (event.deltaMode ? 15 : 500)),
          event.clientX - left - width / 2,
          event.clientY - top - height / 2,
        );
      },
      { passive: false },
    );
    new ResizeObserver(() => this.canvas.clientWidth && (this.view.isFit ? this.fit() : this.look(this.view))).observe(
      $('#viewer'),
    );
    $('#in').onclick = () => this.zoom(1.4);
    $('#out').onclick = () => this.zoom(1 / 1.4);
    $('#fit').onclick = () => this.fit();
    $('#page').onchange = ({ target }) => this.show(Number(target.value));
    $('#legend').onchange = ({ target }) =>
      this.canvas.classList.toggle(`no-${target.parentElement.className}`, !target.checked);
  },
};

const pageLabel = page => titleOf(page) + (result.pages[page - 1]?.doubtful ? ' (doubtful)' : '');
$('#page').append(...job.sizes.map((_, index) => html('option', { value: index + 1 }, pageLabel(index + 1))));
viewer.listen();
viewer.show(1);
