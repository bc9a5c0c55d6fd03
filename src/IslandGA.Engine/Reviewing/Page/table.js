// All fragments side by side, the largest first. One that is dragged to another's edge is joined to it there.
'use strict';
const table = {
  canvas: $('#table canvas'),
  state: null,
  fragments: [],
  view: { isFit: true },

  // While a fragment is dragged: its tiles, and the join that dropping it would make.
  held: null,

  show(state) {
    this.state = state;
    if (!this.held) this.fragments = this.arranged(state.fragments);
  },

  // In rows, to about the shape of the canvas.
  arranged(fragments) {
    const boxes = fragments.map(fragment => tiles.boxOf(fragment));
    const gap = Math.min(...tiles.shreds.sizes[0]) * 0.8;
    const [roomAcross, roomDown] = tiles.roomOf(this.canvas);
    const area = boxes.reduce((sum, box) => sum + (box.width + gap) * (box.height + gap), 0);
    const rowWidth = Math.max(boxes[0].width, 1.1 * Math.sqrt((area * roomAcross) / roomDown));
    let [left, top, rowHeight] = [0, 0, 0];
    return fragments.map((fragment, index) => {
      const box = boxes[index];
      if (left + box.width > rowWidth) [left, top, rowHeight] = [0, top + rowHeight + gap, 0];
      const moved = fragment.map(([pose, x, y]) => [pose, x - box.left + left, y - box.top + top]);
      [left, rowHeight] = [left + box.width + gap, Math.max(rowHeight, box.height)];
      return moved;
    });
  },

  fitted() {
    const [box, [roomAcross, roomDown]] = [tiles.boxOf(this.fragments.flat()), tiles.roomOf(this.canvas)];
    const scale = 0.96 * Math.min(roomAcross / box.width, roomDown / box.height);
    return { isFit: true, x: box.left + box.width / 2, y: box.top + box.height / 2, scale };
  },

  draw() {
    if (this.view.isFit && !this.held) this.view = this.fitted();
    const context = tiles.begin(this.canvas, this.view);
    const lying = this.fragments.filter(fragment => fragment !== this.held?.fragment).flat();
    const held = this.held ? (this.held.join?.tiles ?? this.held.tiles) : [];
    const reach = Math.hypot(this.canvas.clientWidth, this.canvas.clientHeight) / 2 / this.view.scale;
    const isInView = ([pose, x, y]) =>
      Math.hypot(x - this.view.x, y - this.view.y) < reach + Math.max(...tiles.shreds.sizes[pose]);
    [...lying, ...held].filter(isInView).forEach(tile => tiles.draw(context, tile));

    const ofShreds = new Map([...lying, ...held].map(tile => [tiles.shredOf(tile[0]), tile]));
    const seamOf = poses => tiles.seamOf(...poses.map(pose => ofShreds.get(tiles.shredOf(pose))));
    this.state.kept.forEach(poses => tiles.line(context, seamOf(poses), KEPT, 1 / this.view.scale));
    if (this.held?.join)
      tiles.line(context, seamOf([this.held.join.pose, this.held.join.other]), ACCENT, 3 / this.view.scale);
    for (const { pose } of question.candidates.slice(0, 1)) {
      const { left, top, width, height } = tiles.boxOf([ofShreds.get(tiles.shredOf(pose))]);
      Object.assign(context, { strokeStyle: ACCENT, lineWidth: 2.5 / this.view.scale });
      context.strokeRect(left, top, width, height);
    }
  },

  pointOf({ offsetX, offsetY }) {
    return tiles.matrixOf(this.canvas, this.view).inverse().transformPoint({ x: offsetX, y: offsetY });
  },

  fragmentAt({ x, y }) {
    const covers = ([pose, middleX, middleY]) => {
      const [width, height] = tiles.shreds.sizes[pose];
      return Math.abs(x - middleX) <= width / 2 && Math.abs(y - middleY) <= height / 2;
    };
    return this.fragments.find(fragment => fragment.some(covers));
  },

  // The join between a held tile and a lying one that is nearest to being made, if any is near.
  joinFor({ fragment, tiles: held }) {
    const lying = this.fragments.filter(other => other !== fragment).flat();
    let best = null;
    for (const tile of lying) {
      for (const other of held) {
        const join = this.joinOf(tile, other);
        if (join && !(best?.miss <= join.miss)) best = join;
      }
    }
    return best && { ...best, tiles: held.map(([pose, x, y]) => [pose, x + best.right, y + best.down]) };
  },

  // Chips slide along each other, and there a longer seam goes before a shorter one.
  joinOf([pose, x, y], [other, otherX, otherY]) {
    const [[width, height], [otherWidth, otherHeight]] = [tiles.shreds.sizes[pose], tiles.shreds.sizes[other]];
    const [across, down, shift, drop] = [(width + otherWidth) / 2, (height + otherHeight) / 2, otherX - x, otherY - y];
    const isBeside = Math.abs(shift) > across / 2;
    const slides = isBeside && tiles.shreds.slides;
    const wanted = isBeside ? [Math.sign(shift) * across, slides ? drop : 0] : [0, Math.sign(drop) * down];
    const move = { right: wanted[0] - shift, down: wanted[1] - drop };
    const miss = Math.hypot(move.right, move.down);
    if (miss > Math.min(across, down) / 2 || (slides && Math.abs(drop) > down - across) || (!isBeside && drop === 0))
      return null;
    const side = isBeside ? (shift > 0 ? 0 : 2) : drop > 0 ? 1 : 3;
    return { pose, side, other, drop, ...move, miss: miss + (slides ? Math.abs(drop) / down : 0) };
  },

  carry(change) {
    this.held.tiles = this.held.tiles.map(change);
    this.held.join = this.joinFor(this.held);
    this.draw();
  },

  // Takes the held fragment through each way that it can lie, about the pointer.
  turnHeld() {
    if (!this.held || tiles.shreds.signs.length === 1) return;
    const { x, y } = this.held.point;
    const next = (this.held.turn + 1) % tiles.shreds.signs.length;
    const turn = this.held.turn ^ next;
    this.held.turn = next;
    this.carry(([pose, tileX, tileY]) => {
      const [turned, right, down] = tiles.turned([pose, tileX - x, tileY - y], turn);
      return [turned, x + right, y + down];
    });
  },

  drop() {
    const join = this.held?.join;
    this.held = null;
    this.show(this.state);
    this.draw();
    if (join) review.say('join', { pose: join.pose, side: join.side, other: join.other, drop: join.drop });
  },

  listen() {
    let grip = null;
    this.canvas.onpointerdown = event => {
      grip = this.pointOf(event);
      const fragment = event.button === 0 && this.fragmentAt(grip);
      this.held = fragment ? { fragment, tiles: fragment, point: grip, turn: 0 } : null;
      this.canvas.setPointerCapture(event.pointerId);
    };
    this.canvas.onpointermove = event => {
      const point = this.pointOf(event);
      if (this.held) {
        const [right, down] = [point.x - this.held.point.x, point.y - this.held.point.y];
        this.held.point = point;
        this.carry(([pose, x, y]) => [pose, x + right, y + down]);
      } else if (grip) {
        this.look({ x: this.view.x + grip.x - point.x, y: this.view.y + grip.y - point.y, scale: this.view.scale });
      }
    };
    this.canvas.onlostpointercapture = () => {
      grip = null;
      this.drop();
    };
    this.canvas.addEventListener(
      'wheel',
      event => {
        event.preventDefault();
        const [point, { x, y, scale }] = [this.pointOf(event), this.view];
        const next = Math.min(4, Math.max(0.005, scale * Math.exp(-event.deltaY / (event.deltaMode ? 15 : 500))));
        this.look({
          x: point.x + ((x - point.x) * scale) / next,
          y: point.y + ((y - point.y) * scale) / next,
          scale: next,
        });
      },
      { passive: false },
    );
    $('#fit').onclick = () => this.look({ isFit: true });
  },

  look(view) {
    this.view = view;
    this.draw();
  },
};
