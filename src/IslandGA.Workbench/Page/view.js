// The page in hand, and where it is looked at. A camera has the page's pixel in the middle of the canvas, and a scale.
'use strict';
const view = {
  MOST_SCALE: 6,
  canvas: $('#page'),
  page: null,
  camera: null,

  // The camera glides there.
  goal: null,
  frame: null,

  fitted({ width, height }) {
    const scale = 0.97 * Math.min(this.canvas.clientWidth / width, this.canvas.clientHeight / height);
    return { isFit: true, x: width / 2, y: height / 2, scale: Math.min(2, scale) };
  },

  // For a later form of the page: the preferred shred, or one near the middle, stays where it is on the screen.
  cameraFor(later, preferred) {
    const apart = shred => Math.hypot(middleOf(shred.box).x - this.goal.x, middleOf(shred.box).y - this.goal.y);
    const nearestFirst = this.page.shreds.toSorted((one, other) => apart(one) - apart(other));
    const anchors = [...this.page.shreds.filter(shred => shred.number === preferred), ...nearestFirst];
    const anchor = anchors.find(shred => shredOn(later, shred.number));
    if (this.goal.isFit || !anchor) return this.fitted(later);
    const [before, after] = [anchor, shredOn(later, anchor.number)].map(shred => middleOf(shred.box));
    return { x: this.goal.x + after.x - before.x, y: this.goal.y + after.y - before.y, scale: this.goal.scale };
  },

  show(page, camera = this.fitted(page)) {
    this.page = page;
    this.jump(camera);
  },

  jump(camera) {
    this.camera = this.goal = camera;
    this.drawSoon();
  },

  glide(goal) {
    this.goal = goal;
    this.drawSoon();
  },

  // The point stays where it is on the screen.
  zoom(factor, point = this.goal) {
    const { x, y, scale } = this.goal;
    const next = Math.min(this.MOST_SCALE, Math.max(this.fitted(this.page).scale / 2, scale * factor));
    const share = scale / next;
    this.glide({ x: point.x + (x - point.x) * share, y: point.y + (y - point.y) * share, scale: next });
  },

  // By pixels of the screen. The middle stays over the page.
  panned(right, down) {
    const { x, y, scale } = this.goal;
    const within = (value, most) => Math.max(0, Math.min(most, value));
    return { x: within(x + right / scale, this.page.width), y: within(y + down / scale, this.page.height), scale };
  },

  // Moves only if the point is out of sight, or if a scale is asked for that the view does not have yet.
  reveal({ x, y }, leastScale = 0) {
    const [left, top, right, bottom] = this.sightOf(this.goal, 0.9);
    const isInSight = x > left && x < right && y > top && y < bottom;
    if (this.goal.scale < leastScale || !(isInSight || this.goal.isFit))
      this.glide({ x, y, scale: Math.max(this.goal.scale, leastScale) });
  },

  sightOf({ x, y, scale }, share = 1) {
    const [across, down] = [this.canvas.clientWidth, this.canvas.clientHeight].map(room => (share * room) / scale / 2);
    return [x - across, y - down, x + across, y + down];
  },

  pointOf({ clientX, clientY }, { x, y, scale } = this.camera) {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    return { x: x + (clientX - left - width / 2) / scale, y: y + (clientY - top - height / 2) / scale };
  },

  drawSoon() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      if (!this.page || this.canvas.clientWidth === 0) return;
      this.advance();
      this.draw();
    });
  },

  // It is the scale's inverse that goes evenly, or the point under the pointer would wander.
  advance() {
    const [from, to] = [this.camera, this.goal];
    const towards = (now, wanted) => now + 0.35 * (wanted - now);
    const isNear =
      Math.hypot(to.x - from.x, to.y - from.y) * to.scale < 1 && Math.abs(from.scale / to.scale - 1) < 0.01;
    this.camera = isNear
      ? to
      : { x: towards(from.x, to.x), y: towards(from.y, to.y), scale: 1 / towards(1 / from.scale, 1 / to.scale) };
    if (!isNear) this.drawSoon();
  },

  draw() {
    const [sight, zoom] = [this.sightOf(this.camera), this.camera.scale * devicePixelRatio];
    this.canvas.width = this.canvas.clientWidth * devicePixelRatio;
    this.canvas.height = this.canvas.clientHeight * devicePixelRatio;
    const context = this.canvas.getContext('2d');
    context.setTransform(zoom, 0, 0, zoom, -sight[0] * zoom, -sight[1] * zoom);
    squares.draw(context, this.page, sight, this.camera.scale);
    overlay.draw(context, this.page, this.camera);
  },
};

// A box is [left, top, width, height], and a seam is [x, y, x, y].
const middleOf = ([left, top, width, height]) => ({ x: left + width / 2, y: top + height / 2 });
const middleOfSeam = ([fromX, fromY, toX, toY]) => ({ x: (fromX + toX) / 2, y: (fromY + toY) / 2 });
const shredOn = (page, number) => page?.shreds.find(shred => shred.number === number);

new ResizeObserver(() => {
  if (view.page && view.canvas.clientWidth > 0) view.jump(view.goal.isFit ? view.fitted(view.page) : view.goal);
}).observe(view.canvas);
