// The list of joins. Rows are made a batch at a time, and only the open one has pictures.
const joinList = {
  sorted: job.joins.toSorted((one, other) => one.confidence - other.confidence),
  shown: 50,
  current: null,

  open(join, bringIntoView) {
    this.current = join;
    this.refresh();
    viewer.mark(join, bringIntoView);
    $('#joins .open').scrollIntoView({ block: 'nearest' });
  },

  refresh() {
    const joins = this.sorted.slice(0, this.shown);
    if (this.current && !joins.includes(this.current)) joins.unshift(this.current);
    $('#joins').replaceChildren(...joins.map(join => this.rowOf(join)));
    $('#more').hidden = this.shown >= this.sorted.length;
  },

  rowOf(join) {
    const [{ page, row, column }, state] = [spotOf(join.pair[0]), pins.stateOf(join.pair)];
    const place = isChips
      ? `strip ${column}, chip ${row}, ${join.pair[2] === 0 ? 'edge' : 'end'}`
      : join.pair[2] === 0
        ? `row ${row}, columns ${column} and ${column + 1}`
        : `column ${column}, rows ${row} and ${row + 1}`;
    const heading = html(
      'button',
      { class: 'heading', onclick: () => this.open(join, true) },
      html(
        'span',
        { class: `chip ${state ?? gradeOf(join)}` },
        state ?? (Math.floor(100 * join.confidence + 1e-6) / 100).toFixed(2),
      ),
      `${titleOf(page)}, ${place}`,
    );
    return join === this.current
      ? html('li', { class: 'open' }, heading, this.detailOf(join))
      : html('li', {}, heading);
  },

  detailOf({ pair, rivals }) {
    const button = (label, target, keep) =>
      html(
        'button',
        {
          class: keep ? 'keep' : 'forbid',
          'aria-pressed': pins.stateOf(target) === (keep ? 'kept' : 'forbidden'),
          onclick: () => pins.toggle(target, keep),
        },
        label,
      );
    return html(
      'div',
      { class: 'detail' },
      this.figureOf(pair),
      html('div', { class: 'actions' }, button('Keep', pair, true), button('Forbid', pair, false)),
      html('h3', {}, rivals.length > 0 ? 'Best alternatives' : 'No other shred fits here'),
      html('div', { class: 'rivals' }, ...rivals.map(rival => this.figureOf(rival, button('Use this', rival, true)))),
    );
  },

  // The two shreds side by side, cut out of the pages that they lie on. Ticks at the ends show the cut.
  figureOf([scan, rotation, side, neighbour, neighbourRotation, offset], ...extras) {
    const [first, second, TICK] = [sizeOf(scan, rotation), sizeOf(neighbour, neighbourRotation), 6];
    const drop = offset === null ? 0 : Math.round(offset + (first.height - second.height) / 2);
    const [firstAt, secondAt] =
      side === 0
        ? [
            [0, TICK + Math.max(0, -drop)],
            [first.width, TICK + Math.max(0, drop)],
          ]
        : [
            [TICK, 0],
            [TICK, first.height],
          ];
    const [width, height] =
      side === 0
        ? [first.width + second.width, Math.max(firstAt[1] + first.height, secondAt[1] + second.height) + TICK]
        : [Math.max(first.width, second.width) + 2 * TICK, first.height + second.height];
    const canvas = html('canvas', { width, height });
    const context = canvas.getContext('2d');
    context.fillStyle = '#1f5fbf';
    context.fillRect(...(side === 0 ? [first.width - 1, 0, 2, height] : [0, first.height - 1, width, 2]));
    const draw = async (spot, degrees, size, [x, y]) => {
      const [image, middle] = [imageOf(spot.page), middleOf(spot)];
      if (!image.complete) await new Promise(wake => image.addEventListener('load', wake));
      if (image.naturalWidth === 0) return;
      context.save();
      context.setTransform(
        new DOMMatrix()
          .translate(x + size.width / 2, y + size.height / 2)
          .rotate(degrees - spot.rotation)
          .translate(-middle.x, -middle.y),
      );
      context.beginPath();
      context.rect(spot.x, spot.y, spot.width, spot.height);
      context.clip();
      context.setTransform(context.getTransform().multiply(slantOf(spot).inverse()));
      context.drawImage(image, 0, 0);
      context.restore();
    };
    draw(spotOf(scan), rotation, first, firstAt);
    draw(spotOf(neighbour), neighbourRotation, second, secondAt);
    // A strip or a chip is scrolled along instead of being shrunk to a thread, from where the two shreds meet.
    if (height < 6 * width && !isChips) canvas.style.maxHeight = '208px';
    const frame = html('div', {}, canvas);
    if (isChips)
      requestAnimationFrame(
        () => (frame.scrollTop = side === 0 ? Math.abs(drop) : first.height - frame.clientHeight / 2),
      );
    return html(
      'figure',
      {},
      frame,
      html('figcaption', {}, nameOf(scan), side === 0 ? ' beside ' : ' above ', nameOf(neighbour)),
      ...extras,
    );
  },
};

$('#more').onclick = () => {
  joinList.shown += 200;
  joinList.refresh();
};
joinList.current = joinList.sorted[0];
joinList.refresh();
if (joinList.current && viewer.spotsOf(joinList.current)) viewer.mark(joinList.current, false);
